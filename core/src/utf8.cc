#include "osdkit/internal/utf8.h"

#include <string_view>

namespace osdkit::internal {
namespace {

constexpr bool InRange(char32_t character, char32_t first, char32_t last) {
  return character - first <= last - first;
}

}  // namespace

char32_t TakeCharacter(std::string_view& text) {
  char32_t character = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (character < 0x80) return character;
  if (!InRange(character, 0xC2, 0xF4)) return kInvalidCharacter;

  const int following = character < 0xE0 ? 1 : character < 0xF0 ? 2 : 3;
  character &= 0x3FU >> following;
  for (int i = 0; i < following; ++i) {
    if (text.empty()) return kInvalidCharacter;
    const char32_t byte = static_cast<unsigned char>(text.front());
    if (!InRange(byte, 0x80, 0xBF)) return kInvalidCharacter;
    character = (character << 6) | (byte & 0x3F);
    text.remove_prefix(1);
  }

  const bool overlong = (character >> (5 * following + 1)) == 0;
  return overlong || !IsCharacter(character) ? kInvalidCharacter : character;
}

bool TakesCell(char32_t character) {
  if (character < 0x300) return character != '\r';
  const bool combining_accent = character <= 0x36F;
  const bool zero_width = InRange(character, 0x200B, 0x200F);
  const bool variation_selector = InRange(character, 0xFE00, 0xFE0F);
  const bool byte_order_mark = character == 0xFEFF;
  return !(combining_accent || zero_width || variation_selector ||
           byte_order_mark);
}

}  // namespace osdkit::internal
