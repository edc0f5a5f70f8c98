osdkit_add_tool_library(captures
  SOURCES
    src/activity.cc
    src/capture.cc
    src/channel_decoder.cc
    src/channels.cc
    src/csv_table.cc
    src/foreign_files.cc
    src/labels.cc
    src/look_ahead.cc
    src/mode_watch.cc
    src/raw_layout.cc
    src/raw_preamble.cc
    src/raw_reader.cc
    src/saleae_reader.cc
    src/saleae_table.cc
    src/session_metadata.cc
    src/session_reader.cc
    src/sigrok_annotations.cc
    src/sigrok_reader.cc
    src/spi_decoder.cc
    src/tokens.cc
    src/trace_reader.cc
    src/vcd_header.cc
    src/vcd_reader.cc
    src/zip_archive.cc
  PUBLIC_DEPS osdkit::host
  PRIVATE_DEPS absl::flat_hash_map absl::function_ref absl::strings absl::time libzip::zip
    nlohmann_json::nlohmann_json)

osdkit_add_tool_library(chip_check
  SOURCES
    src/chip_check.cc
    src/chip_pins.cc
    src/evidence.cc
    src/font_finding_max7456.cc
    src/replay.cc
    src/shim_check.cc
    src/virtual_check.cc
  PUBLIC_DEPS osdkit::captures osdkit::family7456 osdkit::shim osdkit::sim
    osdkit::virtual_max7456
  PRIVATE_DEPS absl::strings osdkit::ms6469)
