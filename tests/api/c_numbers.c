/* The numbers and places that compiled C programs hold. */

#include "osdkit_c.h"
#include "osdkit_shim.h"
#include "osdkit_timings.h"

/* C99 has no static assertion. */
#define KEEPS(name, number) \
  typedef char keeps_##name[(name) == (number) ? 1 : -1]

KEEPS(OSDKIT_OK, 0);
KEEPS(OSDKIT_NOT_INITIALIZED, 1);
KEEPS(OSDKIT_INVALID_ARGUMENT, 2);
KEEPS(OSDKIT_OUT_OF_RANGE, 3);
KEEPS(OSDKIT_OFF_GRID, 4);
KEEPS(OSDKIT_INVALID_UTF8, 5);
KEEPS(OSDKIT_MISSING_CHARACTER, 6);
KEEPS(OSDKIT_NO_SUCH_GLYPH, 7);
KEEPS(OSDKIT_BUDGET_TOO_SMALL, 8);
KEEPS(OSDKIT_BUSY, 9);
KEEPS(OSDKIT_UNSUPPORTED, 10);
KEEPS(OSDKIT_UNSUPPORTED_ATTRIBUTE, 11);
KEEPS(OSDKIT_CANNOT_READ, 12);
KEEPS(OSDKIT_FONT_IS_ROM, 13);
KEEPS(OSDKIT_FONT_TOO_LARGE, 14);
KEEPS(OSDKIT_BUS_ERROR, 15);
KEEPS(OSDKIT_NO_CHIP, 16);
KEEPS(OSDKIT_WRONG_CHIP, 17);
KEEPS(OSDKIT_TIMEOUT, 18);
KEEPS(OSDKIT_SELF_TEST_FAILED, 19);
KEEPS(OSDKIT_CLOCK_TOO_FAST, 20);
KEEPS(OSDKIT_VERIFY_FAILED, 21);
KEEPS(OSDKIT_UNKNOWN_FONT, 22);
KEEPS(OSDKIT_LAST_BLANK_GLYPH, 23);
KEEPS(OSDKIT_TOO_MANY_FONTS, 24);
KEEPS(OSDKIT_NULL_POINTER, 128);
KEEPS(OSDKIT_STORAGE_TOO_SMALL, 129);
KEEPS(OSDKIT_STORAGE_MISALIGNED, 130);
KEEPS(OSDKIT_UNKNOWN_ENUMERATOR, 131);
KEEPS(OSDKIT_BAD_STRUCT_SIZE, 132);
KEEPS(OSDKIT_INCOMPLETE_PORT, 133);
KEEPS(OSDKIT_UNKNOWN_CHIP, 134);

KEEPS(OSDKIT_TRANSFER_RUNNING, 0);
KEEPS(OSDKIT_TRANSFER_DONE, 1);
KEEPS(OSDKIT_TRANSFER_FAILED, 2);

KEEPS(OSDKIT_HAS_BLINK, 1);
KEEPS(OSDKIT_HAS_INVERT, 2);
KEEPS(OSDKIT_HAS_GREY_BACKGROUND, 4);
KEEPS(OSDKIT_HAS_SECOND_GLYPH_PAGE, 8);
KEEPS(OSDKIT_HAS_READ_BACK, 16);
KEEPS(OSDKIT_HAS_GLYPH_MEMORY, 32);
KEEPS(OSDKIT_HAS_VIDEO_DETECTION, 64);
KEEPS(OSDKIT_HAS_SYNC_INPUT, 1024);
KEEPS(OSDKIT_HAS_STANDBY, 2048);
KEEPS(OSDKIT_HAS_ROW_BRIGHTNESS, 128);
KEEPS(OSDKIT_HAS_ROW_SIZE, 256);
KEEPS(OSDKIT_HAS_DISPLAY_MEMORY, 512);

KEEPS(OSDKIT_TOP_LEFT, 0);
KEEPS(OSDKIT_TOP_CENTER, 1);
KEEPS(OSDKIT_TOP_RIGHT, 2);
KEEPS(OSDKIT_MIDDLE_LEFT, 3);
KEEPS(OSDKIT_CENTER, 4);
KEEPS(OSDKIT_MIDDLE_RIGHT, 5);
KEEPS(OSDKIT_BOTTOM_LEFT, 6);
KEEPS(OSDKIT_BOTTOM_CENTER, 7);
KEEPS(OSDKIT_BOTTOM_RIGHT, 8);

KEEPS(OSDKIT_PLAIN, 0);
KEEPS(OSDKIT_BLINK, 1);
KEEPS(OSDKIT_INVERT, 2);
KEEPS(OSDKIT_GREY_BACKGROUND, 4);

KEEPS(OSDKIT_FONT_UNKNOWN, 0);
KEEPS(OSDKIT_FONT_FACTORY, 1);
KEEPS(OSDKIT_FONT_BUILT_IN, 2);
KEEPS(OSDKIT_FONT_ASCII, 3);
KEEPS(OSDKIT_FONT_UPPER_ASCII, 4);

KEEPS(OSDKIT_BLINK_FAST, 0);
KEEPS(OSDKIT_BLINK_MEDIUM, 1);
KEEPS(OSDKIT_BLINK_SLOW, 2);

KEEPS(OSDKIT_BACKGROUND_NONE, 0);
KEEPS(OSDKIT_BACKGROUND_GREY, 1);
KEEPS(OSDKIT_BACKGROUND_OUTLINE, 2);
KEEPS(OSDKIT_BACKGROUND_BLACK_CELLS, 3);
KEEPS(OSDKIT_BACKGROUND_BLACK_SCREEN, 4);

KEEPS(OSDKIT_STANDARD_AUTO, 0);
KEEPS(OSDKIT_STANDARD_PAL, 1);
KEEPS(OSDKIT_STANDARD_NTSC, 2);

KEEPS(OSDKIT_SYNC_AUTO, 0);
KEEPS(OSDKIT_SYNC_VIDEO_INPUT, 1);
KEEPS(OSDKIT_SYNC_INTERNAL, 2);
KEEPS(OSDKIT_SYNC_IN_PIN, 3);

KEEPS(OSDKIT_SET_VISIBLE, 1);
KEEPS(OSDKIT_SET_OFFSET, 2);
KEEPS(OSDKIT_SET_BLINK_RATE, 4);
KEEPS(OSDKIT_SET_SOFTWARE_BLINK, 8);
KEEPS(OSDKIT_SET_BACKGROUND, 16);
KEEPS(OSDKIT_SET_WHITE_LEVEL, 32);
KEEPS(OSDKIT_SET_BLACK_LEVEL, 64);
KEEPS(OSDKIT_SET_GREY_LEVEL, 128);
KEEPS(OSDKIT_SET_BLINK_TIMING, 256);
KEEPS(OSDKIT_SET_VIDEO_STANDARD, 512);
KEEPS(OSDKIT_SET_SYNC_SOURCE, 1024);
KEEPS(OSDKIT_SET_PIXEL_EDGE_TIME, 2048);
KEEPS(OSDKIT_SET_INSERTION_TIME, 4096);
KEEPS(OSDKIT_SET_AUTO_BLACK_LEVEL, 8192);
KEEPS(OSDKIT_SET_VIDEO_OUTPUT, 16384);
KEEPS(OSDKIT_SET_SHOW_AT_VSYNC, 32768);
KEEPS(OSDKIT_SET_STANDBY, 65536);

KEEPS(OSDKIT_STATE_UNINITIALIZED, 0);
KEEPS(OSDKIT_STATE_STARTING, 1);
KEEPS(OSDKIT_STATE_RUNNING, 2);
KEEPS(OSDKIT_STATE_MISSING, 3);

KEEPS(OSDKIT_VIDEO_NONE, 0);
KEEPS(OSDKIT_VIDEO_PAL, 1);
KEEPS(OSDKIT_VIDEO_NTSC, 2);

KEEPS(OSDKIT_EVENT_VIDEO_LOST, 1);
KEEPS(OSDKIT_EVENT_VIDEO_FOUND, 2);
KEEPS(OSDKIT_EVENT_GRID_CHANGED, 4);
KEEPS(OSDKIT_EVENT_CHIP_LOST, 8);
KEEPS(OSDKIT_EVENT_RECOVERED, 16);
KEEPS(OSDKIT_EVENT_FONT_FAILED, 32);
KEEPS(OSDKIT_EVENT_FONT_UNKNOWN, 64);

KEEPS(OSDKIT_GLYPH_BYTES, 54);
KEEPS(OSDKIT_UNLIMITED, UINT32_MAX);
typedef char storages_suffice[sizeof(osdkit_storage) >= OSDKIT_STORAGE_BYTES &&
                                      sizeof(osdkit_charset_storage) >=
                                          OSDKIT_CHARSET_BYTES
                                  ? 1
                                  : -1];

KEEPS(OSDKIT_FONT_BUILT_IN_HUD, 5);
KEEPS(OSDKIT_SYMBOL_HOME, 0);
KEEPS(OSDKIT_SYMBOL_SATELLITE, 1);
KEEPS(OSDKIT_SYMBOL_WARNING, 2);
KEEPS(OSDKIT_SYMBOL_CLOCK, 3);
KEEPS(OSDKIT_SYMBOL_THERMOMETER, 4);
KEEPS(OSDKIT_SYMBOL_RECORD, 5);
KEEPS(OSDKIT_SYMBOL_CROSSHAIR, 6);
KEEPS(OSDKIT_SYMBOL_ALTITUDE, 7);
KEEPS(OSDKIT_SYMBOL_SPEED, 8);

KEEPS(OSDKIT_SHIM_ANY_CHIP, 0);
KEEPS(OSDKIT_SHIM_AT7456E, 1);
KEEPS(OSDKIT_SHIM_DP7456, 2);

/* Names that no other test spells out. */
const uint32_t api_timings[] = {
    OSDKIT_CLONE_POWER_ON_WAIT_US,   OSDKIT_CLONE_RESET_WAIT_US,
    OSDKIT_CLONE_CLEAR_WAIT_US,      OSDKIT_CLONE_DISPLAY_OFF_WAIT_US,
    OSDKIT_CLONE_DISPLAY_ON_WAIT_US, OSDKIT_CLONE_STORE_WAIT_US,
    OSDKIT_CLONE_LOAD_WAIT_US,       OSDKIT_AT7456E_STORE_SHORTEST_US,
    OSDKIT_AT7456E_STORE_BUSY_US,    OSDKIT_DP7456_STORE_BUSY_US,
    OSDKIT_MAX7456_POWER_ON_WAIT_US, OSDKIT_MAX7456_RESET_WAIT_US,
    OSDKIT_MAX7456_CLEAR_WAIT_US,    OSDKIT_MAX7456_STORE_BUSY_US,
    OSDKIT_MAX7456_STORE_WAIT_US,    OSDKIT_MAX7456_LOAD_WAIT_US,
    OSDKIT_LONGEST_FIELD_US,         OSDKIT_MAX7456_RESET_PULSE_US,
};

const osdkit_chip* const api_max7456 = &osdkit_max7456;
const osdkit_setting_fields api_fields = OSDKIT_SET_OFFSET;
const osdkit_chip_state api_state = OSDKIT_STATE_RUNNING;

/* A struct grows only at its end.
 * Each struct is named by its tag, which a caller may declare by itself. */
#define AT(type, member, pointers, bytes)                                \
  typedef char                                                           \
      type##_keeps_##member[offsetof(struct type, member) ==             \
                                    (pointers) * sizeof(void*) + (bytes) \
                                ? 1                                      \
                                : -1]

AT(osdkit_port, context, 0, 0);
AT(osdkit_port, now_us, 1, 0);
AT(osdkit_port, delay_us, 2, 0);
AT(osdkit_port, select, 3, 0);
AT(osdkit_port, transfer, 4, 0);
AT(osdkit_port, start_transfer, 5, 0);
AT(osdkit_port, stop_transfer, 6, 0);
AT(osdkit_port, lock, 7, 0);
AT(osdkit_port, unlock, 8, 0);
AT(osdkit_port, configure, 9, 0);
AT(osdkit_port, set_reset, 10, 0);
AT(osdkit_port, clock_hz, 11, 0);
AT(osdkit_port, select_cost_ns, 11, 4);
AT(osdkit_port, max_batch_bytes, 11, 8);
AT(osdkit_port, ms6469_oscillator_hz, 11, 12);
AT(osdkit_port, ms6469_two_volt_video, 11, 16);
AT(osdkit_port, no_miso, 11, 17);
AT(osdkit_port, can_slow_down, 11, 18);

AT(osdkit_capabilities, name, 0, 0);
AT(osdkit_capabilities, pal_grid, 0, 24);
AT(osdkit_capabilities, ntsc_grid, 0, 32);
AT(osdkit_capabilities, glyphs, 0, 40);
AT(osdkit_capabilities, reserved_glyphs, 0, 44);
AT(osdkit_capabilities, volatile_glyphs, 0, 48);
AT(osdkit_capabilities, features, 0, 52);
AT(osdkit_capabilities, max_clock_hz, 0, 56);

AT(osdkit_font, glyphs, 0, 0);
AT(osdkit_font, charset, 1, 0);
AT(osdkit_font, count, 2, 0);
AT(osdkit_font, first, 2, 4);

AT(osdkit_settings, fields, 0, 0);
AT(osdkit_settings, offset, 0, 4);
AT(osdkit_settings, blink_rate, 0, 12);
AT(osdkit_settings, blink_timing, 0, 16);
AT(osdkit_settings, background, 0, 24);
AT(osdkit_settings, white_level, 0, 28);
AT(osdkit_settings, black_level, 0, 32);
AT(osdkit_settings, grey_level, 0, 36);
AT(osdkit_settings, video_standard, 0, 40);
AT(osdkit_settings, sync_source, 0, 44);
AT(osdkit_settings, pixel_edge_time_ns, 0, 48);
AT(osdkit_settings, insertion_time_ns, 0, 52);
AT(osdkit_settings, visible, 0, 56);
AT(osdkit_settings, software_blink, 0, 57);
AT(osdkit_settings, auto_black_level, 0, 58);
AT(osdkit_settings, video_output, 0, 59);
AT(osdkit_settings, show_at_vsync, 0, 60);
AT(osdkit_settings, standby, 0, 61);

AT(osdkit_health, state, 0, 0);
AT(osdkit_health, last_fault, 0, 4);
AT(osdkit_health, bus_errors, 0, 8);
AT(osdkit_health, failed_checks, 0, 12);
AT(osdkit_health, recoveries, 0, 16);
AT(osdkit_health, lean_writes, 0, 20);
AT(osdkit_health, slow_clock, 0, 21);

AT(osdkit_grid, cols, 0, 4);
AT(osdkit_place, col, 0, 2);
AT(osdkit_place, anchor, 0, 4);
AT(osdkit_char_range, glyph, 0, 4);
AT(osdkit_char_range, count, 0, 6);
AT(osdkit_offset, down, 0, 4);
AT(osdkit_blink_timing, off_fields, 0, 4);
