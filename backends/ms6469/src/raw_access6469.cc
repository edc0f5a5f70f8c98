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

std::optional<CommandWord> CommandOf(absl::Span<const std::uint8_t> bytes) {
  constexpr std::uint8_t kTwoByteFlag = 0x80;
  if (bytes.empty()) return std::nullopt;
  const bool two_bytes = (bytes[0] & kTwoByteFlag) != 0;
  if (bytes.size() != (two_bytes ? 2U : 1U)) return std::nullopt;
  return static_cast<CommandWord>(two_bytes ? bytes[0] << 8 | bytes[1]
                                            : bytes[0]);
}

bool IsWriteAddress(CommandWord word) {
  const std::optional<WriteAddress> address = WriteAddress::From(word);
  return address && write_address::kRow.Get(*address) < kRows6469 &&
         write_address::kColumn.Get(*address) < kCols6469;
}

template <typename Setting>
bool Adopt(CommandWord word, Setting& setting) {
  const std::optional<Setting> command = Setting::From(word);
  if (command) setting = *command;
  return command.has_value();
}

// Returns whether the command is a setting.
bool AdoptAny(CommandWord word, Wanted6469& wanted) {
  return Adopt(word, wanted.display) || Adopt(word, wanted.background) ||
         Adopt(word, wanted.position) || Adopt(word, wanted.level);
}

}  // namespace

Status RawAccess6469::Write(absl::Span<const std::uint8_t> bytes) {
  const std::optional<CommandWord> command = CommandOf(bytes);
  if (!command) return kNoSuchCommand;
  OSDKIT_TRY(Exchange(driver_, {}));

  if (ClearVram::From(*command)) {
    driver_.Restart();
    return driver_.RunUntilDone();
  }
  if (const std::optional<CharacterSize> size = CharacterSize::From(*command)) {
    const Status set =
        rows_.Set(character_size::kRow.Get(*size),
                  size->Has(character_size::kDouble) ? RowSize::kDouble
                                                     : RowSize::kNormal);
    return set.ok() ? Exchange(driver_, {}) : kNoSuchCommand;
  }
  if (Wanted6469 wanted = driver_.wanted(); AdoptAny(*command, wanted)) {
    driver_.SetWanted(wanted);
    UpdateSoftwareBlink(driver_, driver_.software_blink().enabled());
    return Exchange(driver_, {});
  }
  if (Characters::From(*command)) {
    // Marking the cells also starts the oscillator.
    driver_.screen().MarkChanged(0, kCells6469);
    return Send(*command);
  }
  if (IsWriteAddress(*command) || OperatingMode::From(*command)) {
    return Send(*command);
  }
  return kNoSuchCommand;
}

Status RawAccess6469::Send(CommandWord command) {
  std::array bytes = {HighByteOf(command), LowByteOf(command)};
  return Exchange(driver_, absl::MakeSpan(bytes),
                  driver_.LongestCharacterWait(), driver_.command_wait());
}

}  // namespace osdkit::internal
