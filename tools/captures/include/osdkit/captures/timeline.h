#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "osdkit/captures/capture.h"

namespace osdkit::captures {

// A byte at the chips' fastest clock, 10 MHz.
inline constexpr Time kShortestByte(800);

// Turns what a reader finds into what a listener is promised: selects that are
// opened and closed, and times that start at zero or later and do not overlap.
// Analysers round their times, so an event that comes early is put off.
class Timeline {
 public:
  explicit Timeline(SpiListener& listener) : listener_(listener) {}

  void Select(Time time) {
    Deselect();
    if (summary_.selects++ == 0) summary_.origin = std::min(time, Time(0));
    selected_ = true;
    listener_.Select(AdvanceTo(time));
  }

  void Byte(Time start, Time length, const SpiByte& byte) {
    if (!selected_) Select(start);
    ++summary_.bytes;
    const Time begin = AdvanceTo(start);
    // No capture, however odd, makes the time overflow.
    now_ = begin + std::min(length, 2 * kLatestTime - begin);
    listener_.Byte(begin, now_, byte);
  }

  // For a length that an analyser measured, to within a sample. The clock gets
  // the benefit of that doubt, up to a tenth of the fastest byte.
  void MeasuredByte(Time start, Time length, const SpiByte& byte,
                    std::optional<Time> sample_period = {}) {
    constexpr Time kMostDoubt = kShortestByte / 10;
    if (sample_period && length < kShortestByte) {
      const Time doubt = std::min(*sample_period, kMostDoubt) * 8 / 7 + Time(1);
      length = std::min(length + doubt, kShortestByte);
    } else if (std::chrono::abs(length - kShortestByte) < kMostDoubt) {
      length = kShortestByte;
    }
    Byte(start, length, byte);
  }

  void Deselect(Time time) {
    AdvanceTo(time);
    Deselect();
  }

  // Straight after the last byte.
  void Deselect() {
    if (std::exchange(selected_, false)) listener_.Deselect(now_);
  }

  void Note(std::string note) { summary_.notes.push_back(std::move(note)); }
  void SetFault(const WireFault& fault) { summary_.fault = fault; }
  void SetLacksSelects() { summary_.lacks_selects = true; }

  bool selected() const { return selected_; }
  const CaptureSummary& summary() const { return summary_; }

 private:
  Time AdvanceTo(Time time) {
    return now_ = std::max(now_, time - summary_.origin);
  }

  SpiListener& listener_;
  CaptureSummary summary_;
  Time now_ = {};
  bool selected_ = false;
};

}  // namespace osdkit::captures
