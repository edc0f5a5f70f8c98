// UTF-8 on its way to a screen and to a terminal.

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz.h"
#include "osdkit/ascii_font.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/utf8.h"
#include "osdkit/ms6469.h"
#include "osdkit/sim/board.h"

namespace osdkit::internal {
namespace {

void CheckCharsets(char32_t character) {
  for (const Charset* charset : {&kFactoryCharset, &kUpperAsciiCharset,
                                 &kMs6469Charset, &kAsciiFontCharset}) {
    const std::optional<Glyph> glyph = charset->FindNearest(character);
    OSDKIT_FUZZ_CHECK(!glyph || *glyph <= charset->highest_glyph());
  }
}

// Text is valid only in its one shortest form, so it must encode back the same.
bool CheckDecoding(std::string_view text) {
  std::string encoded;
  for (std::string_view rest = text; !rest.empty();) {
    const char32_t character = TakeCharacter(rest);
    if (character == kInvalidCharacter) return false;
    CheckCharsets(character);
    AppendUtf8(character, encoded);
  }
  OSDKIT_FUZZ_CHECK(encoded == text);
  return true;
}

void CheckEscaping(std::string_view text) {
  const std::string escaped = EscapeForTerminal(text);
  OSDKIT_FUZZ_CHECK(CheckDecoding(escaped));
  OSDKIT_FUZZ_CHECK(EscapeForTerminal(escaped) == escaped);
  OSDKIT_FUZZ_CHECK(
      std::none_of(escaped.begin(), escaped.end(),
                   [](unsigned char byte) { return byte < ' '; }));
}

void CheckPrinting(std::string_view text, bool is_valid) {
  sim::Board board("ms6469");
  Ms6469 osd(board.bus(), board.clock());
  OSDKIT_FUZZ_CHECK(osd.BeginInit().ok());
  for (const Place& place : {kTopLeft, kCenter, kBottomRight}) {
    OSDKIT_FUZZ_CHECK(osd.Print(place, text).status.cause() ==
                      (is_valid ? Cause::kOk : Cause::kInvalidUtf8));
  }
}

}  // namespace
}  // namespace osdkit::internal

OSDKIT_FUZZ_TARGET(utf8, input) {
  const bool is_valid = osdkit::internal::CheckDecoding(input);
  osdkit::internal::CheckPrinting(input, is_valid);
  osdkit::internal::CheckEscaping(input);
}
