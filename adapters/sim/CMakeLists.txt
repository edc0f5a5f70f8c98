osdkit_add_library(sim HOST
  SOURCES
    src/board.cc
    src/camera.cc
    src/character_memory_7456.cc
    src/chip_model.cc
    src/finding.cc
    src/fonts.cc
    src/image.cc
    src/make_model.cc
    src/model_7456.cc
    src/model_7456_framing.cc
    src/model_7456_overlay.cc
    src/model_7456_reads.cc
    src/model_7456_writes.cc
    src/model_ms6469.cc
    src/model_ms6469_commands.cc
    src/model_ms6469_overlay.cc
    src/register_file_7456.cc
    src/screen.cc
    src/sim_bus.cc
    src/sim_clock.cc
    src/sim_pins.cc
    src/text_files.cc
    src/time.cc
  PUBLIC_DEPS osdkit::core absl::span absl::status absl::statusor
  PRIVATE_DEPS osdkit::host absl::str_format absl::strings PNG::PNG)
