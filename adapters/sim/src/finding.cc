#include "osdkit/sim/finding.h"

#include <sstream>

namespace osdkit::sim {
namespace {

struct Description {
  Rule rule;
  std::string_view name;
  std::string_view reason;
  std::string_view cure;
};

constexpr Description kDescriptions[] = {
    {Rule::kPowerOnBusy, "power-on-busy",
     "The chip takes no access while it resets after power-on or the RESET "
     "pin.",
     "On a 7456, wait 50 ms or poll STAT until bits 6 and 5 clear. On an "
     "MS6469, wait 20 + 3456/f us."},
    {Rule::kClearBusy, "clear-busy",
     "While display memory is being cleared, a 7456 takes no write to VM0 or "
     "the display registers, and an MS6469 no command.",
     "On a 7456, wait 40 us (after the next vertical sync, if DMM[1] is set) "
     "or poll DMM[2]. On an MS6469, wait 10 + 3456/f us."},
    {Rule::kResetPulseTooShort, "reset-pulse-too-short",
     "RESET must stay low for at least 1 us, and a MAX7456's is assumed to "
     "need 50 ms.",
     "Hold the pin low for longer."},
    {Rule::kClockTooFast, "clock-too-fast",
     "A 7456 is specified for 10 MHz, though shipping firmware goes a tenth "
     "over that. The MS6469's datasheet gives no limit, and 500 kHz is "
     "assumed to be safe.",
     "Lower the SPI clock."},
    {Rule::kAddressOffScreen, "address-off-screen",
     "Display memory has 480 cells on a 7456, and 12 rows of 24 on an MS6469.",
     "Clip text to the grid."},
    {Rule::kSoftwareResetBusy, "software-reset-busy",
     "Any SPI operation during a software reset, a read too, has unpredictable "
     "results.",
     "Wait 100 us after setting VM0[1], and only then poll."},
    {Rule::kDisplayOffBusy, "display-off-busy",
     "Turning the display off sets STAT[5] for up to 18 us, and writes to VM0 "
     "and the character registers are ignored meanwhile.",
     "Wait 30 us after clearing VM0[3], or poll STAT[5]."},
    {Rule::kDisplayOnBusy, "display-on-busy",
     "Turning the display on sets STAT[5] for up to 4 us, and writes to VM0 "
     "are ignored meanwhile.",
     "Wait 10 us after setting VM0[3], or poll STAT[5]."},
    {Rule::kStoreBusy, "store-busy",
     "Storing a glyph sets STAT[5] for milliseconds, and writes to VM0 and the "
     "character registers are ignored meanwhile.",
     "Wait 5 ms after CMM = A0 (12 ms on a MAX7456), or poll STAT[5]."},
    {Rule::kLoadBusy, "load-busy",
     "Loading a glyph sets STAT[5] for up to 22 us. Meanwhile the shadow RAM "
     "is not ready, and writes to VM0 and the character registers are ignored.",
     "Wait 30 us after CMM = 50, or poll STAT[5]."},
    {Rule::kCharacterMemoryWithDisplayOn, "character-memory-with-display-on",
     "Writes to the character registers are ignored while VM0[3] is set.",
     "Clear VM0[3] and wait 30 us first."},
    {Rule::kSplitRun, "split-run",
     "A select that opens in auto-increment carries one byte; what more do is "
     "undefined. Either a paired run was split, or a run was never ended.",
     "Keep a paired run under one select, and end each run with FF before any "
     "other access."},
    {Rule::kUnframedRun, "unframed-run",
     "Bare bytes streamed under the select that started auto-increment are "
     "taken as register addresses.",
     "Raise chip select after each byte, or put DMDI's address before each."},
    {Rule::kReadInRun, "read-in-run",
     "Reads are invalid until auto-increment has ended.",
     "End the run with FF first."},
    {Rule::kPageBitInRun, "page-bit-in-run",
     "CA[8], bit 4 of the attribute byte, cannot be set in auto-increment.",
     "Write that attribute byte directly, in 8-bit mode. If no second glyph "
     "page is meant, leave the bit clear, or turn on the shim's mask."},
    {Rule::kUnknownRegister, "unknown-register",
     "The register map has no such write address.",
     "Check the address, and that no byte before it was lost."},
    {Rule::kBlackLevelNotRead, "black-level-not-read",
     "OSDBL[3:0] is a factory trim that must not be changed.",
     "Read OSDBL, change bit 4, and write it back."},
    {Rule::kCommandBusy, "command-busy",
     "The MS6469 is busy for 2 us after each command.",
     "Leave 2 us before the next byte."},
    {Rule::kCharacterBusy, "character-busy",
     "After a character the MS6469 is busy for 2 + 21*S/f us, and for a sync "
     "pulse of 4.7 us more while the display is on.",
     "Leave that gap after every character."},
    {Rule::kCharacterNearVsync, "character-near-vsync",
     "During vertical sync, with the display on, a character can keep the "
     "MS6469 busy for a whole line.",
     "Leave 75 us after every character, or write with the display off."},
    {Rule::kOscillatorStopped, "oscillator-stopped",
     "Characters cannot be written while the LC oscillator is stopped.",
     "Set LC in the display control command first."},
    {Rule::kPastRowEnd, "past-row-end",
     "The datasheet does not say where the address goes after a row's last "
     "column.",
     "Send a write address for each row."},
    {Rule::kUnknownCommand, "unknown-command",
     "The command list has no such bits, or prohibits them.",
     "Check the command, and that no dummy byte was clocked. Characters must "
     "share a select with their command, and end with 7F before another."},
    {Rule::kIncompleteCommand, "incomplete-command",
     "Chip select must stay low for both bytes of a 2-byte command.",
     "Send both bytes under one select."},
    {Rule::kOperatingModeMissing, "operating-mode-missing",
     "The three operating mode words are needed after power-on, and are "
     "assumed to be needed again after a clear.",
     "Send B0 D1, B0 02 and B0 F1 before turning the display on."},
    {Rule::kWriteInGlyphLoad, "write-in-glyph-load",
     "DMM[7] lasts until the store that ends it, and the datasheet's procedure "
     "writes no other register meanwhile.",
     "Set CMAH and CMAL before DMM[7], and write CMM = A0 straight after the "
     "54th byte. If no glyph is meant, leave DMM[7] clear, or turn on the "
     "shim's mask."},
    {Rule::kStrayGlyphLoad, "stray-glyph-load",
     "DMM[7] means nothing on a MAX7456, but makes an AT7456E take the next 54 "
     "selects as a glyph, so that the accesses after it are lost.",
     "Leave DMM[7] clear, or turn on the shim's mask "
     "(OSDKIT_SHIM_MASK_AT7456E_BITS, or --shim --mask to try it)."},
};

const Description& Describe(Rule rule) {
  static constexpr Description kUnknown = {{}, "unknown"};
  for (const Description& description : kDescriptions) {
    if (description.rule == rule) return description;
  }
  return kUnknown;
}

}  // namespace

std::string_view Name(Rule rule) { return Describe(rule).name; }
std::string_view Reason(Rule rule) { return Describe(rule).reason; }
std::string_view Cure(Rule rule) { return Describe(rule).cure; }

std::string_view Name(Severity severity) {
  return severity == Severity::kError ? "error" : "warning";
}

std::string ToString(const Finding& finding) {
  std::ostringstream out;
  out << finding;
  return out.str();
}

std::ostream& operator<<(std::ostream& out, const Finding& finding) {
  out << Name(finding.severity) << ": " << finding.rule << ", " << finding.count
      << (finding.count == 1 ? " time" : " times") << ", first at "
      << ToString(finding.first_time) << " (" << finding.first_access << ")";
  if (finding.too_early > Time::zero()) {
    out << ", up to " << ToString(finding.too_early) << " too early";
  }
  return out << "\n  Why:  " << Reason(finding.rule)
             << "\n  Cure: " << Cure(finding.rule);
}

std::ostream& operator<<(std::ostream& out, Rule rule) {
  return out << Name(rule);
}

}  // namespace osdkit::sim
