osdkit_add_test(instruments_test
  SOURCES hud_font_test.cc large_text_test.cc losses_test.cc symbols_test.cc
  DEPS osdkit::backends osdkit::fonts osdkit::mock)
