#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>
#include <string_view>

namespace osdkit {

// Why a call failed. Later releases may append causes.
enum class Cause : std::uint8_t {
  kOk,

  // The caller asked for something wrong; nothing was changed.
  kNotInitialized,
  kInvalidArgument,
  kOutOfRange,
  kOffGrid,
  kInvalidUtf8,
  kMissingCharacter,
  kNoSuchGlyph,
  kBudgetTooSmall,
  kBusy,

  // This chip, as it is wired, cannot do it; nothing was changed.
  kUnsupported,
  kUnsupportedAttribute,
  kCannotRead,
  kFontIsRom,
  kFontTooLarge,

  // The bus or the chip is at fault.
  kBusError,
  kNoChip,
  kWrongChip,
  kTimeout,
  kSelfTestFailed,
  kClockTooFast,
  kVerifyFailed,

  // The fonts do not allow it; nothing was changed.
  kUnknownFont,
  kLastBlankGlyph,
  kTooManyFonts,
};

// The enumerator's name without its prefix, such as "OffGrid".
std::string_view Name(Cause cause);

// The outcome of a call. Unlike absl::Status it never allocates, so it links on
// a bare MCU; osdkit::host converts one to the other.
class [[nodiscard]] Status {
 public:
  // Success.
  constexpr Status() = default;

  // `message` replaces the cause's own description, and must outlive every
  // copy of the status: use a string literal.
  // NOLINTNEXTLINE(google-explicit-constructor): `return Cause::kOffGrid;`
  constexpr Status(Cause cause, const char* message = nullptr)
      : cause_(cause), message_(message) {}

  constexpr bool ok() const { return cause_ == Cause::kOk; }
  constexpr Cause cause() const { return cause_; }

  // A sentence for people, null-terminated. The descriptions take flash only in
  // a program that calls this.
  std::string_view message() const;

  // Marks a result as ignored on purpose.
  constexpr void IgnoreError() const {}

  // Compares causes, so that `status == Cause::kNoChip` works.
  friend constexpr bool operator==(Status a, Status b) {
    return a.cause_ == b.cause_;
  }

 private:
  Cause cause_ = Cause::kOk;
  const char* message_ = nullptr;
};

}  // namespace osdkit

// Returns the status of `expression` from the enclosing function if it failed.
#define OSDKIT_TRY(expression)                                   \
  do {                                                           \
    if (const ::osdkit::Status osdkit_try_status = (expression); \
        !osdkit_try_status.ok()) {                               \
      return osdkit_try_status;                                  \
    }                                                            \
  } while (false)

#include "osdkit/internal/epilogue.inc"
