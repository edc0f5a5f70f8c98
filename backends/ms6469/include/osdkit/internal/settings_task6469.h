#pragma once

#include <cstdint>
#include <iterator>

#include "osdkit/internal/commands6469.h"
#include "osdkit/internal/work.h"

namespace osdkit::internal {

// The position that centres the grid in NTSC with a 7 MHz oscillator, in the
// chip's steps of 12 pixels and 9 lines.
inline constexpr int kUsualHorizontalStep = 5;
inline constexpr int kUsualVerticalStep = 3;

// What the user wants of an MS6469, as the commands that say so.
struct Wanted6469 {
  // Medium blinking.
  DisplayControl display = display_control::kDisplayOn |
                           display_control::kOscillatorOn |
                           display_control::kBlinking.Of(2);
  // Black framing, which is legible over any picture.
  BackgroundControl background = background_control::kKind.Of(1);
  DisplayPosition position =
      display_position::kVertical.Of(kUsualVerticalStep) |
      display_position::kHorizontal.Of(kUsualHorizontalStep);
  OutputLevel level{0};
  std::uint16_t double_rows = 0;
};

// Sends the commands that the chip may not have, and display control last.
class SettingsTask6469 {
 public:
  explicit SettingsTask6469(const Wanted6469& wanted) : wanted_(wanted) {}

  const Wanted6469& wanted() const { return wanted_; }
  void SetWanted(const Wanted6469& wanted);
  DisplayControl display_on_chip() const { return display_on_chip_; }

  // Decides display control, by whether cells are about to be written.
  void UpdateDisplay(Overlay overlay, bool has_cells);

  // Both leave `wait` after each command. The second is as
  // CellWriter::AddRefresh(): all that the row needs to be seen.
  Work Prepare(BatchWriter& writer, Micros32 wait);
  int AddRefresh(BatchWriter& writer, Micros32 wait, int row, int item) const;

  void OnFailed();
  void OnChipReset();

 private:
  // The commands, in the order that they are sent.
  enum Slot : std::uint8_t {
    kLevelSlot = std::size(kOperatingMode),
    kPositionSlot,
    kBackgroundSlot,
    kFirstRowSlot,
    kDisplaySlot = kFirstRowSlot + kRows6469,
  };

  CommandWord CommandAt(int slot) const;

  // A bit for each Slot.
  std::uint32_t unsent_ = 0;
  // Once `unsent_` is sent.
  DisplayControl display_on_chip_{0};
  Wanted6469 wanted_;
};

}  // namespace osdkit::internal
