osdkit_add_tool_library(emulator
  SOURCES child_process.cc emulator.cc
  PUBLIC_DEPS osdkit::sim)
target_include_directories(osdkit_emulator PUBLIC . "${PROJECT_SOURCE_DIR}/examples/firmware")
target_compile_definitions(osdkit_emulator PUBLIC
  OSDKIT_IMAGES_DIR="${PROJECT_SOURCE_DIR}/build/firmware")

# Not a CTest test, as it needs the cross compiler and QEMU: see ./dev firmware.
osdkit_add_test_program(firmware_test SOURCES firmware_test.cc DEPS osdkit::emulator)
