#include "osdkit/text.h"

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "osdkit/internal/utf8.h"

namespace osdkit::internal {
namespace {

constexpr int kMostDecimals = 18;

// Divides `value` by `divisor` and returns the remainder. A large value goes 16
// bits at a time, as the compiler's 64-bit division takes 700 bytes on a
// Cortex-M.
unsigned TakeRemainder(std::uint64_t& value, std::uint16_t divisor) {
  if (const auto small = static_cast<std::uint32_t>(value); small == value) {
    value = small / divisor;
    return small % divisor;
  }
  std::uint32_t remainder = 0;
  for (int part = 0; part < 4; ++part) {
    remainder = (remainder << 16) | static_cast<std::uint32_t>(value >> 48);
    value = (value << 16) | (remainder / divisor);
    remainder %= divisor;
  }
  return remainder;
}

// Digits, gathered from the last to the first.
class Digits {
 public:
  void Prepend(char character) { characters_[--first_] = character; }
  void PrependDigit(unsigned digit) { Prepend(static_cast<char>('0' + digit)); }

  // With a point before the last `decimals` digits, and at least `least` digits
  // before that.
  void PrependNumber(std::uint64_t value, int decimals, int least) {
    for (int place = -decimals; value != 0 || place < least; ++place) {
      if (place == 0 && decimals > 0) Prepend('.');
      PrependDigit(TakeRemainder(value, 10));
    }
  }

  std::string_view view() const {
    return {characters_.data() + first_, characters_.size() - first_};
  }

 private:
  std::array<char, 28> characters_;
  std::size_t first_ = characters_.size();
};

}  // namespace

void TextWriter::Write(std::string_view text) {
  overflowed_ = overflowed_ || text.size() > buffer_.size() - size_;
  if (overflowed_) return;
  char* out = buffer_.data() + size_;
  size_ += text.size();
  for (const char character : text) *out++ = character;
}

void TextWriter::Write(const char* text) {
  overflowed_ = overflowed_ || text == nullptr;
  if (!overflowed_) Write(std::string_view(text));
}

void TextWriter::Write(char32_t character) {
  overflowed_ = overflowed_ || !IsCharacter(character);
  Write(Utf8Of(character).view());
}

void TextWriter::Write(const Fixed& number) {
  if (number.decimals < 0 || number.decimals > kMostDecimals) {
    overflowed_ = true;
    return;
  }
  WriteNumber(number.value.magnitude(), number.value.negative(),
              number.decimals, number.format);
}

void TextWriter::WriteNumber(std::uint64_t magnitude, bool negative,
                             int decimals, NumberFormat format) {
  Digits digits;
  digits.PrependNumber(magnitude, decimals, 1);
  const bool has_sign = negative || format.plus_sign;
  const char sign = negative ? '-' : '+';
  const int length = static_cast<int>(digits.view().size()) + has_sign;

  const std::size_t start = size_;
  if (has_sign && format.zero_pad) Write(sign);
  for (int width = length; width < format.width && !overflowed_; ++width) {
    Write(format.zero_pad ? '0' : ' ');
  }
  if (has_sign && !format.zero_pad) Write(sign);
  Write(digits.view());
  if (overflowed_) size_ = start;
}

void TextWriter::WriteTime(std::chrono::seconds time, int fields) {
  Digits digits;
  std::uint64_t rest = Whole(time.count()).magnitude();
  for (int field = 1; field < fields; ++field) {
    digits.PrependNumber(TakeRemainder(rest, 60), 0, 2);
    digits.Prepend(':');
  }
  digits.PrependNumber(rest, 0, 2);
  if (time.count() < 0) digits.Prepend('-');
  Write(digits.view());
}

}  // namespace osdkit::internal
