osdkit_add_tool_library(screens
  SOURCES src/escape_parser.cc src/screen_stream.cc
  PUBLIC_DEPS osdkit::core)
