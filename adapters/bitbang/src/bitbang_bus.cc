#include "osdkit/bitbang_bus.h"

#include <algorithm>

namespace osdkit {
namespace {

// The 7456's shortest period. Half of it covers tCH, tCL, tDS and tCSS0, and
// all of it tCSW.
constexpr Hertz kFastest = Megahertz(10);
constexpr Hertz kFastestBySleeping = Kilohertz(500);
constexpr Hertz kSlowest = {1};
// One to hold after the last bit, and two with chip select high.
constexpr int kHalfPeriodsPerSelect = 3;
constexpr std::uint32_t kHalfSecondInNanos = 500'000'000;

internal::Nanos32 HalfPeriod(Hertz clock, bool by_sleeping) {
  const std::uint32_t hertz = std::clamp(clock, kSlowest, kFastest).value;
  const internal::Nanos32 half((kHalfSecondInNanos + hertz - 1) / hertz);
  return by_sleeping ? internal::RoundedUp(half) : half;
}

McuBusOptions PortOf(const BitBangPins& pins, const BitBangOptions& options) {
  const bool by_sleeping = options.delay == nullptr;
  const Hertz limit = std::clamp(options.max_clock, kSlowest,
                                 by_sleeping ? kFastestBySleeping : kFastest);
  const Nanos half = HalfPeriod(limit, by_sleeping);
  return {
      .clock = {kHalfSecondInNanos / static_cast<std::uint32_t>(half.count())},
      .select_cost = kHalfPeriodsPerSelect * half,
      .can_read = pins.miso != nullptr,
      .can_slow_down = true};
}

}  // namespace

BitBangBus::BitBangBus(const BitBangPins& pins, Clock& clock,
                       const BitBangOptions& options)
    : BlockingBus(clock, PortOf(pins, options)),
      pins_(pins),
      time_(clock),
      delay_(options.delay) {
  // A pin that fails now fails the first batch too.
  pins_.cs.Set(Level::kHigh).IgnoreError();
}

Status BitBangBus::Start(const Batch& batch) {
  pin_status_ = {};
  const Status status = BlockingBus::Start(batch);
  return pin_status_.ok() ? status : pin_status_;
}

// The pins may be as power-on or another driver left them.
bool BitBangBus::Configure(Hertz max_clock) {
  half_period_ = HalfPeriod(max_clock, delay_ == nullptr);
  Drive(pins_.cs, Level::kHigh);
  WaitHalfPeriod();
  Drive(pins_.sclk, Level::kLow);
  WaitHalfPeriod();
  return pin_status_.ok();
}

void BitBangBus::Select(bool selected) {
  if (selected) {
    Drive(pins_.cs, Level::kLow);
    return;
  }
  WaitHalfPeriod();
  Drive(pins_.cs, Level::kHigh);
  WaitHalfPeriod();
  WaitHalfPeriod();
}

bool BitBangBus::Transfer(const std::uint8_t* tx, std::uint8_t* rx,
                          std::size_t size) {
  const bool read = rx != nullptr && pins_.miso != nullptr;
  for (std::size_t i = 0; i < size && pin_status_.ok(); ++i) {
    const std::uint8_t in = ExchangeByte(tx[i], read);
    if (read) rx[i] = in;
  }
  return pin_status_.ok();
}

std::uint8_t BitBangBus::ExchangeByte(std::uint8_t out, bool read) {
  unsigned in = 0;
  for (unsigned bit = 1U << 7; bit != 0; bit >>= 1) {
    Drive(pins_.mosi, (out & bit) != 0 ? Level::kHigh : Level::kLow);
    // A bit that may be wrong is never clocked in.
    if (!pin_status_.ok()) break;
    WaitHalfPeriod();
    Drive(pins_.sclk, Level::kHigh);
    WaitHalfPeriod();
    // The chip changes SDOUT on the falling edge, so it is steadiest now.
    if (read && pins_.miso->Get() == Level::kHigh) in |= bit;
    Drive(pins_.sclk, Level::kLow);
  }
  return static_cast<std::uint8_t>(in);
}

void BitBangBus::Drive(OutputPin& pin, Level level) {
  const Status status = pin.Set(level);
  if (pin_status_.ok()) pin_status_ = status;
}

void BitBangBus::WaitHalfPeriod() {
  if (delay_ != nullptr) {
    delay_(half_period_);
  } else {
    time_.Sleep(internal::RoundedUp(half_period_));
  }
}

}  // namespace osdkit
