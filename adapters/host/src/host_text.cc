#include "osdkit/internal/host_text.h"

#include <array>
#include <cstdint>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/strip.h"
#include "osdkit/internal/utf8.h"

namespace osdkit::internal {
namespace {

// No-break, zero-width, narrow no-break and ideographic spaces, and U+FEFF.
constexpr std::array<std::string_view, 5> kUnicodeSpaces = {
    "\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xE3\x80\x80", "\xEF\xBB\xBF"};

constexpr char32_t kLastAscii = 0x7F;

bool IsAscii(char byte) { return static_cast<uint8_t>(byte) <= kLastAscii; }

// C0 and C1 controls, and the characters that break or reorder a line.
bool SteersATerminal(char32_t character) {
  const auto within = [character](char32_t first, char32_t last) {
    return character >= first && character <= last;
  };
  return character < U' ' || within(U'\x7F', U'\x9F') ||
         within(U'\x200E', U'\x200F') || within(U'\x2028', U'\x202E') ||
         within(U'\x2066', U'\x2069');
}

// Moves the first character, or stray byte, of `text` to `escaped`.
void EscapeFirst(std::string_view& text, std::string& escaped) {
  std::string_view rest = text;
  const char32_t character = TakeCharacter(rest);
  if (character == kInvalidCharacter) {
    absl::StrAppendFormat(&escaped, "\\x%02X", static_cast<uint8_t>(text[0]));
    text.remove_prefix(1);
    return;
  }
  text = rest;
  if (!SteersATerminal(character)) {
    AppendUtf8(character, escaped);
  } else if (character <= kLastAscii) {
    absl::StrAppendFormat(&escaped, "\\x%02X", uint32_t{character});
  } else {
    absl::StrAppendFormat(&escaped, "\\u%04X", uint32_t{character});
  }
}

}  // namespace

std::string_view Trim(std::string_view text) {
  for (;;) {
    absl::string_view rest = absl::StripAsciiWhitespace(ToAbsl(text));
    if (rest.empty() || (IsAscii(rest.front()) && IsAscii(rest.back()))) {
      return ToStd(rest);
    }
    for (const std::string_view space : kUnicodeSpaces) {
      absl::ConsumePrefix(&rest, ToAbsl(space));
      absl::ConsumeSuffix(&rest, ToAbsl(space));
    }
    if (rest.size() == text.size()) return text;
    text = ToStd(rest);
  }
}

bool IsUtf8(std::string_view text) {
  while (!text.empty()) {
    if (TakeCharacter(text) == kInvalidCharacter) return false;
  }
  return true;
}

void AppendUtf8(char32_t character, std::string& text) {
  text += Utf8Of(character).view();
}

std::string EscapeForTerminal(std::string_view text) {
  std::string escaped;
  while (!text.empty()) EscapeFirst(text, escaped);
  return escaped;
}

std::string Quote(std::string_view text, size_t max_characters) {
  const char* const cause = IsUtf8(text) ? "" : " (not UTF-8)";
  std::string quoted = "\"";
  for (size_t i = 0; i < max_characters && !text.empty(); ++i) {
    EscapeFirst(text, quoted);
  }
  return quoted + (text.empty() ? "\"" : "...\"") + cause;
}

}  // namespace osdkit::internal
