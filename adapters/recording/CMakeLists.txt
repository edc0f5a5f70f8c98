osdkit_add_library(recording HOST
  SOURCES src/recording_bus.cc src/trace_writer.cc src/vcd_writer.cc
  PUBLIC_DEPS osdkit::core
  PRIVATE_DEPS osdkit::host absl::str_format)
