osdkit_add_tool_library(widget_gallery SOURCES gallery.cc PUBLIC_DEPS osdkit::core)

osdkit_add_executable(widgets
  SOURCES main.cc
  DEPS osdkit::backends osdkit::host osdkit::sim osdkit::widget_gallery)

# docs/images/widgets.png is a copy of this, which the test keeps up to date.
set(picture "${CMAKE_CURRENT_BINARY_DIR}/widgets.png")
add_custom_command(OUTPUT "${picture}" COMMAND widgets "${picture}" DEPENDS widgets VERBATIM)

osdkit_add_test(gallery_test
  SOURCES gallery_test.cc "${picture}"
  DEPS osdkit::mock osdkit::widget_gallery PNG::PNG)
target_compile_definitions(gallery_test PRIVATE GALLERY_PICTURE="${picture}")
