/* What docs/c.md quotes. */

#include "manual.h"

osdkit_status manual_configure(osdkit_device* osd) {
  const osdkit_settings changes = {
      .fields = OSDKIT_SET_WHITE_LEVEL | OSDKIT_SET_OFFSET,
      .white_level = 90,
      .offset = {.right = 4, .down = -2}};
  return osdkit_configure(osd, &changes, sizeof changes);
}

osdkit_status manual_set_font(osdkit_device* osd, const void* hud_font) {
  static const osdkit_char_range ranges[] = {
      {' ', 0x20, 64},     /* ASCII up to '_' */
      {0x1F50B, 0x90, 1}}; /* a battery */
  static osdkit_charset_storage room;
  osdkit_font font = {.glyphs = hud_font, .count = 256};
  const osdkit_status made = osdkit_create_charset(&room, sizeof room, ranges,
                                                   2, 0x20, '?', &font.charset);
  if (made != OSDKIT_OK) return made;
  return osdkit_set_font(osd, &font, sizeof font);
}
