#include "osdkit/status.h"

#include <string_view>

namespace osdkit {
namespace {

struct Wording {
  const char* name;
  const char* description;
};

// A switch, so that the compiler names a cause that has been left out.
Wording WordingOf(Cause cause) {
  switch (cause) {
    case Cause::kOk:
      return {"Ok", "ok"};
    case Cause::kNotInitialized:
      return {"NotInitialized", "Init() has not been called"};
    case Cause::kInvalidArgument:
      return {"InvalidArgument", "an argument is not valid"};
    case Cause::kOutOfRange:
      return {"OutOfRange", "a value is outside the chip's range"};
    case Cause::kOffGrid:
      return {"OffGrid", "the position is off the grid"};
    case Cause::kInvalidUtf8:
      return {"InvalidUtf8", "the text is not valid UTF-8"};
    case Cause::kMissingCharacter:
      return {"MissingCharacter", "the charset lacks a character of the text"};
    case Cause::kNoSuchGlyph:
      return {"NoSuchGlyph", "the chip has no glyph with that code"};
    case Cause::kBudgetTooSmall:
      return {"BudgetTooSmall",
              "the budget or the bus's batch is too small for one transfer"};
    case Cause::kBusy:
      return {"Busy", "another job is still running"};
    case Cause::kUnsupported:
      return {"Unsupported", "this device cannot do that"};
    case Cause::kUnsupportedAttribute:
      return {"UnsupportedAttribute", "the chip lacks that attribute"};
    case Cause::kCannotRead:
      return {"CannotRead", "the chip cannot be read: it has no MISO line"};
    case Cause::kFontIsRom:
      return {"FontIsRom", "the chip's font is ROM"};
    case Cause::kFontTooLarge:
      return {"FontTooLarge", "the font has more glyphs than the chip"};
    case Cause::kBusError:
      return {"BusError", "a bus transfer failed"};
    case Cause::kNoChip:
      return {"NoChip", "no chip answers: check its power and wiring"};
    case Cause::kWrongChip:
      return {"WrongChip", "the chip has 256 glyphs, so it is no AT7456E"};
    case Cause::kTimeout:
      return {"Timeout", "the chip or the bus stayed busy past its deadline"};
    case Cause::kSelfTestFailed:
      return {"SelfTestFailed",
              "the chip does not read back what was written: check the wiring"};
    case Cause::kClockTooFast:
      return {"ClockTooFast",
              "the bus clock is too fast: try 1 MHz, or 500 kHz for an MS6469"};
    case Cause::kVerifyFailed:
      return {"VerifyFailed",
              "a glyph does not read back as stored: check the supply voltage"};
    case Cause::kUnknownFont:
      return {"UnknownFont",
              "the chip's font is in an unknown order: call "
              "SetFont(osd, kAsciiFont), or SetCharset()"};
    case Cause::kLastBlankGlyph:
      return {"LastBlankGlyph",
              "empty cells need that glyph, the chip's last blank one: use "
              "another code"};
    case Cause::kTooManyFonts:
      return {"TooManyFonts",
              "8 fonts are pending or have volatile glyphs: flush, or join "
              "some"};
  }
  return {"Unknown", "unknown cause"};
}

}  // namespace

std::string_view Name(Cause cause) { return WordingOf(cause).name; }

std::string_view Status::message() const {
  return message_ != nullptr ? message_ : WordingOf(cause_).description;
}

}  // namespace osdkit
