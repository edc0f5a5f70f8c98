#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>

#include "osdkit/sim/time.h"

namespace osdkit::sim {

// A rule of a datasheet. Later releases may append rules.
enum class Rule : std::uint8_t {
  // Every chip.
  kPowerOnBusy,
  kClearBusy,
  kResetPulseTooShort,
  kClockTooFast,
  kAddressOffScreen,

  // The 7456 family.
  kSoftwareResetBusy,
  kDisplayOffBusy,
  kDisplayOnBusy,
  kStoreBusy,
  kLoadBusy,
  kCharacterMemoryWithDisplayOn,
  kSplitRun,
  kUnframedRun,
  kReadInRun,
  kPageBitInRun,
  kUnknownRegister,
  kBlackLevelNotRead,

  // The MS6469.
  kCommandBusy,
  kCharacterBusy,
  kCharacterNearVsync,
  kOscillatorStopped,
  kPastRowEnd,
  kUnknownCommand,
  kIncompleteCommand,
  kOperatingModeMissing,

  // The AT7456E.
  kWriteInGlyphLoad,
  kStrayGlyphLoad,
};

// The rule's name, such as "display-off-busy".
std::string_view Name(Rule rule);
// What the datasheet says, in a sentence.
std::string_view Reason(Rule rule);
// What a driver should do instead, in a sentence.
std::string_view Cure(Rule rule);

// How much a broken rule matters.
enum class Severity : std::uint8_t {
  // It works on the model, but the datasheet does not promise it: say, an
  // access after the busy time, before the fixed wait, and without a poll.
  kWarning,
  // The chip may drop or damage the access.
  kError,
};

// "warning" or "error".
std::string_view Name(Severity severity);

// All the times that one rule was broken with one severity.
struct Finding {
  Rule rule = {};
  Severity severity = Severity::kError;
  std::int64_t count = 0;
  Time first_time = {};
  // The register or command of the first time, such as "CMAH". Static storage.
  std::string_view first_access = {};
  // The most by which an access came too early: before the end of the busy time
  // for an error, of the fixed wait for a warning. Zero for other rules.
  Time too_early = {};

  friend bool operator==(const Finding&, const Finding&) = default;
};

// Three lines, without a last newline: what happened, the reason and the cure.
std::string ToString(const Finding& finding);
std::ostream& operator<<(std::ostream& out, const Finding& finding);
std::ostream& operator<<(std::ostream& out, Rule rule);

}  // namespace osdkit::sim
