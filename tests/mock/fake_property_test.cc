// The fake and each real backend, given the same calls, give the same results.
// They may differ as docs/testing.md says. So time passes after every change of
// the world, and power fails only under the usual upkeep.

#include <chrono>
#include <cstdint>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "absl/strings/str_replace.h"
#include "gtest/gtest.h"
#include "osdkit/install.h"
#include "osdkit/known_chips.h"
#include "osdkit/mock/fake_osd_device.h"
#include "osdkit/mock/simulated_osd_device.h"

namespace osdkit::mock {
namespace {

using std::chrono::milliseconds;
using std::chrono::seconds;

// Makes random calls on a device, and writes down all that they tell.
class Session {
 public:
  Session(TestDevice& osd, std::uint32_t seed) : osd_(osd), random_(seed) {}

  std::string NextCall() {
    log_.str("");
    const int call = Below(16);
    log_ << "call " << call << ": ";
    if (call < 4) {
      Draw();
    } else if (call < 6) {
      Configure();
    } else if (call < 8) {
      UseFacet();
    } else if (call < 10) {
      UseGlyphMemory();
    } else if (call < 12) {
      ChangeTheWorld();
    } else if (call < 15) {
      Send();
    } else {
      log_ << osd_.Init();
      Settle();
    }
    log_ << "\n" << osd_.settings() << "\n" << osd_.grid();
    return absl::StrReplaceAll(log_.str(),
                               {{"the simulated bus", "a bus transfer"}});
  }

 private:
  int Below(int limit) { return static_cast<int>(random_() % limit); }
  bool Coin() { return Below(2) == 0; }
  template <typename Enum>
  Enum Any(int count) {
    return static_cast<Enum>(Below(count));
  }

  std::string NextNumber() { return std::to_string(++frames_); }

  void Draw() {
    const Position at = {Below(18), Below(32)};
    const Style style = {Coin(), Coin(), Coin()};
    if (Below(8) == 0) log_ << osd_.Clear();
    log_ << (Coin() ? osd_.Print(at, "Alt 12°%", style)
                    : osd_.Put(at, Glyph() + Below(520), style));
  }

  void Configure() {
    const Settings changes[] = {
        {.visible = Below(4) != 0},
        {.offset = Offset{Below(90) - 45, Below(40) - 20}},
        {.background = Any<Background>(6)},
        {.white_level = Percent{70 + Below(60)}},
        {.video_standard = Any<StandardChoice>(3)},
        {.sync_source = Any<SyncSource>(4)},
        {.standby = Below(4) == 0}};
    log_ << osd_.Configure(changes[Below(std::size(changes))]);
    Settle();
  }

  void UseFacet() {
    const int row = Below(18);
    if (RowSizes* sizes = osd_.row_sizes()) {
      log_ << sizes->Set(row,
                         Below(4) == 0 ? RowSize::kDouble : RowSize::kNormal);
    }
    if (RowBrightness* levels = osd_.row_brightness()) {
      log_ << levels->Set(row, {{Below(40)}, {100}});
    }
    DisplayMemory* memory = osd_.display_memory();
    if (memory == nullptr) return;
    if (Below(4) == 0) {
      log_ << memory->Erase(Any<EraseTime>(2));
    } else {
      std::vector<Cell> cells(Below(40));
      log_ << memory->Read({row, Below(30)}, absl::MakeSpan(cells))
           << testing::PrintToString(cells);
    }
  }

  // A font's source may fail, and other calls come while its job runs.
  void UseGlyphMemory() {
    source_.flavour = static_cast<std::uint8_t>(Below(3));
    source_.size = Below(8) == 0 ? 1 : 3;
    const Font font(source_, Below(4), Glyph() + (Coin() ? 65 : 254));
    const InstallOptions options = {.truncate = Coin(),
                                    .verify = Below(4) != 0};
    GlyphMemory* memory = osd_.glyph_memory();
    if (Below(3) == 0) {
      log_ << SetFont(osd_, font);
      UseFacet();
    } else if (memory == nullptr || Coin()) {
      log_ << InstallFont(osd_, font, options, [&](const GlyphProgress& now) {
        log_ << now.done << " ";
      });
    } else {
      log_ << (Coin() ? memory->BeginInstall(font, options)
                      : memory->BeginCompare(font));
      log_ << memory->BeginCompare(font);
      UseFacet();
      if (Below(4) == 0) log_ << osd_.Init();
    }
    Settle();
    if (memory != nullptr) log_ << memory->progress();
  }

  void ChangeTheWorld() {
    if (fault_ != Fault::kNoPower && Below(4) == 0) {
      const Upkeep upkeeps[] = {
          {}, {}, {.check_period = {}}, {.repaint_period = {}}, kNoUpkeep};
      upkeep_ = upkeeps[Below(std::size(upkeeps))];
      log_ << osd_.SetUpkeep(upkeep_);
    } else if (Coin()) {
      const int video = Below(3);
      osd_.SetVideo(video == 2
                        ? std::nullopt
                        : std::optional(static_cast<VideoStandard>(video)));
    } else {
      fault_ = Coin() ? Fault::kNone : Any<Fault>(upkeep_ == Upkeep() ? 3 : 2);
      osd_.SetFault(fault_);
    }
    // A chip that cannot be checked takes a whole repaint.
    osd_.RunFor(seconds(osd_.capabilities().Has(Feature::kReadBack) ? 1 : 5));
    Settle();
  }

  // With a cell to send, so that the budget and the bus matter.
  void Send() {
    constexpr int kBudgets[] = {0, 14, 15, 100, 150, 151, 5'000};
    const Micros budget(kBudgets[Below(std::size(kBudgets))]);
    osd_.clock().Sleep(milliseconds(20));
    osd_.Print({0, 0}, NextNumber());
    osd_.Present();
    if (fault_ == Fault::kNone) log_ << osd_.Step(budget).status;
    Settle();
  }

  void Settle() {
    osd_.RunFor(milliseconds(fault_ == Fault::kBusError ? 20 : 500));
    osd_.clock().Sleep(milliseconds(20));
    osd_.Print({1, 0}, NextNumber());
    const Health health = osd_.health();
    log_ << " flush " << osd_.Flush() << health.state << health.last_fault
         << health.recoveries << osd_.TakeEvents();
    if (VideoInput* input = osd_.video_input()) log_ << input->status();
    if (fault_ != Fault::kBusError && osd_.rig().display_on()) {
      log_ << osd_.shown();
    }
  }

  struct Source final : GlyphSource {
    const GlyphBitmap* Load(int index) override {
      bitmap.fill(flavour);
      return index < size ? &bitmap : nullptr;
    }
    GlyphBitmap bitmap = {};
    std::uint8_t flavour = 0;
    int size = 0;
  };

  TestDevice& osd_;
  std::mt19937 random_;
  std::ostringstream log_;
  Source source_;
  Fault fault_ = Fault::kNone;
  Upkeep upkeep_;
  int frames_ = 0;
};

TEST(FakeProperty, GivesTheResultsOfEachBackend) {
  for (const Capabilities& chip : KnownChips()) {
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
      const DeviceOptions options = {.initialized = seed % 5 != 0};
      FakeOsdDevice fake(chip.name, options);
      SimulatedOsdDevice real(chip.name, options);
      Session on_fake(fake, seed);
      Session on_real(real, seed);
      for (int call = 0; call < 60; ++call) {
        ASSERT_EQ(on_fake.NextCall(), on_real.NextCall())
            << chip.name << ", seed " << seed << ", call " << call;
      }
    }
  }
}

}  // namespace
}  // namespace osdkit::mock
