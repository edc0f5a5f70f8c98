/* The outline of each character that tells a font's order. Typefaces differ in
 * their pixels, but hardly in where a character is open at a side or has two
 * strokes. Only white counts, as black may be a background.
 *
 * Plain C, as the small driver reads it too. Its names are short, so only a
 * source file may include it.
 */

#ifndef OSDKIT_OUTLINES_H
#define OSDKIT_OUTLINES_H

#include <stdint.h>

/* What a row does: leave a third of the character's width empty at a side, or
 * cross several strokes. */
#define LEFT 1U
#define RIGHT 2U
#define SIDES (LEFT | RIGHT)
#define SPLIT 4U

/* The first row does so, the last, or one above or below the middle. */
#define TOP(row) (row)
#define BOTTOM(row) ((row) << 4)
#define UPPER(row) ((row) << 8)
#define LOWER(row) ((row) << 12)
#define ENDS(row) (TOP(row) | BOTTOM(row))
#define BODY(row) (UPPER(row) | LOWER(row))

/* An empty row between two parts. */
#define GAP (1U << 3)
#define TALL (1U << 7)

/* The small driver does without the rest. */
#define SMALL_TRAITS (ENDS(SIDES | SPLIT) | BODY(SIDES | SPLIT) | GAP | TALL)
/* A bar near the middle. */
#define WAIST (1U << 11)
/* The last row is at most half full. */
#define FOOT (1U << 15)
#define WIDE (UINT32_C(1) << 16)
/* All in the lower half of the cell. */
#define SUNK (UINT32_C(1) << 17)
/* At least twice as wide as high. */
#define FLAT (UINT32_C(1) << 18)
/* A column from top to bottom, in the middle or left of it. */
#define STEM (UINT32_C(1) << 19)
/* Narrow, or open at a side of its body, as no box or disc is. */
#define SLIM (UINT32_C(1) << 20)

/* The includer defines RULE(character, traits that it has, those it lacks). */
#define LARGE(character, has, lacks) RULE(character, (has) | TALL, lacks)
/* Nor does it have two strokes at its top or bottom. */
#define CAPPED(character, has, lacks) \
  LARGE(character, has, (lacks) | ENDS(SPLIT))

/* clang-format off */
/* Those that both drivers go by. The signs are first to rule an order out. */
#define OUTLINES \
  LARGE('#', BODY(SPLIT) | ENDS(SPLIT), GAP) \
  RULE('!', GAP | TALL, ENDS(SPLIT) | WIDE) \
  CAPPED('?', GAP | FOOT, LOWER(SPLIT)) \
  LARGE('\\', TOP(RIGHT) | BOTTOM(LEFT), BOTTOM(SPLIT) | WAIST) \
  RULE('+', ENDS(SIDES) | WAIST, BODY(SPLIT) | ENDS(SPLIT)) \
  RULE(':', GAP, ENDS(SIDES | SPLIT) | WIDE) \
  CAPPED('/', TOP(LEFT) | BOTTOM(RIGHT), BODY(SPLIT)) \
  RULE('-', FLAT, TALL | GAP | ENDS(SIDES | SPLIT)) \
  LARGE('a', UPPER(LEFT) | LOWER(SPLIT), UPPER(RIGHT) | LOWER(SIDES)) \
  LARGE('h', TOP(RIGHT) | BOTTOM(SPLIT), BODY(LEFT)) \
  CAPPED('0', BODY(SPLIT), BODY(SIDES) | WAIST) \
  CAPPED('1', SLIM, LOWER(SPLIT) | BOTTOM(RIGHT)) \
  CAPPED('2', LOWER(RIGHT), LOWER(SPLIT) | ENDS(SIDES)) \
  CAPPED('3', BODY(LEFT), BODY(RIGHT) | ENDS(SIDES) | STEM) \
  LARGE('4', UPPER(SPLIT) | BOTTOM(LEFT), BODY(RIGHT) | BOTTOM(SPLIT)) \
  CAPPED('5', UPPER(RIGHT) | LOWER(LEFT), UPPER(LEFT) | LOWER(RIGHT)) \
  CAPPED('6', UPPER(RIGHT) | LOWER(SPLIT), LOWER(SIDES)) \
  CAPPED('7', BODY(LEFT) | FOOT, TOP(SIDES)) \
  CAPPED('8', BODY(SPLIT) | WAIST, BODY(SIDES)) \
  CAPPED('9', UPPER(SPLIT) | LOWER(LEFT), UPPER(SIDES) | TOP(SIDES)) \
  LARGE('A', BOTTOM(SPLIT), TOP(SPLIT) | LOWER(SIDES)) \
  CAPPED('B', BODY(SPLIT), BODY(SIDES)) \
  CAPPED('C', BODY(RIGHT), BODY(LEFT) | ENDS(RIGHT) | WAIST) \
  CAPPED('D', BODY(SPLIT), BODY(SIDES) | WAIST) \
  CAPPED('E', BODY(RIGHT) | WAIST, BODY(LEFT) | BOTTOM(RIGHT)) \
  CAPPED('F', BODY(RIGHT) | BOTTOM(RIGHT) | WAIST, BODY(LEFT)) \
  CAPPED('G', LOWER(SPLIT), UPPER(LEFT) | LOWER(SIDES)) \
  LARGE('H', BODY(SPLIT) | ENDS(SPLIT) | WAIST, BODY(SIDES)) \
  CAPPED('I', SLIM, BODY(SPLIT) | FOOT) \
  CAPPED('J', UPPER(LEFT), BODY(RIGHT) | UPPER(SPLIT)) \
  LARGE('K', BODY(SPLIT) | BOTTOM(SPLIT), BODY(LEFT)) \
  CAPPED('L', TOP(RIGHT) | BODY(RIGHT), BODY(LEFT) | BOTTOM(RIGHT)) \
  LARGE('M', BODY(SPLIT) | ENDS(SPLIT), BODY(SIDES)) \
  LARGE('N', BODY(SPLIT) | ENDS(SPLIT), BODY(SIDES)) \
  CAPPED('O', BODY(SPLIT), BODY(SIDES) | WAIST) \
  CAPPED('P', UPPER(SPLIT) | LOWER(RIGHT), UPPER(SIDES) | LOWER(LEFT)) \
  LARGE('Q', BODY(SPLIT), UPPER(SIDES) | LOWER(LEFT) | TOP(SPLIT)) \
  LARGE('R', BODY(SPLIT) | BOTTOM(SPLIT), UPPER(SIDES) | TOP(SPLIT)) \
  CAPPED('S', UPPER(RIGHT) | LOWER(LEFT), UPPER(LEFT) | LOWER(RIGHT)) \
  CAPPED('T', FOOT, TOP(SIDES) | LOWER(SPLIT) | WAIST) \
  LARGE('U', TOP(SPLIT) | BODY(SPLIT), BODY(SIDES) | BOTTOM(SPLIT)) \
  LARGE('V', TOP(SPLIT) | FOOT, UPPER(SIDES) | BOTTOM(SPLIT)) \
  LARGE('W', TOP(SPLIT) | UPPER(SPLIT), BODY(SIDES)) \
  LARGE('X', BODY(SPLIT) | ENDS(SPLIT), 0) \
  LARGE('Y', TOP(SPLIT) | LOWER(LEFT), LOWER(SPLIT) | BOTTOM(SPLIT)) \
  CAPPED('Z', UPPER(LEFT) | LOWER(RIGHT), ENDS(SIDES) | STEM)

#define MORE_OUTLINES \
  RULE('^', TOP(SIDES) | BOTTOM(SPLIT), TALL) \
  LARGE('&', LOWER(SPLIT), TOP(SPLIT) | LOWER(LEFT) | GAP) \
  LARGE('q', UPPER(SPLIT) | BOTTOM(LEFT), BODY(RIGHT)) \
  CAPPED('z', UPPER(LEFT) | LOWER(RIGHT), ENDS(SIDES)) \
  CAPPED('$', ENDS(SIDES) | WAIST, GAP) \
  RULE('%', WIDE, TOP(LEFT) | WAIST | GAP) \
  RULE('*', WAIST | WIDE, GAP) \
  RULE(',', SUNK | BOTTOM(RIGHT), TALL) \
  RULE('.', SUNK, TALL | WIDE | BOTTOM(RIGHT)) \
  RULE('=', GAP, ENDS(SIDES | SPLIT)) \
  CAPPED('[', BODY(RIGHT), BODY(SPLIT)) \
  CAPPED(']', BODY(LEFT), BODY(SPLIT)) \
  RULE('_', SUNK | WIDE, TALL | ENDS(SIDES | SPLIT)) \
  RULE('`', TOP(RIGHT), TALL | SUNK) \
  CAPPED('{', ENDS(LEFT), BODY(SPLIT)) \
  CAPPED('|', 0, WIDE) \
  CAPPED('}', ENDS(RIGHT), BODY(SPLIT)) \
  RULE('~', WIDE, TALL | GAP)
/* clang-format on */

#endif /* OSDKIT_OUTLINES_H */
