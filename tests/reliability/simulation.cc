#include "simulation.h"

#include <algorithm>
#include <chrono>
#include <iterator>
#include <random>
#include <vector>

#include "absl/strings/str_cat.h"
#include "control_loop.h"
#include "drizzle.h"
#include "neighbours.h"
#include "osdkit/install.h"
#include "product.h"
#include "promise.h"

namespace osdkit::reliability {
namespace {

using std::chrono::milliseconds;
using std::chrono::seconds;

constexpr sim::Time kRecoveryLimit = seconds(5);
// On an AT7456E, two lasting glyphs and two volatile ones.
constexpr int kFontGlyphs = 4;

// The seed's low bits walk through every kind of board.
Design DesignFor(const std::string& chip, std::uint32_t seed) {
  const auto bit = [seed](int index) { return ((seed >> index) & 1) != 0; };
  Design design = {.chip = chip,
                   .buffer = bit(0) ? Buffer::kWholeFrame : Buffer::kSmall};
  sim::BoardOptions& board = design.board;
  board.bus.profile = bit(0) ? sim::kLinuxBus : sim::kMcuBus;
  if (bit(1)) board.bus.completion = sim::Completion::kLater;
  board.bus.profile.can_read = !(bit(2) && bit(3));
  board.model.quirks = {.forgets_address_high = bit(4),
                        .forgets_mode_after_run = bit(4),
                        .glyph_479_is_volatile = bit(2),
                        .drops_characters_near_vsync = true,
                        .dmm_reads_busy = seed % 7 == 0,
                        .stat_reads_idle = seed % 11 == 0};
  board.clock_start = {0U - (seed % 29 + 1) * 1'000'000};
  if (chip != "ms6469") {
    const int kinds = board.bus.profile.can_read ? 3 : 2;
    design.blanking = static_cast<BlankingKind>(seed % 5 % 4 % kinds);
    design.reset_pin = seed % 3 == 0;
  }
  return design;
}

class Simulation {
 public:
  Simulation(const std::string& chip, std::uint32_t seed)
      : random_(seed),
        product_(DesignFor(chip, seed)),
        first_glyphs_(model().glyphs().begin(), model().glyphs().end()),
        fonts_{RandomGlyphs(kFontGlyphs, seed),
               RandomGlyphs(kFontGlyphs, ~seed)} {
    product_.watchdog().SetRunName(absl::StrCat(chip, ", seed ", seed));
  }

  SimulationReport Run(sim::Time length) {
    try {
      osd().BeginInit().IgnoreError();
      while (now() < length) {
        Storm();
        Recover();
        Calm();
        Drizzle();
        Recover();
        RunWithNeighbours(product_.design().chip, random_);
      }
    } catch (const BrokenPromise& broken) {
      report_.failure = absl::StrCat("at ", sim::ToString(now()), ", with ",
                                     loop_.ToString(), ", ", broken.what());
    }
    const std::int64_t micros = product_.design().board.clock_start.micros +
                                now() / std::chrono::microseconds(1);
    report_.clock_wraps = micros >> 32;
    return report_;
  }

 private:
  int Below(int limit) { return reliability::Below(random_, limit); }
  std::uint32_t Any() { return static_cast<std::uint32_t>(random_()); }
  Level AnyLevel() { return Below(2) == 0 ? Level::kLow : Level::kHigh; }
  sim::Time now() { return product_.clock().time(); }
  OsdDevice& osd() { return product_.osd(); }
  sim::ChipModel& model() { return product_.chip(); }

  bool CanInstall() {
    return osd().glyph_memory() != nullptr && product_.bus().profile().can_read;
  }
  int LastingGlyphs() {
    return osd().capabilities().glyphs - osd().capabilities().volatile_glyphs;
  }
  Font CurrentFont() {
    const int end = std::min(LastingGlyphs() + 2, osd().capabilities().glyphs);
    return Font(fonts_[font_index_], Glyph() + (end - kFontGlyphs));
  }

  // Faults of every kind, which may strike in the middle of a job or a batch.
  void Storm() {
    loop_ = ControlLoop::Any(product_, random_);
    if (CanInstall() && Below(3) == 0) {
      font_index_ = 1 - font_index_;
      has_font_ = true;
      // SetFont() needs no help to finish.
      font_owed_ = Below(2) == 0;
      (font_owed_ ? osd().glyph_memory()->BeginInstall(CurrentFont(), {})
                  : SetFont(osd(), CurrentFont()))
          .IgnoreError();
    }
    storming_ = true;
    for (int periods = 1 + Below(100); periods > 0; --periods) RunFrame();
    storming_ = false;
    SetStoresHang(false);
    product_.bus().Heal();
    model().LoseStores(0);
    model().PowerOn();
    if (model().video() == sim::Video::kNone)
      model().SetVideo(sim::Video::kPal);
  }

  void Strike() {
    ++report_.faults;
    sim::SimBus& bus = product_.bus();
    switch (Below(16)) {
      case 0:
        return model().Brownout(milliseconds(Below(51)), AnyLevel());
      case 1:
        return model().PowerOff(AnyLevel());
      case 2:
        return model().Scramble(Any());
      case 3:
      case 4:
        return model().FlipCellBit(Any());
      case 5:
      case 6:
        return model().FlipRegisterBit(Any());
      case 7:
        return bus.SetMiso(Below(2) == 0 ? sim::Miso::kStuckLow
                                         : sim::Miso::kStuckHigh);
      case 8:
        return model().LoseStores(Below(5));
      case 9:
        return model().SetVideo(static_cast<sim::Video>(Below(4)));
      case 10:
        return bus.FailAfterBytes(Below(200));
      case 11:
        return bus.Stall();
      case 12:
        // Only the pin can end such a store, and only the flag is sure to show
        // it.
        return SetStoresHang(product_.design().reset_pin &&
                             !model().quirks().stat_reads_idle);
      default:
        model().PowerOn();
        return bus.Heal();
    }
  }

  void SetStoresHang(bool hang) {
    sim::Quirks quirks = model().quirks();
    quirks.store_never_ends = hang;
    model().SetQuirks(quirks);
  }

  void Recover() {
    const sim::Time start = now();
    std::string problem;
    do {
      RunUsualFrame();
      font_owed_ |= osd().TakeEvents().font_failed;
      if (font_owed_) font_owed_ = !InstallFont(osd(), CurrentFont()).ok();
      problem = font_owed_ ? "the font cannot be installed" : Problem();
    } while (!problem.empty() && now() - start < kRecoveryLimit);
    Expect("the picture is right within 5 s of the last fault", problem);
    report_.slowest_recovery =
        std::max(report_.slowest_recovery, now() - start);

    // A flip in a register that is not seen may not have shown its effect yet.
    while (now() - start < kRecoveryLimit) RunUsualFrame();
    model().ClearFindings();
    Expect("no other glyph changes", ChangedGlyph());
  }

  void Calm() {
    loop_ = ControlLoop::Any(product_, random_);
    const sim::ModelCounters before = model().counters();
    for (int periods = Below(250); periods > 0; --periods) {
      if (RunFrame()) Expect("the picture stays right", Problem());
    }
    Expect("no rule is broken", product_.BrokenRules());
    const sim::ModelCounters& after = model().counters();
    const bool disturbed = after.display_offs != before.display_offs ||
                           after.nvm_stores != before.nvm_stores;
    Expect("upkeep cannot be seen", disturbed ? "a blink or a store" : "");
  }

  void Drizzle() {
    // The budgets are those of the full clock.
    if (osd().health().slow_clock) return;
    // Without MISO the device must be told of any other standard.
    if (!product_.bus().profile().can_read) model().SetVideo(sim::Video::kPal);
    // A loop that missed blanking has had the device give up on it.
    product_.RunFor(milliseconds(1'100));
    loop_ = ControlLoop::Any(product_, random_);
    switch (CanInstall() ? Below(3) : 0) {
      case 0:
        DrizzleOfCorruption(product_, loop_, random_);
        break;
      case 1:
        DrizzleOfVideo(product_, loop_, random_);
        break;
      default:
        DrizzleOfBrownouts(product_, loop_, random_,
                           [this] { return WrongGlyph().empty(); });
    }
    Expect("no rule is broken", product_.BrokenRules());
  }

  // The recovery time is promised for an application that keeps up.
  void RunUsualFrame() {
    loop_ = {};
    if (Below(2) == 0) {
      const Micros least(osd().capabilities().Has(Feature::kReadBack) ? 60
                                                                      : 400);
      loop_.style = ControlLoop::Style::kStepsAsAsked;
      loop_.budget = least * (1 + Below(8));
    }
    RunFrame();
  }

  // Returns whether all that was drawn has been sent.
  bool RunFrame() {
    product_.Scribble(random_, Below(3));
    const bool done = loop_.Run(product_, [this](sim::Time until) {
      if (!storming_ || Below(60) != 0) return;
      product_.clock().Advance((until - now()) * Below(8) / 8);
      Strike();
    });
    if (storming_ && Below(8) == 0) Strike();
    ++report_.frames;
    return done;
  }

  std::string Problem() {
    const std::string wrong = WrongGlyph();
    return wrong.empty() ? product_.Mismatch() : wrong;
  }

  std::string WrongGlyph() {
    const Font font = has_font_ ? CurrentFont() : Font();
    for (int i = 0; i < font.size(); ++i) {
      const int code = CodeOf(font.first()) + i;
      if (model().glyphs()[code] != *font.Load(i)) {
        return absl::StrCat("glyph ", code, " is not the font's");
      }
    }
    return "";
  }

  std::string ChangedGlyph() {
    for (int code = 0; code < CodeOf(CurrentFont().first()); ++code) {
      if (model().glyphs()[code] != first_glyphs_[code]) {
        return absl::StrCat("glyph ", code);
      }
    }
    return "";
  }

  std::mt19937 random_;
  Product product_;
  ControlLoop loop_;
  std::vector<GlyphBitmap> first_glyphs_;
  std::vector<GlyphBitmap> fonts_[2];
  int font_index_ = 0;
  bool has_font_ = false;
  bool font_owed_ = false;
  bool storming_ = false;
  SimulationReport report_;
};

}  // namespace

SimulationReport Simulate(const std::string& chip, std::uint32_t seed,
                          sim::Time length) {
  return Simulation(chip, seed).Run(length);
}

}  // namespace osdkit::reliability
