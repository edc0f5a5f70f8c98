if(NOT TARGET osdkit::linux OR NOT TARGET osdkit_cli)
  return()
endif()

# Objects, not an archive: nothing names the stand-ins for the C library's
# functions, so a linker would be free to leave them out.
add_library(fake_kernel OBJECT
  fake_kernel/fake_gpio.cc
  fake_kernel/fake_kernel.cc
  fake_kernel/system_calls.cc
  wire.cc)
target_include_directories(fake_kernel PUBLIC .)
target_link_libraries(fake_kernel PUBLIC osdkit::sim osdkit::spidev)
set_target_properties(fake_kernel PROPERTIES POSITION_INDEPENDENT_CODE ON)
_osdkit_set_compile_options(fake_kernel)
_osdkit_compile_as_one(fake_kernel)

osdkit_add_test(adapters_test
  SOURCES
    arduino_class_test.cc
    backends_test.cc
    bus_conformance_test.cc
    command_test.cc
    devices.cc
    diagnostics_test.cc
    dma_scheduling_test.cc
    doc_snippets_test.cc
    fake_arduino/fake_arduino.cc
    fake_pins.cc
    linux_test.cc
    mcu_test.cc
    recording_test.cc
    rigs.cc
    shell.cc
  DEPS
    fake_kernel
    osdkit::arduino
    osdkit::backends
    osdkit::bitbang
    osdkit::c
    osdkit::diagnostics
    osdkit::linux
    osdkit::mcu
    osdkit::recording
    osdkit::workloads
    rapidcheck)
# LD_PRELOAD cannot hold a path with a space, so the folder is given apart.
target_compile_definitions(adapters_test PRIVATE
  ARDUINO
  OSDKIT_COMMAND="$<TARGET_FILE:osdkit_cli>"
  OSDKIT_PRELOAD="$<TARGET_FILE_NAME:fake_kernel_preload>"
  OSDKIT_PRELOAD_FOLDER="$<TARGET_FILE_DIR:fake_kernel_preload>")
add_dependencies(adapters_test fake_kernel_preload osdkit_cli)
target_include_directories(adapters_test PRIVATE fake_arduino ../../adapters/arduino/library)

add_library(fake_kernel_preload MODULE fake_kernel/preload.cc)
target_link_libraries(fake_kernel_preload PRIVATE fake_kernel)
# Its copies of osdkit's libraries must not stand in for the program's.
target_link_options(fake_kernel_preload PRIVATE LINKER:--exclude-libs,ALL)
_osdkit_set_compile_options(fake_kernel_preload)
