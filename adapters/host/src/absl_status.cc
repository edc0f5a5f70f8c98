#include "osdkit/absl_status.h"

#include "osdkit/internal/host_text.h"

namespace osdkit {
namespace {

absl::StatusCode CodeFor(Cause cause) {
  using absl::StatusCode;
  switch (cause) {
    case Cause::kOk:
      return StatusCode::kOk;
    case Cause::kNotInitialized:
    case Cause::kBusy:
    case Cause::kUnknownFont:
    case Cause::kLastBlankGlyph:
      return StatusCode::kFailedPrecondition;
    case Cause::kInvalidArgument:
    case Cause::kInvalidUtf8:
    case Cause::kMissingCharacter:
    case Cause::kBudgetTooSmall:
      return StatusCode::kInvalidArgument;
    case Cause::kOutOfRange:
    case Cause::kOffGrid:
    case Cause::kNoSuchGlyph:
    case Cause::kFontTooLarge:
      return StatusCode::kOutOfRange;
    case Cause::kUnsupported:
    case Cause::kUnsupportedAttribute:
    case Cause::kCannotRead:
    case Cause::kFontIsRom:
      return StatusCode::kUnimplemented;
    case Cause::kBusError:
    case Cause::kNoChip:
    case Cause::kWrongChip:
      return StatusCode::kUnavailable;
    case Cause::kTooManyFonts:
      return StatusCode::kResourceExhausted;
    case Cause::kTimeout:
      return StatusCode::kDeadlineExceeded;
    case Cause::kSelfTestFailed:
    case Cause::kClockTooFast:
    case Cause::kVerifyFailed:
      return StatusCode::kDataLoss;
  }
  return StatusCode::kUnknown;
}

}  // namespace

absl::Status ToAbslStatus(Status status) {
  return absl::Status(CodeFor(status.cause()),
                      internal::ToAbsl(status.message()));
}

}  // namespace osdkit
