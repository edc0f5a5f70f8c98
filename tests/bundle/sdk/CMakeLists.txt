# A vendor's SDK, as far as the bundle can tell: a cross build that adds it as a
# folder. BUNDLE and FIRMWARE are that folder and examples/firmware.
cmake_minimum_required(VERSION 3.21)
project(sdk LANGUAGES C CXX)

add_subdirectory("${BUNDLE}" Osdkit)

add_library(board OBJECT
  "${FIRMWARE}/qemu/board.cc" "${FIRMWARE}/qemu/host_link.cc" "${FIRMWARE}/qemu/startup.cc")
target_include_directories(board PUBLIC "${FIRMWARE}" PRIVATE "${BUNDLE}/src")
target_compile_features(board PRIVATE cxx_std_20)
target_link_options(board PUBLIC "-T${FIRMWARE}/qemu/memory.ld")

add_executable(c.elf "${FIRMWARE}/one_chip.c" "${FIRMWARE}/qemu/c_board.cc")
target_compile_features(c.elf PRIVATE cxx_std_20)
target_link_libraries(c.elf PRIVATE board osdkit::c)

if(NOT OSDKIT_USE_ARCHIVE)
  add_executable(cxx.elf "${FIRMWARE}/one_chip.cc")
  target_compile_definitions(cxx.elf PRIVATE CHIP_HEADER="osdkit/at7456e.h" CHIP=At7456e)
  target_link_libraries(cxx.elf PRIVATE board osdkit::osdkit)
endif()
