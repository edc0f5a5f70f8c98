#include "spi_decoder.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"

namespace osdkit::captures {
namespace {

std::uint8_t Shifted(std::uint8_t byte, Level bit) {
  return static_cast<std::uint8_t>(byte << 1 | (bit == Level::kHigh ? 1 : 0));
}

}  // namespace

void ModeWatch::Select(Time time, Level idle_clock) {
  select_ = {
      .kind = idle_clock == Level::kHigh ? Garbling::kMode2 : Garbling::kMode1,
      .first_time = time};
}

void ModeWatch::CountChange(bool at_rising_edge) {
  for (Changes* changes : {&in_select_, &in_all_}) {
    ++(at_rising_edge ? changes->at_edge : changes->elsewhere);
  }
}

void ModeWatch::Deselect() {
  const Changes changes = std::exchange(in_select_, {});
  if (changes.at_edge == 0) return;
  if (changes.elsewhere != 0) ++mixed_selects_;
  if (fault_.selects == 0) fault_ = select_;
  ++fault_.selects;
}

void ModeWatch::Report(Timeline& timeline) const {
  // The second is a port that only some selects find in the wrong mode.
  if (in_all_.at_edge > in_all_.elsewhere ||
      fault_.selects > 2 * mixed_selects_) {
    timeline.SetFault(fault_);
  } else if (fault_.selects != 0) {
    timeline.Note(absl::StrCat(
        "Changes of MOSI too near the rising clock edge to be sure of the "
        "bit: ",
        in_all_.at_edge, ". Sample at four times the clock or more."));
  }
}

bool SpiDecoder::Sample(Time time, const Levels& now) {
  const bool selected = now.cs == Level::kLow;
  if (selected && !timeline_.selected()) {
    timeline_.Select(time);
    mode_.Select(time, last_.sclk);
  }
  if (selected) WatchMode(time, now);
  const bool rising = last_.sclk == Level::kLow && now.sclk == Level::kHigh;
  last_ = now;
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

// A change belongs to the rising edge if it comes with it, or in the first half
// of the high time after it. Between bytes, a port may do as it likes.
void SpiDecoder::WatchMode(Time time, const Levels& now) {
  if (byte_.bits == 0) return;
  if (now.mosi != last_.mosi) {
    if (now.sclk != Level::kHigh) {
      mode_.CountChange(/*at_rising_edge=*/false);
    } else if (last_.sclk == Level::kLow) {
      mode_.CountChange(/*at_rising_edge=*/true);
    } else {
      change_while_high_ = time;
    }
  }
  if (now.sclk == Level::kHigh || !change_while_high_) return;
  mode_.CountChange(*change_while_high_ - byte_.last_edge <=
                    time - *change_while_high_);
  change_while_high_.reset();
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
  if (cut_bytes_ == 0) return;
  timeline_.Note(absl::StrCat(
      "Selects that end in the middle of a byte: ", cut_bytes_,
      ". Check the channels, and sample at four times the clock or more."));
}

}  // namespace osdkit::captures
