#include <algorithm>
#include <array>
#include <cstdint>
#include <iterator>

#include "osdkit/charset.h"
#include "osdkit/internal/font_orders.h"
#include "osdkit/internal/icons.h"

namespace osdkit {
namespace {

constexpr CharRange kFactoryRanges[] = {
    {'"', Glyph{0x48}},     {'\'', Glyph{0x46}},    {'(', Glyph{0x3F}, 2},
    {',', Glyph{0x45}},     {'-', Glyph{0x49}},     {'.', Glyph{0x41}},
    {'/', Glyph{0x47}},     {'0', Glyph{0x0A}},     {'1', Glyph{0x01}, 9},
    {':', Glyph{0x44}},     {';', Glyph{0x43}},     {'<', Glyph{0x4A}},
    {'>', Glyph{0x4B}},     {'?', Glyph{0x42}},     {'@', Glyph{0x4C}},
    {'A', Glyph{0x0B}, 26}, {'a', Glyph{0x25}, 26},
};

// The characters from `first` to `last`, at their ASCII codes plus `offset`.
constexpr CharRange Ascii(char32_t first, char32_t last, int offset = 0) {
  return {first, Glyph() + (static_cast<int>(first) + offset),
          static_cast<std::uint16_t>(last - first + 1)};
}

// The factory's ranges, between those that its two variants add. Where ranges
// overlap, the first counts.
constexpr auto kVariantRanges = [] {
  constexpr int kPage = internal::kPageGlyphs;
  constexpr CharRange kSecondPage[] = {
      Ascii('!', '!', kPage), Ascii('#', '&', kPage), Ascii('*', '+', kPage),
      Ascii('=', '=', kPage), Ascii('[', '`', kPage), Ascii('{', '~', kPage)};
  std::array<CharRange, 1 + std::size(kFactoryRanges) + std::size(kSecondPage)>
      ranges = {CharRange{'0', Glyph{0x01}, 10}};
  std::copy_n(
      kSecondPage, std::size(kSecondPage),
      std::copy_n(kFactoryRanges, std::size(kFactoryRanges), &ranges[1]));
  return ranges;
}();

constexpr CharRange kFromZeroRanges[] = {Ascii(' ', '~', -' ')};
constexpr CharRange kPlainFromZeroRanges[] = {
    Ascii('"', '"', -' '), Ascii('\'', ')', -' '), Ascii('+', '<', -' '),
    Ascii('>', 'Z', -' '), Ascii('a', 'z', -' ')};
constexpr CharRange kSpacelessAsciiRanges[] = {Ascii('!', '~')};
constexpr CharRange kPlainUpperAsciiRanges[] = {
    Ascii('%', '%'), Ascii('(', ')'), Ascii('+', '>'), Ascii('A', 'Z')};

constexpr CharRange kAsciiRanges[] = {Ascii(' ', '~')};

constexpr CharRange kUpperAsciiRanges[] = {Ascii(' ', '!'), Ascii('%', '%'),
                                           Ascii('(', '_')};

constexpr auto kBetaflightRanges = [] {
  namespace icon = internal::icon;
  constexpr CharRange kSymbols[] = {
      {'|', Glyph{0x16}},
      {U'°', Glyph{0x08}},
      {U'←', Glyph{0x6C}},
      {U'↑', Glyph{0x68}},
      {U'→', Glyph{0x64}},
      {U'↓', Glyph{0x60}},
      {icon::kHome, Glyph{0x11}},
      {U'─', Glyph{0x8D}},
      {U'█', Glyph{0x8B}},
      {U'▌', Glyph{0x8C}},
      {icon::kClock, Glyph{0x9C}},
      {icon::kThermometer, Glyph{0x7A}},
      {icon::kSignal, Glyph{0x01}},
      icon::kStrokes.From(Glyph{0x80}),
      icon::kCrosshair.From(Glyph{0x72}),
      icon::kWideSatellite.From(Glyph{0x1E}),
      {icon::kAltitude, Glyph{0x7F}},
      {icon::kSpeed, Glyph{0x70}},
  };
  std::array<CharRange, std::size(kUpperAsciiRanges) + std::size(kSymbols) +
                            icon::kHeadings.count + icon::kBatteryLevels.count>
      ranges;
  auto* next = std::copy_n(kUpperAsciiRanges, std::size(kUpperAsciiRanges),
                           ranges.data());
  next = std::copy_n(kSymbols, std::size(kSymbols), next);
  // Its arrows go anticlockwise from south, and its batteries from full.
  for (int i = 0; i < icon::kHeadings.count; ++i) {
    *next++ = {icon::kHeadings[i], Glyph{0x60} + ((8 - i) & 0xF)};
  }
  for (int i = 0; i < icon::kBatteryLevels.count; ++i) {
    *next++ = {icon::kBatteryLevels[i], Glyph{0x96} + -i};
  }
  std::sort(ranges.begin(), ranges.end(),
            [](CharRange a, CharRange b) { return a.first < b.first; });
  return ranges;
}();

// The ROM's table shows nothing at 1F, where O would be, so zero draws it.
constexpr CharRange kMs6469Ranges[] = {
    {' ', Glyph{0x10}},     {',', Glyph{0x0F}}, {'-', Glyph{0x0D}, 2},
    {'0', Glyph{0x00}, 11}, {'<', Glyph{0x0B}}, {'>', Glyph{0x0C}},
    {'A', Glyph{0x11}, 14}, {'O', Glyph{0x00}}, {'P', Glyph{0x20}, 11},
};
constexpr Glyph kMs6469NoCharacter{0x7E};
constexpr Glyph kMs6469Space{0x10};

}  // namespace

constinit const Charset kFactoryCharset(kFactoryRanges, Glyph{0x00},
                                        Glyph{0x42});
constinit const Charset kAsciiCharset(kAsciiRanges, Glyph{' '}, Glyph{'?'});
constinit const Charset kUpperAsciiCharset(kUpperAsciiRanges, Glyph{' '},
                                           Glyph{'?'});
constinit const Charset kBetaflightCharset(kBetaflightRanges, Glyph{' '},
                                           Glyph{'?'});
// The ROM has no question mark, and a dash or a dot would change the meaning of
// a number, so the placeholder is a space.
constinit const Charset kMs6469Charset(kMs6469Ranges, kMs6469NoCharacter,
                                       kMs6469Space);

namespace internal {

constinit const Charset kTwoPageFactoryCharset({&kVariantRanges[1],
                                                kVariantRanges.size() - 1},
                                               Glyph{0x00}, Glyph{0x42});
constinit const Charset kCountingFactoryCharset({kVariantRanges.data(),
                                                 1 + std::size(kFactoryRanges)},
                                                Glyph{0x00}, Glyph{0x42});
constinit const Charset kFromZeroCharset(kFromZeroRanges, Glyph{0x00},
                                         Glyph{'?' - ' '});
constinit const Charset kPlainFromZeroCharset(kPlainFromZeroRanges, Glyph{0x00},
                                              Glyph{'?' - ' '});
constinit const Charset kSpacelessAsciiCharset(kSpacelessAsciiRanges,
                                               Glyph{0x00}, Glyph{'?'});
constinit const Charset kPlainUpperAsciiCharset(kPlainUpperAsciiRanges,
                                                Glyph{0x00}, Glyph{0x00});

}  // namespace internal
}  // namespace osdkit
