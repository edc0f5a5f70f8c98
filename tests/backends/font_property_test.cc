// Any first font, wiring, time of power-on and series of calls: by the model's
// pixels the text is right, or the program has been told.

#include <array>
#include <chrono>
#include <string>
#include <vector>

#include "font_orders.h"
#include "osdkit/ascii_font.h"
#include "osdkit/hud_font.h"
#include "osdkit/install.h"
#include "property.h"
#include "rig.h"

namespace osdkit {
namespace {

using std::chrono::milliseconds;

class Program {
 public:
  Program() : rig_(AnyChip(), AnyBoard()), power_comes_(Pick(2) * Pick(8)) {
    if (power_comes_ > 0) rig_.chip().PowerOff();
    if (Pick(4) == 0) Note(SetFont(osd(), AnyFont()));
    (Pick(2) == 0 ? osd().Init() : osd().BeginInit()).IgnoreError();
  }

  void Run() {
    for (int call = 0; call < 12; ++call) {
      if (call == power_comes_) rig_.chip().PowerOn();
      CallAny();
    }
    // A chip that cannot be read needs a repaint.
    rig_.RunFrames(250);
    const Events events = osd().TakeEvents();
    told_ |= events.font_unknown || events.font_failed;
    RC_ASSERT(rig_.chip().display_on());
    RC_ASSERT(rig_.chip().cell(kRawCell).glyph == raw_ || raw_ == Glyph());
    if (told_) return;
    for (int row = 0; row < kRawCell.row; ++row) {
      RC_ASSERT(rig_.chip().screen().RowText(row) == rows_[row]);
    }
  }

 private:
  static constexpr Position kRawCell = {4, 0};

  static const std::vector<Glyphs>& Orders() {
    static const auto kOrders = [] {
      auto orders = KnownOrders();
      orders.push_back(UnknownOrder());
      return orders;
    }();
    return kOrders;
  }
  static const Glyphs& AnyOrder() {
    return Orders()[Pick(static_cast<int>(Orders().size()))];
  }
  static const char* AnyChip() {
    return std::array{"at7456e", "dp7456", "max7456"}[Pick(3)];
  }
  static RigOptions AnyBoard() {
    RigOptions options = {.model = {.font = AnyOrder()},
                          .tiny_buffer = Pick(4) == 0,
                          .upkeep = {}};
    options.bus.profile.can_read = Pick(6) != 0;
    if (Pick(2) == 0) options.bus.completion = sim::Completion::kLater;
    return options;
  }
  static Font AnyFont() {
    static const Glyphs kIcons(2, Icon());
    switch (Pick(5)) {
      case 0:
        return kAsciiFont;
      case 1:
        return kHudFont;
      case 2:
        return Font(AnyOrder());
      default:
        return Font(kIcons, std::array{Glyph{0x1E}, Glyph{0xC0}}[Pick(2)]);
    }
  }

  OsdDevice& osd() { return rig_.osd(); }
  void Note(Status status) { told_ |= !status.ok(); }

  void CallAny() {
    switch (Pick(10)) {
      case 0:
        return Note(SetFont(osd(), AnyFont()));
      case 1:
        return Note(InstallFont(osd(), AnyFont()));
      case 2:
        // A refusal leaves the text right.
        return WriteGlyph(osd(), Glyph{0}, Icon()).IgnoreError();
      case 3:
        raw_ = Glyph{1} + Pick(255);
        return Note(osd().Put(kRawCell, raw_));
      case 4:
        osd().Clear();
        rows_ = {};
        raw_ = {};
        return;
      case 5:
        return osd().Flush().IgnoreError();
      case 6:
        return StepAWhile();
      default:
        return PrintAny();
    }
  }

  void StepAWhile() {
    const Micros budget(20 << Pick(7));
    const milliseconds period(1 + 19 * Pick(2));
    for (int steps = Pick(300); steps > 0; --steps) {
      osd().Step(budget).status.IgnoreError();
      rig_.clock().Advance(period);
    }
  }

  void PrintAny() {
    const std::string characters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-:/";
    std::string text = "       ";
    for (const int at : {0, 1, 2, 4, 5, 6}) text[at] = characters[Pick(40)];
    const int row = Pick(kRawCell.row);
    const DrawResult result = osd().Print({row, 0}, text);
    RC_ASSERT(result.ok() || result.status == Cause::kUnknownFont);
    if (result.ok()) rows_[row] = text;
  }

  Rig rig_;
  int power_comes_;
  bool told_ = false;
  std::array<std::string, kRawCell.row> rows_;
  Glyph raw_ = {};
};

TEST(FontProperty, TheTextIsRightOrTheProgramWasTold) {
  CheckProperty(300, [] { Program().Run(); });
}

}  // namespace
}  // namespace osdkit
