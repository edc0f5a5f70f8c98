#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>
#include <string_view>

#include "absl/types/span.h"
#include "osdkit/clock.h"
#include "osdkit/device.h"
#include "osdkit/internal/packed_cell.h"
#include "osdkit/screen_buffer.h"

namespace osdkit {
namespace internal {
class LargeRows;
}  // namespace internal

// The base of every backend. It draws into a ScreenBuffer, keeps the health and
// the events, and makes Init() and Flush() loops over Step().
//
// Backend, in backend.h, does the rest too. Without it, a backend implements
// BeginInit(), which moves `mutable_health().state` on from kUninitialized;
// Step(), which sends the changed cells of screen() and ends in bounded time
// with `done` or an error; Configure() and settings().
class BufferedDevice : public OsdDevice {
 public:
  BufferedDevice(const BufferedDevice&) = delete;
  BufferedDevice& operator=(const BufferedDevice&) = delete;

  using OsdDevice::Print;
  using OsdDevice::Put;
  using OsdDevice::SetCharset;

  const Capabilities& capabilities() const override { return capabilities_; }
  Grid grid() const override { return grid_; }
  Status Init() override;
  DrawResult Clear() override;
  DrawResult Print(const Place& place, std::string_view text,
                   Style style) override;
  DrawResult Put(const Place& place, absl::Span<const Glyph> glyphs,
                 Style style) override;
  Status Flush() override;
  void Present() override;
  Status SetCharset(const Charset& charset) override;
  const Charset& charset() const override { return *charset_; }
  void SetStrictness(Strictness strictness) override {
    strictness_ = strictness;
  }
  Status SetUpkeep(const Upkeep& upkeep) override;
  Health health() const override { return health_; }
  Events TakeEvents() override;

 protected:
  // `capabilities`, `clock` and the memory behind `screen` must be constructed
  // already and outlive the device. `screen` has a cell for each of the PAL
  // grid's, which is the largest. The grid starts as that one.
  BufferedDevice(const Capabilities& capabilities, ScreenBuffer screen,
                 Clock& clock);
  BufferedDevice(const Capabilities&&, ScreenBuffer, Clock&) = delete;
  ~BufferedDevice() = default;

  ScreenBuffer& screen() { return screen_; }
  const ScreenBuffer& screen() const { return screen_; }
  Clock& clock() const { return clock_; }
  const Upkeep& upkeep() const { return upkeep_; }
  Health& mutable_health() { return health_; }
  Events& mutable_events() { return events_; }

  // Changes grid(), and raises Events::grid_changed if it differs.
  void SetGrid(const Grid& grid);

  // Steps and sleeps until the device is done or fails.
  Status RunUntilDone();

  // Whether this Step() is one of RunUntilDone(), and whether a later one.
  // Those should take on no new periodic work, or a slow bus might never catch
  // up.
  bool blocking() const { return loop_ != Loop::kNone; }
  bool continuing() const { return loop_ == Loop::kLaterStep; }

 private:
  friend class internal::LargeRows;

  enum class Loop : std::uint8_t { kNone, kFirstStep, kLaterStep };

  // The fast path of Print() and Put(), in quick_drawing.cc.
  template <typename Element>
  class QuickRow;
  DrawResult PrintUnlisted(const Place& place, std::string_view text,
                           Style style);

  // The same calls for every case, in drawing.cc.
  DrawResult PrintAny(const Place& place, std::string_view text, Style style);
  DrawResult PutAny(const Place& place, absl::Span<const Glyph> glyphs,
                    Style style);
  // Checks what both share. Returns the frame's stamp, with the packed
  // attributes that the chip has of `style`.
  unsigned BeginDraw(const Place& place, Style style, DrawResult& result) const;

  // Small members come first, where a Cortex-M reaches them with short code.
  Strictness strictness_ = Strictness::kBestEffort;
  Loop loop_ = Loop::kNone;
  // The attributes that the chip has.
  internal::PackedCell styles_;
  internal::Stamps stamps_;
  // That of the empty cells, as a charset may be changed in place and set
  // again.
  Glyph blank_;
  Events events_;
  Health health_;
  ScreenBuffer screen_;
  const Capabilities& capabilities_;
  Clock& clock_;
  const Charset* charset_;
  Grid grid_;
  Upkeep upkeep_;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
