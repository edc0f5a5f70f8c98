// The fields of Settings, by reflection. It is not in settings.h, so that code
// which only uses OsdDevice does not compile Hana.

#pragma once

#include <boost/hana/accessors.hpp>
#include <boost/hana/adapt_struct.hpp>
#include <boost/hana/for_each.hpp>
#include <boost/hana/integral_constant.hpp>
#include <boost/hana/length.hpp>
#include <boost/hana/pair.hpp>
#include <boost/hana/string.hpp>
#include <cstddef>
#include <optional>

#include "osdkit/settings.h"

BOOST_HANA_ADAPT_STRUCT(osdkit::Settings, visible, offset, blink_rate,
                        software_blink, background, white_level, black_level,
                        grey_level, blink_timing, video_standard, sync_source,
                        pixel_edge_time, insertion_time, auto_black_level,
                        video_output, show_at_vsync, standby);

namespace osdkit::internal {

inline constexpr auto kSettingsFields = boost::hana::accessors<Settings>();
inline constexpr std::size_t kSettingsCount =
    decltype(boost::hana::length(kSettingsFields))::value;

// How many empty values Settings can be initialised from.
template <typename... Empty>
constexpr std::size_t CountSettings(Empty... empty) {
  if constexpr (requires { Settings{empty..., std::nullopt}; }) {
    return CountSettings(empty..., std::nullopt);
  }
  return sizeof...(empty);
}
static_assert(CountSettings() == kSettingsCount,
              "name every field of Settings above");

// Calls `visit(name, field)` for each, where `field(settings)` is that member.
template <typename Visitor>
void ForEachSetting(Visitor visit) {
  boost::hana::for_each(kSettingsFields, [&](const auto& entry) {
    visit(boost::hana::first(entry).c_str(), boost::hana::second(entry));
  });
}

// Calls `visit(index)` for each, with a constant that indexes kSettingsFields.
template <typename Visitor>
void ForEachSettingIndex(Visitor visit) {
  boost::hana::size_c<kSettingsCount>.times.with_index(visit);
}

// Whether `changes` sets no field that `known` leaves empty.
inline bool SetsOnly(const Settings& changes, const Settings& known) {
  bool only = true;
  ForEachSetting([&](const char* /*name*/, auto field) {
    only = only && (field(known) || !field(changes));
  });
  return only;
}

}  // namespace osdkit::internal
