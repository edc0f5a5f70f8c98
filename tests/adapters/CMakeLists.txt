if(NOT TARGET osdkit::linux)
  return()
endif()

osdkit_add_test(adapters_test
  SOURCES
    backends_test.cc
    bus_conformance_test.cc
    dma_scheduling_test.cc
    doc_snippets_test.cc
    fake_arduino/fake_arduino.cc
    fake_pins.cc
    linux_test.cc
    mcu_test.cc
    recording_test.cc
    rigs.cc
    shared_port_test.cc
  DEPS
    fake_kernel
    osdkit::arduino
    osdkit::backends
    osdkit::bitbang
    osdkit::linux
    osdkit::mcu
    osdkit::recording
    osdkit::test_devices
    osdkit::workloads
    rapidcheck)
target_compile_definitions(adapters_test PRIVATE ARDUINO)
target_include_directories(adapters_test PRIVATE fake_arduino)

set(sketch_font "${CMAKE_CURRENT_BINARY_DIR}/generated/osdkit/internal/sketch_font.inc")
file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/generated/osdkit/internal")
add_custom_command(OUTPUT "${sketch_font}"
  COMMAND print_sketch_font > "${sketch_font}" DEPENDS print_sketch_font)
add_custom_target(sketch_font DEPENDS "${sketch_font}")

# add_class_test(NAME SOURCE MACRO LIBRARY): the Arduino class on one driver.
function(add_class_test name source macro library)
  osdkit_add_test(${name}
    SOURCES ${source} fake_arduino/fake_arduino.cc
    DEPS ${library} osdkit::arduino osdkit::test_support osdkit::timings)
  target_compile_definitions(${name} PRIVATE ARDUINO ${macro})
  target_include_directories(${name} PRIVATE
    fake_arduino ../../adapters/arduino/library "${CMAKE_CURRENT_BINARY_DIR}/generated")
  add_dependencies(${name} sketch_font)
endfunction()
add_class_test(arduino_full_test arduino_class_test.cc "" osdkit::c)
add_class_test(arduino_small_test arduino_class_test.cc OSDKIT_USE_SMALL osdkit::small)
add_class_test(arduino_no_buffer_test arduino_no_buffer_test.cc OSDKIT_NO_BUFFER osdkit::small)
