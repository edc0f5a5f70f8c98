#pragma once

#include "osdkit/internal/prologue.inc"

#include <array>
#include <climits>
#include <cstdint>
#include <optional>

#include "absl/types/span.h"
#include "osdkit/cell.h"
#include "osdkit/internal/lasting_span.h"

namespace osdkit {

// `count` consecutive characters that a font keeps in consecutive glyphs.
struct CharRange {
  char32_t first = 0;
  Glyph glyph = {};
  std::uint16_t count = 1;
};

namespace internal {

class BufferedDevice;

// What Charset::FindNearest() gives for each byte that is a printable ASCII
// character, so that most text needs no decoding and no search.
class AsciiGlyphs {
 public:
  // For any other byte, and where the glyph is missing or its code is over 7F.
  static constexpr int kUnlisted = -1;

  constexpr AsciiGlyphs(absl::Span<const CharRange> ranges, Glyph blank) {
    codes_.fill(kUnlisted);
    for (char32_t character = ' '; character <= '~'; ++character) {
      const int code = Find(ranges, character, Fallback(character, blank));
      if (code <= INT8_MAX) codes_[character] = static_cast<std::int8_t>(code);
    }
  }

  constexpr int operator[](char byte) const {
    if constexpr (kHasEveryByte) return Listed(byte);
    // What is not ASCII takes the place of NUL.
    // NOLINTNEXTLINE(bugprone-signed-char-misuse): the sign is what tells.
    const int value = static_cast<signed char>(byte);
    return codes_[value < 0 ? 0 : value];
  }
  // The same for a byte that is known to be ASCII.
  constexpr int Listed(char byte) const {
    return codes_[static_cast<unsigned char>(byte)];
  }

 private:
  // A microcontroller would rather save the flash than an instruction a byte.
  static constexpr bool kHasEveryByte = sizeof(void*) > 4;

  static constexpr int Find(absl::Span<const CharRange> ranges,
                            char32_t character, int otherwise) {
    for (const CharRange& range : ranges) {
      const char32_t offset = character - range.first;
      if (offset < range.count) {
        return CodeOf(range.glyph + static_cast<int>(offset));
      }
    }
    return otherwise;
  }

  constexpr int Fallback(char32_t character, Glyph blank) const {
    if (character == ' ') return CodeOf(blank);
    const bool lower = character >= 'a' && character <= 'z';
    return lower ? codes_[character - 'a' + 'A'] : kUnlisted;
  }

  std::array<std::int8_t, (kHasEveryByte ? UCHAR_MAX : SCHAR_MAX) + 1> codes_ =
      {};
};

}  // namespace internal

// Says which glyph of a font draws which Unicode character.
class Charset {
 public:
  // `ranges` is not copied, and must not change, so a braced list or a
  // temporary does not compile. Any order works, and ascending is fastest.
  // `blank` fills empty cells, and draws a space unless a range maps one.
  // `placeholder` stands for a character that the font lacks.
  constexpr Charset(internal::LastingSpan<CharRange> ranges, Glyph blank,
                    Glyph placeholder)
      : ascii_(ranges, blank),
        ranges_(ranges),
        blank_(blank),
        placeholder_(placeholder),
        highest_(blank < placeholder ? placeholder : blank) {
    char32_t next = 0;
    for (const CharRange& range : ranges) {
      if (range.first < next) ascending_ = false;
      next = range.first + range.count;
      const int last = CodeOf(range.glyph) + range.count - 1;
      if (last > CodeOf(highest_)) {
        highest_ = static_cast<Glyph>(last < 0xFFFF ? last : 0xFFFF);
      }
    }
  }

  // The glyph of exactly this character.
  std::optional<Glyph> Find(char32_t character) const;

  // As Find(), but falls back: to upper case, from an accented Latin letter to
  // its base letter, and from typographic spaces, quotes and dashes to ASCII.
  std::optional<Glyph> FindNearest(char32_t character) const;

  // The first character listed for `glyph`; a space for the blank.
  std::optional<char32_t> CharacterOf(Glyph glyph) const;

  constexpr absl::Span<const CharRange> ranges() const { return ranges_; }
  constexpr Glyph blank() const { return blank_; }
  constexpr Glyph placeholder() const { return placeholder_; }
  // The highest code that the charset uses.
  constexpr Glyph highest_glyph() const { return highest_; }

 private:
  friend class internal::BufferedDevice;

  internal::AsciiGlyphs ascii_;
  absl::Span<const CharRange> ranges_;
  Glyph blank_;
  Glyph placeholder_;
  Glyph highest_;
  bool ascending_ = true;
};

// The font that 7456 chips ship with: digits, letters and ( ) . ? ; : , ' / " -
// < > @. Its kana, kanji and icons are reached by glyph code.
extern const Charset kFactoryCharset;

// Fonts with all of printable ASCII at its own codes.
extern const Charset kAsciiCharset;

// Flight controllers' fonts, which keep icons where ASCII has lower case and
// some signs: digits, capitals and ! % ( ) * + , - . / : ; < = > ? @ [ \ ] ^ _.
extern const Charset kUpperAsciiCharset;

// Betaflight's fonts: as kUpperAsciiCharset, with the icons that widgets use.
extern const Charset kBetaflightCharset;

// The MS6469's ROM, as far as it is documented: digits, capitals and the signs
// : < > - . and comma.
extern const Charset kMs6469Charset;

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
