if(NOT TARGET osdkit::linux)
  return()
endif()

# It goes under other people's programs, so it has no sanitizer and needs no
# library but C's.
add_library(osdkit_spidev_preload MODULE
  preload/client.cc
  preload/device_stream.cc
  preload/event_calls.cc
  preload/library_calls.cc
  preload/lock_calls.cc
  preload/program_time.cc
  preload/time_calls.cc)
_osdkit_set_compile_options(osdkit_spidev_preload)
target_include_directories(osdkit_spidev_preload PRIVATE src)
target_compile_options(osdkit_spidev_preload PRIVATE
  -fno-sanitize=all -fno-exceptions -fno-threadsafe-statics -fvisibility=hidden
  -U_GLIBCXX_ASSERTIONS)
target_link_options(osdkit_spidev_preload PRIVATE -fno-sanitize=all LINKER:--as-needed -s)
target_link_libraries(osdkit_spidev_preload PRIVATE ${CMAKE_DL_LIBS})

# The command carries it, and so stays one file that works from any folder.
add_custom_command(OUTPUT preload_image.inc
  COMMAND "${CMAKE_COMMAND}" "-DINPUT=$<TARGET_FILE:osdkit_spidev_preload>"
    -DOUTPUT=preload_image.inc -P "${CMAKE_CURRENT_SOURCE_DIR}/preload/to_bytes.cmake"
  DEPENDS osdkit_spidev_preload preload/to_bytes.cmake
  VERBATIM)
# As a source of the library, it would wait for all that the library links.
add_custom_target(osdkit_preload_image DEPENDS preload_image.inc)

osdkit_add_tool_library(spidev
  SOURCES
    src/chip_lines.cc
    src/chip_time.cc
    src/device_server.cc
    src/fake_spidev.cc
    src/gathered_select.cc
    src/program.cc
    src/shim_lines.cc
    src/virtual_lines.cc
  PUBLIC_DEPS osdkit::chip_check osdkit::linux
  PRIVATE_DEPS absl::strings)
target_include_directories(osdkit_spidev PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
add_dependencies(osdkit_spidev osdkit_preload_image)
