// How the MS6469 model decodes and times its commands.

#include <algorithm>
#include <chrono>
#include <iterator>
#include <optional>
#include <string_view>

#include "has_finding.h"
#include "model_ms6469.h"
#include "video_timing.h"

namespace osdkit::sim {
namespace {

// A row of the command list, most significant bit first: digits are fixed, and
// each letter is a bit of the field with that name.
class Pattern {
 public:
  constexpr explicit Pattern(std::string_view bits) : bits_(bits) {
    for (const char bit : bits) {
      mask_ = (mask_ << 1) | static_cast<int>(bit == '0' || bit == '1');
      value_ = (value_ << 1) | static_cast<int>(bit == '1');
    }
  }

  constexpr bool Matches(int command) const {
    return (command & mask_) == value_;
  }

  constexpr int Field(char name, int command) const {
    int field = 0;
    auto shift = bits_.size();
    for (const char bit : bits_) {
      --shift;
      if (bit == name) field = (field << 1) | ((command >> shift) & 1);
    }
    return field;
  }

 private:
  std::string_view bits_;
  int mask_ = 0;
  int value_ = 0;
};

// Section 2.
constexpr Pattern kClear("00000000");
constexpr Pattern kDisplayControl("0001DLBB");
constexpr Pattern kBackground("00110BB0");
constexpr Pattern kTwoByteCommand("10xxxxxx");
constexpr Pattern kPosition("100000VVVVVHHHHH");
constexpr Pattern kWriteAddress("1000100RRRRCCCCC");
// VC0 is always set: the other two levels are prohibited.
constexpr Pattern kOutputLevel("1001000P000001C1");
constexpr Pattern kRowSize("100110000S00RRRR");
constexpr Pattern kOperatingMode("10110000TTTTTTTT");
constexpr Pattern kCharacters("110000B0");
constexpr Pattern kCharacter("0CCCCCCC");
constexpr Pattern kEndOfCharacters("01111111");

// Section 4.8.
constexpr int kModeWords[] = {0b1101'0001, 0b0000'0010, 0b1111'0001};

// Section 5.5.
constexpr Time kCommandTime = std::chrono::microseconds(2);
constexpr int kCharacterCycles = 21;
// The datasheet gives no limit; 500 kHz is assumed.
constexpr Time kShortestByte = std::chrono::microseconds(16);

}  // namespace

void ModelMs6469::OnByte(std::uint8_t mosi, Time length) {
  if (length < kShortestByte && !HasFinding(*this, Rule::kClockTooFast)) {
    Report(Rule::kClockTooFast, Severity::kWarning, "CLK");
  }
  byte_end_ = now() + length;
  switch (expect_) {
    case Expect::kCommand:
      TakeFirstByte(mosi);
      break;
    case Expect::kSecondByte:
      expect_ = Expect::kCommand;
      TakeSecondByte(mosi);
      break;
    case Expect::kCharacter:
      TakeCharacter(mosi, command_in_time_ && InTime());
      break;
  }
}

void ModelMs6469::OnDeselect() {
  if (expect_ == Expect::kSecondByte) {
    Report(Rule::kIncompleteCommand, Severity::kError, "command");
  }
}

bool ModelMs6469::InTime() {
  const std::string_view access =
      expect_ == Expect::kCharacter ? "character" : "command";
  if (now() < busy_until_) {
    return Report(busy_rule_, Severity::kError, access, busy_until_ - now());
  }
  if (now() >= slow_until_) return true;
  return Report(Rule::kCharacterNearVsync,
                quirks().drops_characters_near_vsync ? Severity::kError
                                                     : Severity::kWarning,
                access, slow_until_ - now());
}

// A forgiving model takes commands during a clear, which still runs its course.
void ModelMs6469::BeBusy(Rule rule, Time length) {
  slow_until_ = {};
  if (rule != Rule::kPowerOnBusy && byte_end_ + length < busy_until_) return;
  busy_rule_ = rule;
  busy_until_ = byte_end_ + length;
}

void ModelMs6469::TakeFirstByte(std::uint8_t byte) {
  first_byte_ = byte;
  command_in_time_ = InTime();
  if (kTwoByteCommand.Matches(byte)) {
    expect_ = Expect::kSecondByte;
  } else if (kCharacters.Matches(byte)) {
    expect_ = Expect::kCharacter;
  } else if (command_in_time_) {
    RunShortCommand(byte);
  } else if (kDisplayControl.Matches(byte)) {
    missed_oscillator_start_ = kDisplayControl.Field('L', byte) != 0;
  }
}

void ModelMs6469::TakeSecondByte(std::uint8_t byte) {
  const int command = first_byte_ << 8 | byte;
  if (command_in_time_) {
    RunLongCommand(command);
  } else if (kOperatingMode.Matches(command)) {
    host_owes_mode_ = false;  // It was sent, and its loss is reported.
  }
}

void ModelMs6469::RunShortCommand(std::uint8_t command) {
  const bool was_on = display_on();
  BeBusy(Rule::kCommandBusy, kCommandTime);
  if (kClear.Matches(command)) {
    Clear();
    host_owes_mode_ = true;
    BeBusy(Rule::kClearBusy, ClearTime());
    ++mutable_counters().clears;
  } else if (kDisplayControl.Matches(command)) {
    fields_.d = kDisplayControl.Field('D', command);
    fields_.lc = kDisplayControl.Field('L', command);
    missed_oscillator_start_ = false;
    fields_.bl = kDisplayControl.Field('B', command);
    if (fields_.d != 0 && !mode_set_ && host_owes_mode_) {
      Report(Rule::kOperatingModeMissing, Severity::kWarning,
             "display control");
    }
  } else if (kBackground.Matches(command)) {
    fields_.bs = kBackground.Field('B', command);
  } else {
    Report(Rule::kUnknownCommand, Severity::kError, "command");
  }
  if (was_on && !display_on()) ++mutable_counters().display_offs;
}

void ModelMs6469::RunLongCommand(int command) {
  BeBusy(Rule::kCommandBusy, kCommandTime);
  if (kPosition.Matches(command)) {
    fields_.v = kPosition.Field('V', command);
    fields_.h = kPosition.Field('H', command);
  } else if (kWriteAddress.Matches(command)) {
    SetWriteAddress(
        {kWriteAddress.Field('R', command), kWriteAddress.Field('C', command)});
  } else if (kOutputLevel.Matches(command)) {
    fields_.vpd = kOutputLevel.Field('P', command);
    fields_.vc = kOutputLevel.Field('C', command) << 1 | 1;
  } else if (kRowSize.Matches(command)) {
    const int row = kRowSize.Field('R', command);
    if (row >= kGrid.rows) {
      Report(Rule::kAddressOffScreen, Severity::kError, "row size");
      return;
    }
    fields_.s &= ~(1 << row);
    fields_.s |= kRowSize.Field('S', command) << row;
  } else if (kOperatingMode.Matches(command)) {
    TakeModeWord(kOperatingMode.Field('T', command));
  } else {
    Report(Rule::kUnknownCommand, Severity::kError, "command");
  }
}

void ModelMs6469::SetWriteAddress(Position address) {
  if (kGrid.Contains(address)) {
    address_ = address;
  } else {
    Report(Rule::kAddressOffScreen, Severity::kError, "write address");
  }
}

void ModelMs6469::TakeModeWord(int word) {
  if (std::find(std::begin(kModeWords), std::end(kModeWords), word) ==
      std::end(kModeWords)) {
    Report(Rule::kUnknownCommand, Severity::kError, "operating mode");
  }
  if (word != kModeWords[mode_words_seen_]) mode_words_seen_ = 0;
  if (word == kModeWords[mode_words_seen_]) ++mode_words_seen_;
  if (mode_words_seen_ == std::ssize(kModeWords)) {
    mode_set_ = true;
    mode_words_seen_ = 0;
  }
}

void ModelMs6469::TakeCharacter(std::uint8_t byte, bool in_time) {
  if (kEndOfCharacters.Matches(byte)) {
    expect_ = Expect::kCommand;
    BeBusy(Rule::kCommandBusy, kCommandTime);
    return;
  }
  if (!in_time) return;
  if (!kCharacter.Matches(byte) &&
      !Report(Rule::kUnknownCommand, Severity::kError, "character")) {
    return;
  }
  if (fields_.lc == 0 &&
      (missed_oscillator_start_ ||
       !Report(Rule::kOscillatorStopped, Severity::kError, "character"))) {
    return;
  }
  if (address_.col == kGrid.cols) {
    Report(Rule::kPastRowEnd, Severity::kWarning, "character");
    if (!forgiving()) return;
    address_ = {(address_.row + 1) % kGrid.rows, 0};
  }
  const Cell before = cell(address_);
  CorruptCell(address_,
              {.glyph = Glyph{byte},
               .style = {.blink = kCharacters.Field('B', first_byte_) != 0}});
  CountCellWrite(cell(address_) != before);
  BeBusyWithCharacter();
  ++address_.col;
}

// TB2, and TB2' for a character that meets vertical sync.
void ModelMs6469::BeBusyWithCharacter() {
  const bool on = fields_.d != 0;
  BeBusy(Rule::kCharacterBusy,
         kCommandTime + Cycles(kCharacterCycles * SizeOf(address_.row)) +
             (on ? kHsyncPulse : Time()));
  const std::optional<VideoStandard> standard = timing();
  if (on && standard && TimingOf(*standard).InVsync(byte_end_)) {
    slow_until_ = byte_end_ + Cycles(kCharacterCycles * SizeOf(0)) +
                  TimingOf(*standard).line;
  }
}

}  // namespace osdkit::sim
