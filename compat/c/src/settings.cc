#include "osdkit/settings.h"

#include <cstddef>
#include <optional>
#include <type_traits>

#include "absl/base/casts.h"
#include "conversions.h"
#include "osdkit_c.h"
#include "structs.h"

namespace osdkit::internal::c {
namespace {

// Calls `visit` with each setting's flag and its members in both languages.
template <typename CSettings, typename CxxSettings, typename Visit>
void ForEachSetting(CSettings& c, CxxSettings& cxx, Visit visit) {
  visit(OSDKIT_SET_VISIBLE, c.visible, cxx.visible);
  visit(OSDKIT_SET_OFFSET, c.offset, cxx.offset);
  visit(OSDKIT_SET_BLINK_RATE, c.blink_rate, cxx.blink_rate);
  visit(OSDKIT_SET_SOFTWARE_BLINK, c.software_blink, cxx.software_blink);
  visit(OSDKIT_SET_BACKGROUND, c.background, cxx.background);
  visit(OSDKIT_SET_WHITE_LEVEL, c.white_level, cxx.white_level);
  visit(OSDKIT_SET_BLACK_LEVEL, c.black_level, cxx.black_level);
  visit(OSDKIT_SET_GREY_LEVEL, c.grey_level, cxx.grey_level);
  visit(OSDKIT_SET_BLINK_TIMING, c.blink_timing, cxx.blink_timing);
  visit(OSDKIT_SET_VIDEO_STANDARD, c.video_standard, cxx.video_standard);
  visit(OSDKIT_SET_SYNC_SOURCE, c.sync_source, cxx.sync_source);
  visit(OSDKIT_SET_PIXEL_EDGE_TIME, c.pixel_edge_time_ns, cxx.pixel_edge_time);
  visit(OSDKIT_SET_INSERTION_TIME, c.insertion_time_ns, cxx.insertion_time);
  visit(OSDKIT_SET_AUTO_BLACK_LEVEL, c.auto_black_level, cxx.auto_black_level);
  visit(OSDKIT_SET_VIDEO_OUTPUT, c.video_output, cxx.video_output);
  visit(OSDKIT_SET_SHOW_AT_VSYNC, c.show_at_vsync, cxx.show_at_vsync);
  visit(OSDKIT_SET_STANDBY, c.standby, cxx.standby);
}

// Enumerators have the same numbers in both languages, and every other value
// the same members.
template <typename To, typename From>
To Converted(From value) {
  if constexpr (std::is_enum_v<From>) {
    return static_cast<To>(value);
  } else {
    return absl::bit_cast<To>(value);
  }
}

bool HasOnlyKnownValues(const osdkit_settings& settings) {
  const auto known = [&](osdkit_setting_fields field, auto value, auto last) {
    return (settings.fields & field) == 0 || (value >= 0 && value <= last);
  };
  return settings.fields < 2 * OSDKIT_SET_STANDBY &&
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
  ForEachSetting(
      given, settings,
      [&]<typename Value>(osdkit_setting_fields field, const auto& from,
                          std::optional<Value>& to) {
        if ((given.fields & field) != 0) to = Converted<Value>(from);
      });
  return settings;
}

osdkit_settings SettingsToC(const Settings& settings) {
  osdkit_settings known = {};
  ForEachSetting(known, settings,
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
