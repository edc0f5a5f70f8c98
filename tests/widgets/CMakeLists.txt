osdkit_add_test(widgets_test
  SOURCES
    bar_and_picture_test.cc
    hud_font_test.cc
    large_layout_property_test.cc
    large_text_test.cc
    losses_test.cc
    symbols_test.cc
  DEPS osdkit::backends osdkit::fonts osdkit::mock osdkit::test_support rapidcheck)
