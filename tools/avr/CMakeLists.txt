find_package(LibElf QUIET)
if(NOT TARGET libelf::elf)
  message(STATUS "osdkit: osdkit-avr is off, as libelf was not found (libelf-dev)")
  return()
endif()

osdkit_add_tool_library(avr_files
  SOURCES src/board.cc src/elf_image.cc src/firmware.cc src/intel_hex.cc src/mcu.cc
  PUBLIC_DEPS osdkit::host
  PRIVATE_DEPS absl::str_format absl::strings libelf::elf)

# libsimavr is under the GPL, so only this program links it.
find_path(OSDKIT_SIMAVR_INCLUDE_DIR sim_avr.h PATH_SUFFIXES simavr)
find_library(OSDKIT_SIMAVR_LIBRARY simavr)
if(NOT OSDKIT_SIMAVR_INCLUDE_DIR OR NOT OSDKIT_SIMAVR_LIBRARY)
  message(STATUS "osdkit: osdkit-avr is off, as libsimavr was not found (libsimavr-dev)")
  return()
endif()

osdkit_add_executable(osdkit_avr
  SOURCES
    src/cpu.cc
    src/machine.cc
    src/main.cc
    src/serial_peer.cc
    src/serial_port.cc
    src/silence.cc
    src/software_spi.cc
    src/spi_port.cc
  DEPS osdkit::avr_files osdkit::cli_common "${OSDKIT_SIMAVR_LIBRARY}")
target_include_directories(osdkit_avr SYSTEM PRIVATE "${OSDKIT_SIMAVR_INCLUDE_DIR}")
set_target_properties(osdkit_avr PROPERTIES OUTPUT_NAME osdkit-avr)
osdkit_optimize_lightly(osdkit_avr osdkit_avr_files)
