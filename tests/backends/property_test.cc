// After any draws, steps and failures, a flush leaves the drawn screen on the
// chip.

#include "property.h"

#include <algorithm>
#include <vector>

#include "rig.h"

namespace osdkit {
namespace {

RigOptions PickRig() {
  RigOptions options;
  options.bus.profile = OneIn(2) ? sim::kLinuxBus : sim::kMcuBus;
  options.bus.profile.can_read = !OneIn(5);
  if (OneIn(3)) options.bus.completion = sim::Completion::kLater;
  options.model.quirks.forgets_address_high = OneIn(6);
  options.model.quirks.forgets_mode_after_run = OneIn(6);
  options.tiny_buffer = OneIn(3);
  if (OneIn(3)) options.upkeep = {};
  return options;
}

// A rig, and a plain array of what has been drawn on it.
class Session {
 public:
  explicit Session(std::string_view chip)
      : rig_(chip, PickRig()),
        chip_(rig_.Start().osd().capabilities()),
        drawn_(chip_.pal_grid.rows * chip_.pal_grid.cols, Blank()) {}

  void Act() {
    const int action = Pick(12);
    if (action < 7) return Draw();
    if (action == 7) return Clear();
    if (action == 8) return rig_.bus().FailAfterBytes(Pick(60));
    if (action == 9) return Check();
    rig_.osd().Step(Micros(Pick(400))).status.IgnoreError();
    rig_.clock().Sleep(Micros(Pick(300)));
  }

  void Check() {
    // A failure that has been armed may still strike, once.
    for (int tries = 0; !rig_.osd().Flush().ok(); ++tries) RC_ASSERT(tries < 2);
    RC_ASSERT(rig_.chip().memory().cells == drawn_);
    RC_ASSERT(!rig_.chip().in_run());
    // A command that was cut short is the bus's fault.
    for (const sim::Finding& finding : rig_.chip().findings()) {
      if (finding.rule != sim::Rule::kIncompleteCommand)
        RC_FAIL(sim::ToString(finding));
    }
    rig_.chip().ClearFindings();
  }

 private:
  Cell Blank() { return {rig_.osd().charset().blank()}; }

  void Clear() {
    rig_.osd().Clear();
    std::fill(drawn_.begin(), drawn_.end(), Blank());
  }

  // Few distinct glyphs, so that cells often keep one of their two bytes.
  Glyph PickGlyph() {
    constexpr int kCodes[] = {1, 2, 1, 2, 0, 0x7E, 0xFF, 0x101, 0x102, 0x1FF};
    const Glyph glyph = Glyph{} + kCodes[Pick(std::ssize(kCodes))];
    return chip_.HasGlyph(glyph) ? glyph : Glyph{3};
  }

  void Draw() {
    const Grid grid = chip_.pal_grid;
    // Row 8 holds the carry into DMAH.
    const Position at = {OneIn(3) ? 8 : Pick(grid.rows), Pick(grid.cols)};
    const bool all_attributes = chip_.Has(Feature::kInvert);
    const Style style = {OneIn(5), all_attributes && OneIn(5),
                         all_attributes && OneIn(5)};
    std::vector<Glyph> glyphs(1 + Pick(grid.cols - at.col), PickGlyph());
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
      if (OneIn(4)) glyphs[i] = PickGlyph();
      drawn_[at.row * grid.cols + at.col + i] = {glyphs[i], style};
    }
    RC_ASSERT(rig_.osd().Put(at, glyphs, style).ok());
  }

  Rig rig_;
  const Capabilities& chip_;
  std::vector<Cell> drawn_;
};

class AnySequence : public testing::TestWithParam<const char*> {};

TEST_P(AnySequence, LeavesTheDrawnScreenOnTheChip) {
  CheckProperty(200, [] {
    Session session(GetParam());
    for (int actions = Pick(80); actions > 0; --actions) session.Act();
    session.Check();
  });
}

INSTANTIATE_TEST_SUITE_P(, AnySequence,
                         testing::Values("at7456e", "dp7456", "ms6469",
                                         "max7456"),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace osdkit
