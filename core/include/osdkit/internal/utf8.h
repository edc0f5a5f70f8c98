#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace osdkit::internal {

// What TakeCharacter() returns for bytes that are not UTF-8.
inline constexpr char32_t kInvalidCharacter = 0xFFFF'FFFF;

// Surrogates and values past U+10FFFF are none.
constexpr bool IsCharacter(char32_t value) {
  return value < 0xD800 || (value > 0xDFFF && value <= 0x10'FFFF);
}

// The bytes of one character.
class Utf8Of {
 public:
  static constexpr std::size_t kMostBytes = 4;

  constexpr explicit Utf8Of(char32_t character)
      : size_(1 + (character >= 0x80) + (character >= 0x800) +
              (character >= 0x1'0000)) {
    for (std::size_t at = size_ - 1; at != 0; --at, character >>= 6) {
      bytes_[at] = static_cast<char>(0x80 | (character & 0x3F));
    }
    const unsigned length_bits = size_ == 1 ? 0 : 0xF00U >> size_;
    bytes_[0] = static_cast<char>(length_bits | character);
  }

  constexpr std::string_view view() const { return {bytes_.data(), size_}; }

 private:
  std::array<char, kMostBytes> bytes_ = {};
  std::size_t size_;
};

// Removes the first character from `text`, which is not empty. Overlong forms,
// surrogates and values past U+10FFFF are invalid.
char32_t TakeCharacter(std::string_view& text);

// Whether the character is drawn at all. Combining accents, joiners, variation
// selectors, the byte-order mark and '\r' are not.
bool TakesCell(char32_t character);

}  // namespace osdkit::internal
