// A program's bytes through the shim, to a 7456 on another bus.

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <utility>

#include "gathered_select.h"
#include "osdkit/captures/shim_setup.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit/spidev/real_chip.h"

namespace osdkit::spidev {
namespace {

constexpr Hertz kFastestClock = Megahertz(10);
// Far more than a run over the whole screen.
constexpr std::size_t kMostHeldBytes = 16'384;

class ShimLines final : public RealChip {
 public:
  ShimLines(Bus& bus, Clock& clock, std::string_view chip,
            const captures::CheckOptions& options)
      : bus_(bus), clock_(clock), last_look_(clock.Now()) {
    const osdkit_shim_port port = {.select = DriveSelect,
                                   .transfer = GatherByte,
                                   .delay_us = Delay,
                                   .now_us = Now,
                                   .context = this};
    osdkit_shim_init(&shim_, &port, captures::ShimChipOf(chip),
                     captures::ShimFlagsOf(options));
  }

  void Advance(std::chrono::nanoseconds length) override {
    if (!gathered_.empty())
      gathered_.AddPause(std::chrono::ceil<Pause>(length));
  }

  void Select(std::uint32_t /*mode*/) override {
    if (!std::exchange(selected_, true)) osdkit_shim_select(&shim_);
  }

  void Exchange(std::uint8_t mosi, Hertz clock, std::uint8_t* miso) override {
    speed_ = std::min(SafeIfUnset(clock),
                      gathered_.empty() ? kFastestClock : speed_);
    miso_ = miso;
    osdkit_shim_transfer(&shim_, mosi);
  }

  void Deselect() override {
    if (std::exchange(selected_, false)) osdkit_shim_deselect(&shim_);
  }

  // A program may keep chip select low from one message to the next, and a bus
  // cannot. To the chip that is all the same, but inside an access or a run.
  Status EndMessage() override {
    const bool is_between_accesses =
        shim_.data_left == 0 &&
        !internal::Dmm(shim_.dmm).Has(internal::dmm::kAutoIncrement);
    if (is_between_accesses || gathered_.size() > kMostHeldBytes) Deselect();
    gathered_.ForgetAnswers();
    last_message_ = std::exchange(this_message_, {});
    return last_message_;
  }

  Status Tend() override { return last_message_; }

 private:
  static ShimLines& Self(void* context) {
    return *static_cast<ShimLines*>(context);
  }

  static void DriveSelect(void* context, bool selected) {
    if (!selected) Self(context).Send();
  }

  // The answer comes later, so the shim is told what no poll takes for ready.
  // Its own accesses, which follow the program's select, go out one by one.
  static std::uint8_t GatherByte(void* context, std::uint8_t byte) {
    ShimLines& self = Self(context);
    self.CountTime();
    std::uint8_t answer = UINT8_MAX;
    const bool ends_own_access = !self.selected_ && !self.gathered_.empty();
    self.gathered_.Add(
        byte, ends_own_access ? &answer : std::exchange(self.miso_, nullptr));
    if (ends_own_access) self.Send();
    return answer;
  }

  static void Delay(void* context, std::uint16_t us) {
    ShimLines& self = Self(context);
    if (self.gathered_.empty()) {
      self.clock_.Sleep(Micros(us));
    } else {
      self.gathered_.AddPause(Micros(us));
    }
  }

  static std::uint32_t Now(void* context) {
    return static_cast<std::uint32_t>(Self(context).CountTime().count());
  }

  // The shim's clock stands still while bytes wait to be sent, as the chip gets
  // none of that time.
  Micros CountTime() {
    const Instant now = clock_.Now();
    if (gathered_.empty()) counted_ += std::max(now - last_look_, Micros());
    last_look_ = now;
    return counted_;
  }

  void Send() {
    if (gathered_.empty()) return;
    const Status status = gathered_.Send(bus_, speed_);
    if (!status.ok()) this_message_ = status;
    last_look_ = clock_.Now();
  }

  Bus& bus_;
  Clock& clock_;
  osdkit_shim shim_ = {};
  GatheredSelect gathered_;
  bool selected_ = false;
  Hertz speed_ = kFastestClock;
  // For the byte that the shim is about to send.
  std::uint8_t* miso_ = nullptr;
  Instant last_look_;
  Micros counted_ = {};
  Status this_message_;
  Status last_message_;
};

}  // namespace

std::unique_ptr<RealChip> ThroughShim(Bus& bus, Clock& clock,
                                      std::string_view chip,
                                      const captures::CheckOptions& options) {
  return std::make_unique<ShimLines>(bus, clock, chip, options);
}

}  // namespace osdkit::spidev
