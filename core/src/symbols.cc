// The widgets that are an icon, or else a few letters.

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string_view>

#include "angles.h"
#include "osdkit/internal/icons.h"
#include "osdkit/internal/utf8.h"
#include "osdkit/text.h"
#include "osdkit/widgets.h"
#include "widget_call.h"

namespace osdkit {
namespace {

namespace icon = internal::icon;

// An icon's UTF-8. Tables hold their text, as a linker cannot drop a string
// that is only pointed to.
class IconText {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): for the table.
  constexpr IconText(char32_t character)
      : IconText(icon::Series{character, 1}) {}
  // NOLINTNEXTLINE(google-explicit-constructor): for the table.
  constexpr IconText(icon::Series series) : series_(series) {
    char* end = bytes_;
    for (int i = 0; i < series.count; ++i) {
      const internal::Utf8Of encoded(series[i]);
      for (const char byte : encoded.view()) *end++ = byte;
    }
  }

  bool IsIn(const Charset& charset) const { return series_.IsIn(charset); }
  std::string_view view() const { return bytes_; }

 private:
  icon::Series series_;
  char bytes_[icon::kCrosshair.count * internal::Utf8Of::kMostBytes + 1] = {};
};

struct SymbolForms {
  IconText icon;
  char word[sizeof "HOME"];
};

// By Symbol.
constexpr SymbolForms kSymbolForms[] = {
    {icon::kHome, "HOME"},        {icon::kSatellite, "SAT"},
    {icon::kWarning, "WARN"},     {icon::kClock, "TIME"},
    {icon::kThermometer, "TEMP"}, {icon::kRecord, "REC"},
    {icon::kCrosshair, ">O<"},    {icon::kAltitude, "ALT"},
    {icon::kSpeed, "SPD"},
};
constexpr IconText kWideSatelliteText = icon::kWideSatellite;
constexpr SymbolForms kBatteryForms = {icon::kBattery, "BAT"};
constexpr SymbolForms kSignalForms = {icon::kSignal, "SIG"};

constexpr char kCompassPoints[icon::kHeadings.count][sizeof "NNE"] = {
    "N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE",
    "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"};

std::string_view BestOf(const SymbolForms& forms, const Charset& charset) {
  return forms.icon.IsIn(charset) ? forms.icon.view() : forms.word;
}

DrawResult DrawLevel(OsdDevice& osd, const Place& place, Percent level,
                     Style style, icon::Series levels,
                     const SymbolForms& label) {
  constexpr int kFull = 100;
  const int percent = std::clamp(level.value, 0, kFull);
  if (!levels.IsIn(osd.charset())) {
    return osd.Print(
        place,
        BasicText<sizeof "📶 100">(BestOf(label, osd.charset()), ' ', percent),
        style);
  }
  const int nearest = (percent * (levels.count - 1) + kFull / 2) / kFull;
  return osd.Print(place, internal::Utf8Of(levels[nearest]).view(), style);
}

}  // namespace

std::string_view SymbolText(const OsdDevice& osd, Symbol symbol) {
  const auto index = static_cast<std::size_t>(symbol);
  if (index >= std::size(kSymbolForms)) return {};
  if (symbol == Symbol::kSatellite && kWideSatelliteText.IsIn(osd.charset())) {
    return kWideSatelliteText.view();
  }
  return BestOf(kSymbolForms[index], osd.charset());
}

DrawResult DrawSymbol(OsdDevice& osd, const Place& place, Symbol symbol,
                      Style style) {
  const std::string_view text = SymbolText(osd, symbol);
  if (!text.empty()) return osd.Print(place, text, style);
  return internal::WidgetCall{"DrawSymbol", osd, place, style}.Refuse(
      Cause::kOutOfRange);
}

DrawResult DrawBattery(OsdDevice& osd, const Place& place, Percent level,
                       Style style) {
  return DrawLevel(osd, place, level, style, icon::kBatteryLevels,
                   kBatteryForms);
}

DrawResult DrawSignal(OsdDevice& osd, const Place& place, Percent level,
                      Style style) {
  return DrawLevel(osd, place, level, style, icon::kSignalLevels, kSignalForms);
}

DrawResult DrawHeading(OsdDevice& osd, const Place& place, Degrees heading,
                       Style style) {
  constexpr int kPoints = icon::kHeadings.count;
  const int point =
      (internal::Bearing(heading) * kPoints + internal::kHalfTurn) /
      internal::kTurn % kPoints;
  if (!icon::kHeadings.IsIn(osd.charset())) {
    return osd.Print(place, kCompassPoints[point], style);
  }
  return osd.Print(place, internal::Utf8Of(icon::kHeadings[point]).view(),
                   style);
}

}  // namespace osdkit
