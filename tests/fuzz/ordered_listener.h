// What every reader of captures promises, for their fuzz targets.

#pragma once

#include <string_view>
#include <utility>

#include "fuzz.h"
#include "osdkit/captures/capture.h"

namespace osdkit::fuzz {

class OrderedListener final : public captures::SpiListener {
 public:
  using Time = captures::Time;

  void Select(Time time) override {
    Advance(time, /*needs_select=*/false);
    selected_ = true;
  }
  void Byte(Time start, Time end, const captures::SpiByte&) override {
    Advance(start, /*needs_select=*/true);
    Advance(end, /*needs_select=*/true);
  }
  void Deselect(Time time) override {
    Advance(time, /*needs_select=*/true);
    selected_ = false;
  }

  bool selected() const { return selected_; }

 private:
  void Advance(Time time, bool needs_select) {
    OSDKIT_FUZZ_CHECK(time >= now_ && selected_ == needs_select);
    now_ = time;
  }

  Time now_ = {};
  bool selected_ = false;
};

// The capture is refused with its name, or gives ordered events.
inline void CheckReading(std::string_view name, std::string_view capture,
                         const captures::ReadOptions& options) {
  auto file =
      internal::InputFile::FromMemory(name, capture, captures::kCaptureFile);
  if (!file.ok()) return;
  const std::string prefix = file->name() + ":";
  OrderedListener listener;
  const auto summary = ReadCapture(*std::move(file), options, listener);
  OSDKIT_FUZZ_CHECK(summary.ok()
                        ? !listener.selected()
                        : summary.status().message().find(prefix) == 0);
}

}  // namespace osdkit::fuzz
