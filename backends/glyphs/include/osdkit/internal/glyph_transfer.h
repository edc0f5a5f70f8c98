#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/cell.h"
#include "osdkit/font.h"
#include "osdkit/internal/link.h"

namespace osdkit::internal {

// A chip's way to move one glyph, in as many batches as the budget needs. The
// overlay is off for each batch, and may be on between two.
class GlyphTransfer {
 public:
  enum class Kind : std::uint8_t {
    kRead,
    kCompare,
    // Compares a few bytes first, as a difference is likely.
    kGlance,
    kWrite,
  };

  // The first byte that was not as it should be.
  struct Difference {
    std::uint8_t index = 0;
    std::uint8_t value = 0;

    friend bool operator==(Difference, Difference) = default;
  };

  // `destination` is `bitmap` for Kind::kRead.
  void Begin(Kind kind, Glyph glyph, const GlyphBitmap& bitmap,
             GlyphBitmap* destination) {
    order_ = {&bitmap, destination, glyph, kind};
    Restart(kind);
  }
  // The same glyph again.
  void Restart(Kind kind) {
    order_.kind = kind;
    state_ = {.running = true};
  }
  // Anything may happen to the chip before the next glyph.
  void Stop() {
    state_.running = false;
    shadow_known_ = false;
  }
  // The overlay has been on since the last batch.
  void OnInterrupted() { state_.loaded = false; }

  Kind kind() const { return order_.kind; }
  Glyph glyph() const { return order_.glyph; }
  bool running() const { return state_.running; }
  // After a comparison.
  bool differs() const { return state_.difference.has_value(); }
  std::optional<Difference> difference() const { return state_.difference; }
  // After a write: the glyph that it was seen to go to instead.
  std::optional<Glyph> stray() const { return state_.stray; }
  // In a write: the chip has been told nothing that lasts.
  bool before_store() const { return state_.bytes_done < kGlyphBytes; }

  // Adds to the empty batch, if there is room.
  virtual void Prepare(Link& link) = 0;
  // Returns Cause::kNoChip if it has had to report the chip as lost, and
  // Cause::kVerifyFailed after a store that went to another glyph.
  virtual Cause OnSent(Link& link) = 0;

 protected:
  struct Order {
    const GlyphBitmap* bitmap = nullptr;
    GlyphBitmap* destination = nullptr;
    Glyph glyph = {};
    Kind kind = Kind::kRead;
  };
  struct State {
    bool running = false;
    std::optional<Difference> difference = {};
    // The chip is ready to have this glyph read.
    bool loaded = false;
    std::uint8_t bytes_done = 0;
    std::optional<Glyph> stray = {};
  };

  ~GlyphTransfer() = default;

  const Order& order() const { return order_; }
  State& state() { return state_; }
  // A glyph has been loaded since the last Stop().
  bool shadow_known() const { return shadow_known_; }
  void OnLoaded() { shadow_known_ = true; }

 private:
  Order order_;
  State state_;
  bool shadow_known_ = false;
};

}  // namespace osdkit::internal
