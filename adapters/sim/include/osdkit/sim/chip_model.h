#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "osdkit/capabilities.h"
#include "osdkit/cell.h"
#include "osdkit/font.h"
#include "osdkit/layout.h"
#include "osdkit/pins.h"
#include "osdkit/sim/finding.h"
#include "osdkit/sim/model_options.h"
#include "osdkit/sim/screen.h"
#include "osdkit/sim/time.h"

namespace osdkit::sim {

// Values by their datasheet names; docs/models.md lists them.
using Registers = std::map<std::string, int, std::less<>>;

// What a model has done since it was made.
struct ModelCounters {
  // Writes to display memory, and those that left a cell different.
  std::int64_t cell_writes = 0;
  std::int64_t cell_changes = 0;
  // Those outside vertical blanking with the display on, which can dim it.
  std::int64_t writes_outside_blanking = 0;
  // Clear commands, and resets by command or pin.
  std::int64_t clears = 0;
  std::int64_t resets = 0;
  // Times that a command turned the display off, a reset included.
  std::int64_t display_offs = 0;
  // Store commands for lasting and for volatile glyphs, lost ones included.
  std::int64_t nvm_stores = 0;
  std::int64_t sram_stores = 0;
  std::int64_t glyph_loads = 0;

  friend bool operator==(const ModelCounters&, const ModelCounters&) = default;
};

// A chip, from its datasheet: it takes timed bytes, keeps registers and
// memories, is busy for the longest documented time, and reports each broken
// rule. Its memory use is flat. No call waits. A time before now() counts as
// now().
class ChipModel {
 public:
  ChipModel(const ChipModel&) = delete;
  ChipModel& operator=(const ChipModel&) = delete;
  virtual ~ChipModel() = default;

  // In lower case, as MakeModel() takes it.
  virtual std::string_view name() const = 0;

  // ---- The pins. A SimBus drives them for you.

  // Chip select falls.
  void Select(Time time);
  // Clocks one byte, whose eight clock periods last from `start` to `end`, and
  // returns what MISO carried. A chip that is not selected ignores it.
  std::uint8_t Transfer(std::uint8_t mosi, Time start, Time end);
  // What Transfer() would return for a byte that starts now, for a caller that
  // shifts MISO out before it knows MOSI.
  std::uint8_t NextMiso() const {
    return listening_ ? Answer() : floating_miso_;
  }
  // Chip select rises.
  void Deselect(Time time);
  // Lets time pass. Every call below acts at now().
  void AdvanceTo(Time time);
  Time now() const { return now_; }

  // Drives RESET, or the MS6469's PCL. Low holds the chip in reset.
  void SetResetPin(Level level);
  void SetVideo(Video video) { video_ = video; }
  Video video() const { return video_; }
  // When VSYNC last fell, which starts vertical blanking. Empty before the
  // first edge, and while the chip has no sync.
  std::optional<Time> LastVsync() const;

  // ---- The rules.

  // In the order in which each was first broken.
  absl::Span<const Finding> findings() const { return findings_; }
  bool HasErrors() const;
  void ClearFindings() { findings_.clear(); }

  // ---- The state.

  // All of display memory, and the part of it that fits the picture. Neither
  // depends on whether the display is on.
  Screen memory() const { return Copy(memory_grid()); }
  Screen screen() const { return Copy(visible_grid()); }
  virtual Grid memory_grid() const = 0;
  virtual Grid visible_grid() const = 0;
  // Throws std::out_of_range outside memory_grid().
  virtual Cell cell(Position position) const = 0;
  // Whether the cell holds what .expect files leave out: glyph 00 or 20
  // without attributes on a 7456; 10 or 7E, blinking or not, on an MS6469.
  virtual bool IsBlank(Cell cell) const = 0;
  // Whether the chip is set to show its cells.
  virtual bool display_on() const = 0;
  // What the chip adds to the video.
  virtual Overlay overlay(BlinkPhase phase) const = 0;

  // Character memory, or the ROM.
  virtual absl::Span<const GlyphBitmap> glyphs() const = 0;
  // How many store commands named `glyph`.
  virtual std::int64_t stores(Glyph /*glyph*/) const { return 0; }

  // Every register, and just those that decide how the picture looks.
  virtual Registers registers() const = 0;
  virtual Registers settings() const = 0;
  // Whether the chip is in auto-increment, taking bytes as data.
  virtual bool in_run() const { return false; }
  const ModelCounters& counters() const { return counters_; }

  // ---- Faults. The host cannot know of them, so traffic that a chip misses
  // for lack of power breaks no rule.

  // Loses registers, display memory, volatile glyphs and a glyph being stored.
  // MISO then floats at `miso` until PowerOn(), which starts the usual reset.
  void PowerOff(Level miso = Level::kLow);
  void PowerOn();
  bool powered() const { return powered_; }
  // The same loss, after which the chip is deaf for `length` and then idle.
  void Brownout(Time length = std::chrono::milliseconds(50),
                Level miso = Level::kLow);
  // Gives every cell another glyph, and not a blank one. `seed` picks them.
  void Scramble(std::uint32_t seed = 0);
  // Overwrites a cell, dropping what the chip cannot hold. Throws as cell().
  virtual void CorruptCell(Position position, Cell cell) = 0;
  // Flips one bit of display memory or of the registers. Every number picks a
  // bit, and consecutive numbers reach them all.
  virtual void FlipCellBit(std::uint32_t number) = 0;
  virtual void FlipRegisterBit(std::uint32_t number) = 0;
  // The next `count` stores take their time and change nothing.
  virtual void LoseStores(std::int64_t /*count*/) {}
  void SetQuirks(Quirks quirks) { quirks_ = quirks; }
  const Quirks& quirks() const { return quirks_; }

 protected:
  // Why the chip goes back to its defaults.
  enum class ResetCause : std::uint8_t { kPowerLoss, kPowerOn, kPin };

  explicit ChipModel(const ModelOptions& options);

  // A chip that is listening gets these, with now() at the edge, or at the
  // start of a byte that lasts for `length`.
  virtual void OnSelect() = 0;
  virtual std::uint8_t Answer() const { return 0; }
  virtual void OnByte(std::uint8_t mosi, Time length) = 0;
  virtual void OnDeselect() = 0;
  // kPowerLoss leaves the chip idle; the others make it busy.
  virtual void OnReset(ResetCause cause) = 0;
  // now() has changed.
  virtual void OnAdvance() {}
  // The standard that times VSYNC; empty while there is no sync.
  virtual std::optional<VideoStandard> timing() const = 0;

  // Records a broken rule, and returns whether to apply the access all the
  // same: after a warning, or on a forgiving model. `access` is a literal.
  bool Report(Rule rule, Severity severity, std::string_view access,
              Time too_early = {});
  bool forgiving() const { return tolerance_ == Tolerance::kForgiving; }
  // Counts a write to display memory.
  void CountCellWrite(bool changed);
  ModelCounters& mutable_counters() { return counters_; }

 private:
  // Only osdkit's own models override it.
  virtual Time shortest_reset_pulse() const {
    return std::chrono::microseconds(1);
  }

  Screen Copy(Grid grid) const;
  void LosePower(Level miso);

  Tolerance tolerance_;
  Video video_;
  Quirks quirks_;
  Time now_ = {};
  Time deaf_until_ = {};
  Time excused_until_ = {};
  std::optional<Time> reset_low_since_;
  bool powered_ = true;
  bool listening_ = false;
  std::uint8_t floating_miso_ = 0;
  std::vector<Finding> findings_;
  ModelCounters counters_;
};

// "at7456e", "dp7456", "ms6469" and "max7456".
absl::Span<const std::string_view> ModelNames();

// The model of the chip called `name`. InvalidArgument, with the cause, for
// another name, a font that does not fit, or an oscillator out of range.
absl::StatusOr<std::unique_ptr<ChipModel>> MakeModel(
    std::string_view name, const ModelOptions& options = {});

}  // namespace osdkit::sim
