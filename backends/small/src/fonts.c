/* The orders that fonts come in, and finding out which a chip has. */

#include "osdkit/internal/outlines.h"
#include "small.h"

#define RANGES(name) static const osdkit_small_range name[] OSDKIT_SMALL_FLASH
#define CHARSET(name) const osdkit_small_charset name OSDKIT_SMALL_FLASH
/* The characters at their ASCII codes plus `offset`. */
#define ASCII(first, last, offset) \
  { first, last, (first) + (offset) }

/* clang-format off */
/* The factory's, between its digits as 0 to 9 and its second page. */
RANGES(kFactory) = {
    {'0', '9', 0x01},
    {'A', 'Z', 0x0B}, {'1', '9', 0x01}, {'0', '0', 0x0A}, {'a', 'z', 0x25},
    {'(', ')', 0x3F}, {'.', '.', 0x41}, {'?', '?', 0x42}, {';', ';', 0x43},
    {':', ':', 0x44}, {',', ',', 0x45}, {'\'', '\'', 0x46}, {'/', '/', 0x47},
    {'"', '"', 0x48}, {'-', '-', 0x49}, {'<', '<', 0x4A}, {'>', '>', 0x4B},
    {'@', '@', 0x4C},
    ASCII('!', '~', PAGE)};
/* Each starts with what is left in a font that gives up signs for icons. */
RANGES(kAscii) = {
    ASCII('A', 'Z', 0), ASCII('+', '>', 0), ASCII('(', ')', 0),
    ASCII('%', '%', 0), ASCII('(', '_', 0), ASCII('!', '!', 0),
    ASCII('!', '~', 0)};
RANGES(kFromZero) = {
    ASCII('>', 'Z', -' '), ASCII('+', '<', -' '), ASCII('a', 'z', -' '),
    ASCII('\'', ')', -' '), ASCII('"', '"', -' '), ASCII('!', '~', -' ')};
/* The ROM has no O, so zero draws it. */
RANGES(kMs6469) = {
    {' ', ' ', 0x10}, {'A', 'N', 0x11}, {'O', 'O', 0x00}, {'P', 'Z', 0x20},
    {'0', ':', 0x00}, {'<', '<', 0x0B}, {'>', '>', 0x0C}, {'-', '.', 0x0D},
    {',', ',', 0x0F}};
/* clang-format on */

CHARSET(osdkit_small_factory_charset) = {&kFactory[1], COUNT(kFactory) - 2};
static CHARSET(kTwoPageFactory) = {&kFactory[1], COUNT(kFactory) - 1};
static CHARSET(kCountingFactory) = {kFactory, COUNT(kFactory) - 1};
CHARSET(osdkit_small_ascii_charset) = {&kAscii[COUNT(kAscii) - 1], 1};
CHARSET(osdkit_small_upper_ascii_charset) = {kAscii, COUNT(kAscii) - 1};
static CHARSET(kPlainUpperAscii) = {kAscii, COUNT(kAscii) - 3};
static CHARSET(kFullFromZero) = {kFromZero, COUNT(kFromZero)};
static CHARSET(kPlainFromZero) = {kFromZero, COUNT(kFromZero) - 1};
CHARSET(osdkit_small_ms6469_charset) = {kMs6469, COUNT(kMs6469)};

osdkit_small_glyph osdsm_find(const osdkit_small_charset* charset, char ascii) {
  const osdkit_small_range* range = FLASH_WORD(charset->ranges);
  for (uint8_t n = FLASH_BYTE(charset->range_count); n != 0; --n, ++range) {
    const uint8_t first = FLASH_BYTE(range->first), code = (uint8_t)ascii;
    if (code >= first && code <= FLASH_BYTE(range->last)) {
      return (osdkit_small_glyph)(FLASH_WORD(range->glyph) + code - first);
    }
  }
  return NO_GLYPH;
}

enum { WIDTH = 12, HEIGHT = 18, WHITE = 0x80, PIXEL = 0xC0 };

/* The SMALL_TRAITS of the loaded glyph. */
OUT_OF_LINE static unsigned traits_of(osdkit_small* osd) {
  /* The white pixels, with the rightmost in bit 0. */
  unsigned rows[HEIGHT], columns = 0;
  uint8_t top = 0, bottom = 0, at = 0, pixels = 0;
  for (uint8_t y = 0; y != HEIGHT; ++y) {
    unsigned ink = 0;
    for (uint8_t x = 0; x != WIDTH; ++x) {
      pixels = (uint8_t)(x % 4 ? pixels << 2 : osdsm_loaded_byte(osd, at++));
      ink <<= 1;
      if ((pixels & PIXEL) == WHITE) ink |= 1;
    }
    if (columns == 0) top = bottom = y;
    if (ink != 0) bottom = y;
    columns |= rows[y] = ink;
  }
  /* The columns, moved aside by one for every three of them. */
  unsigned past_left = columns, past_right = columns;
  for (; columns != 0; columns &= columns >> 3) {
    past_left >>= 1;
    past_right <<= 1;
  }
  const uint8_t height = (uint8_t)(bottom - top + 1);
  uint8_t ends = height >= 6 ? TALL : 0, body = 0;
  for (uint8_t y = top; y <= bottom; ++y) {
    const unsigned ink = rows[y];
    if (ink == 0) {
      ends |= GAP;
      continue;
    }
    /* The carry runs through the first stroke, and leaves any other. */
    uint8_t does = ((ink | (ink - 1)) + 1) & ink ? SPLIT : 0;
    if ((ink & past_left) == ink) does |= LEFT;
    if ((ink & past_right) == ink) does |= RIGHT;
    /* The body is from 1 to 7 twentieths of the height off the middle. */
    const int8_t below = (int8_t)(2 * y - top - bottom);
    const uint8_t off = (uint8_t)(below > 0 ? 10 * below : -10 * below - 1);
    if (below > 0) does = (uint8_t)BOTTOM(does);
    if (y == top || y == bottom) {
      ends |= does;
    } else if (off >= height && off < (uint8_t)(7 * height)) {
      body |= does;
    }
  }
  return UPPER((unsigned)body) | ends;
}

#define RULE(character, has, lacks) \
  {character, (has)&SMALL_TRAITS, ((has) | (lacks)) & SMALL_TRAITS},
static const struct osdkit_small_rule {
  char character;
  uint16_t has, judged;
} kRules[] OSDKIT_SMALL_FLASH = {OUTLINES};

static bool has_order(osdkit_small* osd, const osdkit_small_charset* charset) {
  const struct osdkit_small_rule* rule = kRules;
  for (; rule != kRules + COUNT(kRules); ++rule) {
    const osdkit_small_glyph glyph =
        osdsm_find(charset, (char)FLASH_BYTE(rule->character));
    if (glyph == NO_GLYPH) continue;
    /* A glyph has to be wrong twice, as noise must not cost the order. */
    for (uint8_t tries = 2;; --tries) {
      if (tries == 0 || glyph >= osd->glyphs) return false;
      osdsm_load(osd, glyph);
      const unsigned traits = traits_of(osd) & FLASH_WORD(rule->judged);
      if (traits == FLASH_WORD(rule->has)) break;
    }
  }
  return true;
}

const osdkit_small_charset* osdsm_find_order(osdkit_small* osd) {
  /* Of each family the fullest comes first. */
  static const osdkit_small_charset* const kOrders[] OSDKIT_SMALL_FLASH = {
      &kTwoPageFactory,
      &osdkit_small_factory_charset,
      &kCountingFactory,
      &osdkit_small_ascii_charset,
      &osdkit_small_upper_ascii_charset,
      &kPlainUpperAscii,
      &kFullFromZero,
      &kPlainFromZero};
  for (uint8_t n = 0; n != COUNT(kOrders); ++n) {
    const osdkit_small_charset* charset = FLASH_WORD(kOrders[n]);
    if (has_order(osd, charset)) return charset;
  }
  return NULL;
}
