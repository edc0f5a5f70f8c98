// Both drivers get the same calls, and must leave their chips the same.

#include <memory>
#include <string>

#include "font_orders.h"
#include "make_device.h"
#include "osdkit/sim/board.h"
#include "osdkit_c.h"
#include "osdkit_timings.h"
#include "property.h"
#include "small_rig.h"

namespace osdkit {
namespace {

#define SAME(name) static_assert(int{OSDKIT_SMALL_##name} == int{OSDKIT_##name})
SAME(OK);
SAME(OUT_OF_RANGE);
SAME(NO_SUCH_GLYPH);
SAME(UNSUPPORTED);
SAME(FONT_IS_ROM);
SAME(NO_CHIP);
SAME(VERIFY_FAILED);
SAME(UNKNOWN_FONT);
SAME(LAST_BLANK_GLYPH);
SAME(BLINK_FAST);
SAME(BLINK_MEDIUM);
SAME(BLINK_SLOW);
SAME(STANDARD_AUTO);
SAME(STANDARD_PAL);
SAME(STANDARD_NTSC);
SAME(BLINK);
SAME(INVERT);
SAME(GLYPH_BYTES);
// The small driver takes the longer of each pair by name.
static_assert(OSDKIT_CLONE_POWER_ON_WAIT_US >= OSDKIT_MAX7456_POWER_ON_WAIT_US);
static_assert(OSDKIT_CLONE_LOAD_WAIT_US >= OSDKIT_MAX7456_LOAD_WAIT_US);
static_assert(OSDKIT_MAX7456_STORE_WAIT_US >= OSDKIT_CLONE_STORE_WAIT_US);
static_assert(OSDKIT_CLONE_DISPLAY_OFF_WAIT_US >=
              OSDKIT_CLONE_DISPLAY_ON_WAIT_US);

class Twins {
 public:
  Twins(const char* chip, const sim::ModelOptions& model, Buffer buffer)
      : small_(chip, model, buffer),
        board_(chip, {.model = model}),
        full_(test::MakeDevice(chip, board_.bus(), board_.clock())) {
    RC_ASSERT(full_->Init().ok());
    small_.Begin();
  }

  void Draw() {
    const int row = Pick(17), col = Pick(31), bits = Pick(4);
    const Style style = {.blink = (bits & 1) != 0, .invert = (bits & 2) != 0};
    if (OneIn(3)) {
      const int glyph = Pick(OneIn(2) ? 128 : 520);
      const auto status = small_.Put(row, col, glyph, bits);
      const DrawResult result = full_->Put({row, col}, Glyph() + glyph, style);
      if (result.status.cause() == Cause::kOffGrid) return;
      RC_ASSERT(status == static_cast<int>(result.status.cause()));
      return;
    }
    std::string text;
    for (int left = Pick(12); left > 0; --left) {
      text +=
          OneIn(20) ? "水" : std::string(1, static_cast<char>(' ' + Pick(95)));
    }
    small_.Print(row, col, text.c_str(), bits);
    full_->Print({row, col}, text, style);
  }

  void Clear() {
    osdkit_small_clear(small_.osd());
    full_->Clear();
  }

  void Set() {
    const int choice = Pick(3), white = 70 + Pick(55);
    const Offset offset = OneIn(2) ? Offset{Pick(70) - 35, Pick(36) - 18}
                                   : Offset{Pick(380) - 64, Pick(290) - 32};
    osdkit_small* const osd = small_.osd();
    switch (Pick(5)) {
      case 0:
        return Same(osdkit_small_set_offset(osd, offset.right, offset.down),
                    {.offset = offset});
      case 1:
        return Same(osdkit_small_set_brightness(osd, white),
                    {.white_level = Percent{white}});
      case 2:
        return Same(osdkit_small_set_blink_rate(
                        osd, static_cast<osdkit_small_blink_rate>(choice)),
                    {.blink_rate = static_cast<BlinkRate>(choice)});
      case 3:
        Same(osdkit_small_set_standard(
                 osd, static_cast<osdkit_small_standard>(choice)),
             {.video_standard = static_cast<StandardChoice>(choice)});
        return Settle();
      default:
        osdkit_small_set_visible(osd, choice != 0);
        return Same(OSDKIT_SMALL_OK, {.visible = choice != 0});
    }
  }

  // Long enough for both to follow the camera.
  void Settle() {
    for (int frame = 0; frame < 10; ++frame) {
      small_.Run(100ms, 100ms);
      board_.clock().Advance(100ms);
      RC_ASSERT(full_->Flush().ok());
    }
  }

  void Compare() {
    RC_ASSERT(small_.Update() == OSDKIT_SMALL_OK && full_->Flush().ok());
    const sim::ChipModel& ours = small_.chip();
    const sim::ChipModel& theirs = board_.chip();
    RC_ASSERT(small_.osd()->rows == full_->grid().rows);
    RC_ASSERT(ours.screen().Text() == theirs.screen().Text());
    for (const auto phase :
         {sim::BlinkPhase::kShown, sim::BlinkPhase::kHidden}) {
      RC_ASSERT(ours.overlay(phase) == theirs.overlay(phase));
    }
    // A hidden overlay has a bit in VM0 that means nothing.
    if (ours.display_on()) RC_ASSERT(ours.settings() == theirs.settings());
  }

 private:
  void Same(osdkit_small_status status, const Settings& changes) {
    RC_ASSERT(status == static_cast<int>(full_->Configure(changes).cause()));
  }

  SmallRig small_;
  sim::Board board_;
  std::shared_ptr<OsdDevice> full_;
};

TEST(SmallParity, TheSameCallsGiveTheSamePictureAndSettings) {
  const Glyphs fonts[] = {{},
                          sim::AsciiOrderFont(),
                          UpperAsciiOrder(),
                          FromZeroOrder(),
                          WithIconsAt(sim::AsciiOrderFont(), {'\0'})};
  CheckProperty(60, [&] {
    const std::string chip = kAllChips[Pick(4)];
    Twins twins(chip.c_str(),
                {.video = static_cast<sim::Video>(Pick(4)),
                 .font = fonts[chip == "ms6469" ? 0 : Pick(5)]},
                kBothWays[Pick(2)]);
    for (int frame = 0; frame < 6; ++frame) {
      if (OneIn(2)) twins.Set();
      if (OneIn(2)) twins.Set();
      for (int call = Pick(40); call > 0; --call) {
        OneIn(15) ? twins.Clear() : twins.Draw();
      }
      twins.Compare();
    }
  });
}

}  // namespace
}  // namespace osdkit
