#include "wire.h"

#include <algorithm>
#include <utility>

#include "osdkit/sim/finding.h"

namespace osdkit::test {

sim::Time ByteTime(Hertz clock) {
  return (std::chrono::seconds(8) + sim::Time(clock.value - 1)) / clock.value;
}

Wire::Wire(std::unique_ptr<sim::ChipModel> chip) : chip_(std::move(chip)) {}

Instant Wire::Now() { return {static_cast<std::uint32_t>(time_ / Micros(1))}; }

void Wire::Advance(sim::Time length) { time_ += std::max(length, sim::Time()); }

void Wire::SetSelected(bool selected) {
  if (std::exchange(selected_, selected) == selected) return;
  if (selected) selects_.emplace_back();
  if (chip_ == nullptr) return;
  if (selected) {
    chip_->Select(time_);
  } else {
    chip_->Deselect(time_);
  }
}

std::uint8_t Wire::Exchange(std::uint8_t mosi, Hertz clock) {
  const sim::Time start = time_;
  const std::uint8_t miso = Reply(start);
  Advance(ByteTime(clock));
  Finish(mosi, start);
  return miso;
}

std::uint8_t Wire::Reply(sim::Time start) {
  constexpr std::uint8_t kOddStep = 37;
  if (chip_ == nullptr) return reply_ += kOddStep;
  chip_->AdvanceTo(start);
  return reply_ = chip_->NextMiso();
}

void Wire::Finish(std::uint8_t mosi, sim::Time start) {
  if (!selected_) return Complain("a byte was clocked with chip select high");
  if (chip_ != nullptr) chip_->Transfer(mosi, start, time_);
  selects_.back().push_back({start, time_, mosi, reply_});
}

void Wire::SetReset(Level level) { chip().SetResetPin(level); }

std::vector<sim::Time> Wire::VsyncFallsSince(sim::Time since) {
  constexpr std::chrono::milliseconds kPalField{20};
  std::vector<sim::Time> falls;
  for (sim::Time fall = chip().LastVsync().value_or(since); fall > since;
       fall -= kPalField) {
    falls.insert(falls.begin(), fall);
  }
  return falls;
}

sim::ChipModel& Wire::chip() {
  chip_->AdvanceTo(time_);
  return *chip_;
}

std::vector<Bytes> Wire::Mosi() const {
  std::vector<Bytes> all;
  for (const std::vector<WireByte>& select : selects_) {
    Bytes& bytes = all.emplace_back();
    for (const WireByte& byte : select) bytes.push_back(byte.mosi);
  }
  return all;
}

std::vector<WireByte> Wire::AllBytes() const {
  std::vector<WireByte> all;
  for (const std::vector<WireByte>& select : selects_) {
    all.insert(all.end(), select.begin(), select.end());
  }
  return all;
}

void Wire::Complain(std::string complaint) {
  if (std::count(complaints_.begin(), complaints_.end(), complaint) == 0) {
    complaints_.push_back(std::move(complaint));
  }
}

std::vector<std::string> Wire::Complaints() const {
  std::vector<std::string> all = complaints_;
  if (chip_ == nullptr) return all;
  for (const sim::Finding& finding : chip_->findings()) {
    all.push_back(ToString(finding));
  }
  return all;
}

}  // namespace osdkit::test
