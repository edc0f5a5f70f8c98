#include "osdkit/internal/raw_access6469.h"

#include <array>
#include <cstdint>
#include <optional>

#include "osdkit/internal/exchange.h"
#include "osdkit/internal/settings6469.h"

namespace osdkit::internal {
namespace {

constexpr Status kNoSuchCommand(Cause::kInvalidArgument,
                                "the MS6469 has no such command");

std::optional<Command> CommandOf(absl::Span<const std::uint8_t> bytes) {
  constexpr std::uint8_t kTwoByteFlag = 0x80;
  if (bytes.empty()) return std::nullopt;
  const bool two_bytes = (bytes[0] & kTwoByteFlag) != 0;
  if (bytes.size() != (two_bytes ? 2U : 1U)) return std::nullopt;
  return Command{static_cast<std::uint16_t>(two_bytes ? bytes[0] << 8 | bytes[1]
                                                      : bytes[0])};
}

bool IsWriteAddress(Command command) {
  const int address = command.bits & kWriteAddressOp.operands;
  return kWriteAddressOp.Matches(command) &&
         (address >> kRowShift) < kRows6469 &&
         (address & static_cast<int>(kColumnBits)) < kCols6469;
}

// Returns whether the command is a setting.
bool Adopt(Command command, Wanted6469& wanted) {
  const int row = command.bits & static_cast<int>(kSizedRowBits);
  if (kDisplayControlOp.Matches(command)) {
    wanted.display = command;
  } else if (kBackgroundOp.Matches(command)) {
    wanted.background = command;
  } else if (kPositionOp.Matches(command)) {
    wanted.position = command;
  } else if (kOutputLevelOp.Matches(command)) {
    wanted.level = command;
  } else if (kRowSizeOp.Matches(command) && row < kRows6469) {
    SetRowSize(wanted, row,
               (command.bits & kDoubleSize) != 0 ? RowSize::kDouble
                                                 : RowSize::kNormal);
  } else {
    return false;
  }
  return true;
}

}  // namespace

Status RawAccess6469::Write(absl::Span<const std::uint8_t> bytes) {
  const std::optional<Command> command = CommandOf(bytes);
  if (!command) return kNoSuchCommand;
  OSDKIT_TRY(Exchange(driver_, {}));

  if (kClearOp.Matches(*command)) {
    driver_.Restart();
    return driver_.RunUntilDone();
  }
  if (Wanted6469 wanted = driver_.wanted(); Adopt(*command, wanted)) {
    driver_.SetWanted(wanted);
    UpdateSoftwareBlink(driver_, driver_.software_blink().enabled());
    return Exchange(driver_, {});
  }
  if (kCharactersOp.Matches(*command)) {
    // Marking the cells also starts the oscillator.
    driver_.screen().MarkChanged(0, kCells6469);
    return Send(*command);
  }
  if (IsWriteAddress(*command) || kOperatingModeOp.Matches(*command)) {
    return Send(*command);
  }
  return kNoSuchCommand;
}

Status RawAccess6469::Send(Command command) {
  std::array<std::uint8_t, 2> bytes = {
      static_cast<std::uint8_t>(command.bits >> 8),
      static_cast<std::uint8_t>(command.bits)};
  return Exchange(driver_, absl::MakeSpan(bytes),
                  driver_.LongestCharacterWait(), driver_.command_wait());
}

}  // namespace osdkit::internal
