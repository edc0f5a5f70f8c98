#include "neighbours.h"

#include <array>
#include <chrono>
#include <iterator>
#include <memory>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "make_device.h"
#include "promise.h"
#include "shared_port.h"

namespace osdkit::reliability {
namespace {

using test::SharedPort;

// A chip on the port, and what it should show.
struct Neighbour {
  bool has_pauses() const { return seat->chip().name() == "ms6469"; }
  bool IsRight() const {
    return seat->chip().display_on() &&
           seat->chip().screen().RowText(0) == text;
  }

  SharedPort::Seat* seat = nullptr;
  std::shared_ptr<OsdDevice> osd = {};
  Micros budget = {};
  std::string text = {};
};

class Neighbourhood {
 public:
  Neighbourhood(const std::string& chip, std::mt19937& random)
      : random_(random), port_(Instant{0U - Below(5) * 1'000'000U}) {
    const auto names = sim::ModelNames();
    Seat(chips_[0], chip);
    Seat(chips_[1], names[Below(static_cast<int>(names.size()))]);
    if (Below(2) == 0) std::swap(chips_[0], chips_[1]);
    constexpr int kMillis[] = {3, 20, 20, 50, 1'000};
    period_ = std::chrono::milliseconds(kMillis[Below(std::size(kMillis))]);
  }

  void Run() {
    ChangeOneAtATime();
    LeaveBothStill();
    UpsetOne();
    KeepBothBusy();
    Expect(Promise("nothing is out of turn"),
           absl::StrJoin(port_.Complaints(), "; "));
  }

 private:
  int Below(int limit) { return reliability::Below(random_, limit); }

  void Seat(Neighbour& chip, std::string_view name) {
    chip.seat = &port_.AddSeat(name);
    chip.osd =
        MakeDevice(name, Below(2) == 0 ? Buffer::kSmall : Buffer::kWholeFrame,
                   *chip.seat, port_, {});
    Expect("a chip starts", chip.osd->Init().ok() ? "" : std::string(name));
    chip.seat->TakeLongestHold();
    chip.budget =
        chip.has_pauses() ? Micros(400 + Below(600)) : Micros(40 + Below(400));
  }

  std::string Promise(const char* what) {
    return absl::StrCat("on a port of ",
                        std::string(chips_[0].seat->chip().name()), " and ",
                        std::string(chips_[1].seat->chip().name()),
                        ", stepped every ", sim::ToString(period_), ", ", what);
  }

  void Draw(Neighbour& chip) {
    chip.text = absl::StrCat(10 + Below(90));
    chip.osd->Print(kTopLeft, chip.text);
  }

  // Returns whether a gyro found the port free straight after the steps.
  bool RunPeriod() {
    const sim::Time start = port_.time();
    sim::Time allowed = {};
    for (Neighbour& chip : chips_) {
      chip.osd->Step(chip.budget).status.IgnoreError();
      allowed += chip.budget * 9 / 8;
    }
    const bool free_at_once = port_.TryGyro();
    port_.AdvanceTo(start + allowed);
    Expect(Promise("a gyro gets it once the budgets are over"),
           port_.TryGyro() ? "" : "it is locked");
    for (Neighbour& chip : chips_) {
      const sim::Time held = chip.seat->TakeLongestHold();
      Expect(Promise("a batch has it for about its budget"),
             held > chip.budget * 9 / 8 ? sim::ToString(held) : "");
    }
    port_.AdvanceTo(start + period_);
    return free_at_once;
  }

  void ExpectRightWithin(int periods, const char* promise) {
    const auto right = [this] {
      return chips_[0].IsRight() && chips_[1].IsRight();
    };
    for (; periods > 0 && !right(); --periods) RunPeriod();
    Expect(Promise(promise), right() ? "" : "a screen is wrong");
  }

  void ChangeOneAtATime() {
    for (int change = 0; change < 10; ++change) {
      Draw(chips_[Below(2)]);
      ExpectRightWithin(6, "upkeep starves no chip");
      for (int idle = Below(8); idle > 0; --idle) RunPeriod();
    }
  }

  void LeaveBothStill() {
    int missed = 0;
    for (int period = 0; period < 60; ++period) {
      missed = RunPeriod() ? 0 : missed + 1;
      Expect(Promise("upkeep starves no gyro"),
             missed > 10 ? absl::StrCat(missed, " misses") : "");
    }
  }

  void UpsetOne() {
    const int upset = Below(2);
    sim::ChipModel& model = chips_[upset].seat->chip();
    model.PowerOff(Below(2) == 0 ? Level::kLow : Level::kHigh);
    Neighbour& other = chips_[1 - upset];
    for (int period = 0; period < 10; ++period) RunPeriod();
    Draw(other);
    for (int period = 0; period < 15; ++period) RunPeriod();
    Expect(Promise("a missing chip starves no other"),
           other.IsRight() ? "" : "its screen is wrong");

    model.PowerOn();
    // An MS6469 is only repainted, which small budgets stretch.
    const auto repaint = static_cast<int>(std::chrono::seconds(5) / period_);
    ExpectRightWithin(repaint + 600, "a chip comes back");
    for (int period = 0; period < 30; ++period) RunPeriod();
    port_.ForgetBrokenRules();
  }

  // As docs/adapters.md has it.
  void KeepBothBusy() {
    port_.HandOverInInterrupt();
    if (chips_[1].has_pauses()) std::swap(chips_[0], chips_[1]);
    std::array<int, 2> behind = {};
    for (int period = 0; period < 60; ++period) {
      for (Neighbour& chip : chips_) Draw(chip);
      RunPeriod();
      for (const int index : {0, 1}) {
        behind[index] = chips_[index].IsRight() ? 0 : behind[index] + 1;
        Expect(Promise("busy chips take turns"),
               behind[index] > 2 ? "one is three frames behind" : "");
      }
    }
  }

  std::mt19937& random_;
  SharedPort port_;
  std::array<Neighbour, 2> chips_;
  sim::Time period_ = {};
};

}  // namespace

void RunWithNeighbours(const std::string& chip, std::mt19937& random) {
  Neighbourhood(chip, random).Run();
}

}  // namespace osdkit::reliability
