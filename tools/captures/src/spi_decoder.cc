#include "osdkit/captures/spi_decoder.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"

namespace osdkit::captures {
namespace {

std::uint8_t Shifted(std::uint8_t byte, Level bit) {
  return static_cast<std::uint8_t>(byte << 1 | (bit == Level::kHigh ? 1 : 0));
}

bool IsFiller(std::uint8_t byte) { return byte == 0x00 || byte == 0xFF; }

}  // namespace

bool SpiDecoder::Sample(Time time, const Levels& now) {
  const bool selected = now.cs == Level::kLow;
  if (selected && !timeline_.selected()) {
    timeline_.Select(time);
    mode_.Select(time, last_.sclk == Level::kHigh);
  }
  if (selected) WatchMode(time, now);
  const bool rising = last_.sclk == Level::kLow && now.sclk == Level::kHigh;
  last_ = now;
  if (rising && !selected) clocked_while_deselected_ = true;
  // The chip needs no hold time, so a last edge may share a sample with the
  // rise of chip select.
  if (rising && (selected || byte_.bits == 7)) {
    if (now.mosi == Level::kUnknown) return false;
    ShiftIn(time, now);
  }
  if (!selected && timeline_.selected()) {
    if (byte_.bits != 0) ++cut_bytes_;
    byte_ = {};
    change_while_high_.reset();
    mode_.Deselect();
    timeline_.Deselect(time);
  }
  return true;
}

// Between bytes, a port may do as it likes.
void SpiDecoder::WatchMode(Time time, const Levels& now) {
  using enum ModeWatch::Phase;
  if (byte_.bits == 0) return;
  const bool was_high = last_.sclk == Level::kHigh;
  const bool is_high = now.sclk == Level::kHigh;
  if (now.mosi != last_.mosi) {
    if (was_high && is_high) {
      change_while_high_ = time;
    } else {
      mode_.CountChange(is_high ? kWithRise : was_high ? kWithFall : kInLow);
    }
  }
  if (is_high || !change_while_high_) return;
  const Time change = *std::exchange(change_while_high_, std::nullopt);
  mode_.CountChange(change - byte_.last_edge <= time - change ? kEarlyInHigh
                                                              : kLateInHigh);
}

void SpiDecoder::ShiftIn(Time time, const Levels& now) {
  if (byte_.bits == 0) {
    byte_.first_edge = time;
  } else {
    const Time period = time - byte_.last_edge;
    byte_.shortest_period = std::min(byte_.shortest_period, period);
    byte_.longest_period = std::max(byte_.longest_period, period);
  }
  byte_.last_edge = time;
  byte_.mosi = Shifted(byte_.mosi, now.mosi);
  byte_.miso = Shifted(byte_.miso, now.miso);
  byte_.has_miso = byte_.has_miso && now.miso != Level::kUnknown;
  if (++byte_.bits < 8) return;

  const Byte done = std::exchange(byte_, {});
  if (!IsFiller(done.mosi)) ++mosi_words_;
  if (!IsFiller(done.miso)) ++miso_words_;
  SpiByte value = {done.mosi};
  if (done.has_miso) value.miso = done.miso;
  // Eight edges span seven periods, and half a period lies at either end. The
  // periods differ by a sample, unless they hold a whole number of them.
  const Time period = (time - done.first_edge) / 7;
  timeline_.MeasuredByte(done.first_edge - period / 2,
                         time - done.first_edge + period, value,
                         done.longest_period - done.shortest_period);
}

void SpiDecoder::Finish() {
  mode_.Deselect();
  mode_.Report(timeline_);
  if (clocked_while_deselected_ && timeline_.summary().bytes == 0) {
    timeline_.Note(
        "The clock runs only while chip select is high, and the chip listens "
        "while it is low. Check its polarity, and the channels.");
  }
  if (cut_bytes_ == 0) return;
  timeline_.Note(absl::StrCat(
      "Selects that end in the middle of a byte: ", cut_bytes_,
      ". Check the channels, and sample at four times the clock or more."));
}

}  // namespace osdkit::captures
