// Numbers and times as text, without a heap or printf:
//
//   osd.Print(kTopLeft, Text("ALT ", Fixed{altitude_dm, 1}, "M"));

#pragma once

#include "osdkit/internal/prologue.inc"

#include <array>
#include <atomic>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>

#include "absl/base/attributes.h"
#include "absl/types/span.h"

namespace osdkit {

namespace internal {

// What `Value` is in arithmetic, also as an enumerator or an atomic.
template <typename Value>
using Promoted = decltype(+std::declval<const Value&>());

template <typename Value>
concept IntegerLike = std::integral<Promoted<Value>>;
template <typename Value>
concept FloatLike = std::floating_point<Promoted<Value>>;

// Any integer. No float converts to it, not even in `Fixed(12.6f, 1)`.
class Whole {
 public:
  // By value, so that a class's constant needs no definition.
  template <IntegerLike Integer>
  // NOLINTNEXTLINE(google-explicit-constructor): it stands for an integer.
  constexpr Whole(Integer value)
      : bits_(static_cast<std::uint64_t>(+value)),
        negative_(std::cmp_less(+value, 0)) {}
  template <std::integral Integer>
  // NOLINTNEXTLINE(google-explicit-constructor)
  Whole(const std::atomic<Integer>& value) : Whole(value.load()) {}
  template <FloatLike Real>
  Whole(Real) = delete;  // Scale it to an integer: 126 for 12.6.

  constexpr bool negative() const { return negative_; }
  constexpr std::uint64_t magnitude() const {
    return negative_ ? 0 - bits_ : bits_;
  }
  // NOLINTNEXTLINE(google-explicit-constructor)
  constexpr operator std::int64_t() const {
    return static_cast<std::int64_t>(bits_);
  }

 private:
  std::uint64_t bits_;
  bool negative_;
};

}  // namespace internal

// How a number fills its field.
struct NumberFormat {
  // The least number of characters. A longer number is never cut.
  int width = 0;
  // Fills with zeros after the sign instead of spaces before it.
  bool zero_pad = false;
  // Writes '+' before a number that is not negative.
  bool plus_sign = false;
};

// A whole number: `Number{7, {.width = 3, .zero_pad = true}}` is "007".
struct Number {
  internal::Whole value = 0;
  NumberFormat format = {};
};

// `value` divided by ten `decimals` times (0 to 18): `Fixed{-5, 2}` is "-0.05".
struct Fixed {
  internal::Whole value = 0;
  int decimals = 0;
  NumberFormat format = {};
};

// "MM:SS"; the minutes go past 99 where they need to.
struct MinutesSeconds {
  std::chrono::seconds time = {};
};

// "HH:MM:SS"; the hours go past 99 where they need to.
struct HoursMinutesSeconds {
  std::chrono::seconds time = {};
};

namespace internal {

// Appends to a fixed buffer whole pieces or nothing, since half a number would
// be a wrong number.
class TextWriter {
 public:
  TextWriter(absl::Span<char> buffer, std::size_t size)
      : buffer_(buffer), size_(size) {}

  void Write(std::string_view text);
  void Write(const char* text);
  void Write(const Number& number) {
    Write(Fixed{number.value, 0, number.format});
  }
  void Write(const Fixed& number);
  void Write(MinutesSeconds time) { WriteTime(time.time, 2); }
  void Write(HoursMinutesSeconds time) { WriteTime(time.time, 3); }

  // Each type has an overload, as a template would not take what only converts
  // to it: an atomic, say, or an enumerator. Smaller integers promote to int.
  void Write(char byte) { Write(std::string_view(&byte, 1)); }
  void Write(char8_t byte) { Write(static_cast<char>(byte)); }
  void Write(char16_t character) { Write(char32_t{character}); }
  void Write(wchar_t character) { Write(static_cast<char32_t>(character)); }
  void Write(char32_t character);
  void Write(int value) { Write(Number{value}); }
  void Write(long value) { Write(Number{value}); }
  void Write(long long value) { Write(Number{value}); }
  void Write(unsigned value) { WriteNumber(value, false, 0, {}); }
  void Write(unsigned long value) { WriteNumber(value, false, 0, {}); }
  void Write(unsigned long long value) { WriteNumber(value, false, 0, {}); }
  void Write(double value) = delete;
  void Write(long double value) = delete;

  template <typename Piece>
  void WritePiece(const Piece& piece) {
    constexpr bool kIsPrintable = requires { Write(piece); };
    static_assert(kIsPrintable,
                  "osdkit: Text takes UTF-8 strings, characters, integers, "
                  "Number, Fixed and times. Scale a float, and use Fixed");
    if constexpr (kIsPrintable && std::is_bounded_array_v<Piece>) {
      // A full array has no terminator.
      const char* const end =
          std::char_traits<char>::find(piece, sizeof piece, '\0');
      Write(
          std::string_view(piece, end != nullptr ? end : piece + sizeof piece));
    } else if constexpr (kIsPrintable) {
      Write(piece);
    }
  }

  std::size_t size() const { return size_; }
  bool overflowed() const { return overflowed_; }

 private:
  void WriteNumber(std::uint64_t magnitude, bool negative, int decimals,
                   NumberFormat format);
  void WriteTime(std::chrono::seconds time, int fields);

  absl::Span<char> buffer_;
  std::size_t size_;
  bool overflowed_ = false;
};

}  // namespace internal

// Up to `kCapacity` bytes of text, made of strings, characters, integers and
// the types above. `signed char` and `unsigned char` count as integers. A piece
// that does not fit, a null pointer and a number that is no Unicode character
// are left out, with all after them.
template <std::size_t kCapacity>
class BasicText {
 public:
  BasicText() = default;

  template <typename... Pieces>
  explicit BasicText(const Pieces&... pieces) {
    Append(pieces...);
  }

  template <typename... Pieces>
  BasicText& Append(const Pieces&... pieces) {
    if (overflowed_) return *this;
    internal::TextWriter writer(absl::MakeSpan(buffer_), size_);
    (writer.WritePiece(pieces), ...);
    size_ = writer.size();
    overflowed_ = writer.overflowed();
    return *this;
  }

  // Whether something was left out.
  bool overflowed() const { return overflowed_; }

  // Valid while this object is.
  std::string_view view() const ABSL_ATTRIBUTE_LIFETIME_BOUND {
    return {buffer_.data(), size_};
  }
  // NOLINTNEXTLINE(google-explicit-constructor): made to be passed to Print().
  operator std::string_view() const ABSL_ATTRIBUTE_LIFETIME_BOUND {
    return view();
  }

 private:
  std::array<char, kCapacity> buffer_ = {};
  std::size_t size_ = 0;
  bool overflowed_ = false;
};

// Room for a row of any chip in any script.
using Text = BasicText<96>;

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
