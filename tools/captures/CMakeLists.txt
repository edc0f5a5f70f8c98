osdkit_add_tool_library(captures
  SOURCES
    src/capture.cc
    src/saleae_reader.cc
    src/saleae_table.cc
    src/sigrok_annotations.cc
    src/sigrok_reader.cc
    src/tokens.cc
    src/trace_reader.cc
    src/vcd_header.cc
    src/vcd_reader.cc
  PUBLIC_DEPS osdkit::host
  PRIVATE_DEPS absl::strings absl::time nlohmann_json::nlohmann_json)
