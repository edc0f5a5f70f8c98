// The HUD font, its widgets, and the calls that take other types than their
// own. Only ever add to this file; see promise.h.

#include <atomic>
#include <chrono>
#include <functional>
#include <string_view>
#include <vector>

#include "osdkit/commands.h"
#include "osdkit/font_guess.h"
#include "osdkit/hud_font.h"
#include "osdkit/install.h"
#include "osdkit/mock/test_device.h"
#include "osdkit/text.h"
#include "osdkit/widgets.h"
#include "promise.h"

namespace api {

using namespace osdkit;  // NOLINT(google-build-using-namespace)

static_assert(Numbered({Symbol::kHome, Symbol::kSatellite, Symbol::kWarning,
                        Symbol::kClock, Symbol::kThermometer, Symbol::kRecord,
                        Symbol::kCrosshair, Symbol::kAltitude,
                        Symbol::kSpeed}));
static_assert(static_cast<int>(FontKind::kBuiltInHud) == 5);

void DrawInstruments(OsdDevice& osd, Style style) {
  Is<Font>(kHudFont);
  Is<Charset>(kHudFontCharset, kHudFontFirstPageCharset, kBetaflightCharset);
  const Degrees angle = {.value = 1};
  const Horizon horizon = {.pitch = angle, .roll = angle, .rows = 1, .cols = 1};
  Is<std::string_view>(SymbolText(osd, Symbol::kHome));
  Is<DrawResult>(
      DrawSymbol(osd, kCenter, Symbol::kHome),
      DrawSymbol(osd, kCenter, Symbol::kHome, style),
      DrawLarge(osd, kCenter, Text(1)), DrawLarge(osd, kCenter, "1", style),
      DrawBattery(osd, kCenter, Percent{1}),
      DrawBattery(osd, kCenter, Percent{1}, style),
      DrawSignal(osd, kCenter, Percent{1}),
      DrawSignal(osd, kCenter, Percent{1}, style),
      DrawHeading(osd, kCenter, angle), DrawHeading(osd, kCenter, angle, style),
      DrawHorizon(osd, kCenter, horizon),
      DrawHorizon(osd, kCenter, horizon, style));
}

void PassOtherTypes(mock::TestDevice& osd, StartUpCommands& chip,
                    const std::atomic<int>& count, int& different) {
  constexpr std::chrono::hours kLong(1);
  Is<StepResult>(osd.Step(kLong));
  Is<StepResult>(std::mem_fn(&OsdDevice::Step)(osd, kUnlimited));
  osd.RunFor(kLong);
  osd.clock().Sleep(kLong);
  chip.Wait(kLong);
  chip.Send({1}, std::chrono::milliseconds(1));
  Is<Hertz>(Megahertz(0.5), Kilohertz(0.5F));
  Is<Text>(Text(u8'a', u'a', U'a', L'a', count));
  Is<Charset>(Charset({}, Glyph{0}, Glyph{0}));
  Is<Status>(InstallFont(osd, Font({kTransparentGlyph})),
             InstallFont(osd, Font(std::vector<GlyphBitmap>(1)), {},
                         [](const GlyphProgress&) {}),
             CompareFont(osd, Font(std::vector<GlyphBitmap>(1)), different));
}

}  // namespace api
