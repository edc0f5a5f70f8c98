if(NOT TARGET osdkit::linux)
  return()
endif()

osdkit_add_test(adapters_test
  SOURCES
    arduino_class_test.cc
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
    osdkit::c
    osdkit::linux
    osdkit::mcu
    osdkit::recording
    osdkit::test_devices
    osdkit::workloads
    rapidcheck)
target_compile_definitions(adapters_test PRIVATE ARDUINO)
target_include_directories(adapters_test PRIVATE fake_arduino ../../adapters/arduino/library)
