#include "osdkit/settings.h"

#include <cstddef>
#include <optional>
#include <type_traits>

#include "absl/base/casts.h"
#include "conversions.h"
#include "osdkit/internal/settings_fields.h"
#include "osdkit_c.h"
#include "structs.h"

// In the order of Settings, which is also that of the flags.
BOOST_HANA_ADAPT_STRUCT(osdkit_settings, visible, offset, blink_rate,
                        software_blink, background, white_level, black_level,
                        grey_level, blink_timing, video_standard, sync_source,
                        pixel_edge_time_ns, insertion_time_ns, auto_black_level,
                        video_output, show_at_vsync, standby);

namespace osdkit::internal::c {
namespace {

// Calls `visit` with each setting's flag and its members in both languages.
template <typename CSettings, typename CxxSettings, typename Visit>
void ForEachPair(CSettings& c, CxxSettings& cxx, Visit visit) {
  namespace hana = boost::hana;
  ForEachSettingIndex([&](auto index) {
    visit(1U << index,
          hana::second(hana::accessors<osdkit_settings>()[index])(c),
          hana::second(kSettingsFields[index])(cxx));
  });
}

// Enumerators have the same numbers in both languages, and every other value
// but a time the same members.
template <typename To, typename From>
To Converted(From value) {
  if constexpr (std::is_enum_v<From>) {
    return static_cast<To>(value);
  } else if constexpr (std::is_same_v<To, Nanos>) {
    return Nanos(value);
  } else if constexpr (std::is_same_v<From, Nanos>) {
    return static_cast<To>(value.count());
  } else {
    return absl::bit_cast<To>(value);
  }
}

bool HasOnlyKnownValues(const osdkit_settings& settings) {
  const auto known = [&](osdkit_setting_fields field, auto value, auto last) {
    return (settings.fields & field) == 0 || (value >= 0 && value <= last);
  };
  return settings.fields >> kSettingsCount == 0 &&
         known(OSDKIT_SET_BLINK_RATE, settings.blink_rate, OSDKIT_BLINK_SLOW) &&
         known(OSDKIT_SET_BACKGROUND, settings.background,
               OSDKIT_BACKGROUND_BLACK_SCREEN) &&
         known(OSDKIT_SET_VIDEO_STANDARD, settings.video_standard,
               OSDKIT_STANDARD_NTSC) &&
         known(OSDKIT_SET_SYNC_SOURCE, settings.sync_source,
               OSDKIT_SYNC_IN_PIN);
}

Settings SettingsFromC(const osdkit_settings& given) {
  Settings settings;
  ForEachPair(given, settings,
              [&]<typename Value>(osdkit_setting_fields field, const auto& from,
                                  std::optional<Value>& to) {
                if ((given.fields & field) != 0) to = Converted<Value>(from);
              });
  return settings;
}

osdkit_settings SettingsToC(const Settings& settings) {
  osdkit_settings known = {};
  ForEachPair(known, settings,
              [&]<typename Value>(osdkit_setting_fields field, Value& to,
                                  const auto& from) {
                if (!from) return;
                known.fields |= field;
                to = Converted<Value>(*from);
              });
  return known;
}

}  // namespace
}  // namespace osdkit::internal::c

namespace c = osdkit::internal::c;

extern "C" {

osdkit_status osdkit_configure(osdkit_device* osd,
                               const osdkit_settings* changes, size_t size) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  OSDKIT_C_TRY(c::CheckStruct(changes, size, sizeof *changes));
  if (!c::HasOnlyKnownValues(*changes)) return OSDKIT_UNKNOWN_ENUMERATOR;
  return c::ToC(c::DeviceOf(osd).Configure(c::SettingsFromC(*changes)));
}

osdkit_status osdkit_get_settings(const osdkit_device* osd,
                                  osdkit_settings* settings, size_t size) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  const osdkit_settings known = c::SettingsToC(c::DeviceOf(osd).settings());
  return c::WriteStruct(settings, size, &known, sizeof known);
}

}  // extern "C"
