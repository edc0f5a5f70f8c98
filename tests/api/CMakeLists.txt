# The whole public surface. These files are only ever added to; see promise.h.

osdkit_add_test(api_test
  SOURCES c_api.c core_api.cc device_api.cc kit_api_test.cc sim_api.cc
  DEPS
    osdkit::backends
    osdkit::bitbang
    osdkit::host
    osdkit::mcu
    osdkit::mock
    osdkit::recording
    osdkit::shim
    osdkit::sim
    osdkit::timings
    osdkit::virtual_max7456)
if(TARGET osdkit::linux)
  target_link_libraries(api_test PRIVATE osdkit::linux)
endif()

target_sources(api_test PRIVATE backend_api.cc)
# Each source stands for a program of its own.
set_target_properties(api_test PROPERTIES UNITY_BUILD OFF)

# Only compiled: there is no Arduino core to link with.
add_library(arduino_api OBJECT arduino_api.cc)
target_compile_definitions(arduino_api PRIVATE ARDUINO)
target_include_directories(arduino_api PRIVATE
  ../adapters/fake_arduino ../adapters ../../compat/shim/arduino)
target_link_libraries(arduino_api PRIVATE osdkit::arduino osdkit::shim osdkit::sim)
_osdkit_set_compile_options(arduino_api)

add_test(NAME api_has_every_header
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}"
    -P "${CMAKE_CURRENT_SOURCE_DIR}/every_header.cmake")

# A backend as release 1.0 taught it, on BufferedDevice, with that release's suite.
osdkit_add_test(backend_1_0_test
  SOURCES backend_1_0/tiny_osd.cc backend_1_0/tiny_osd_test.cc
  DEPS osdkit::core osdkit::mock)

target_sources(api_test PRIVATE osdkit_c_api.c)
target_link_libraries(api_test PRIVATE osdkit::c)
set_target_properties(api_test PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)

add_library(sketch_api OBJECT sketch_api.cc)
target_compile_definitions(sketch_api PRIVATE ARDUINO)
target_include_directories(sketch_api PRIVATE
  ../adapters/fake_arduino ../adapters ../../adapters/arduino/library)
target_link_libraries(sketch_api PRIVATE osdkit::arduino osdkit::c osdkit::sim)
_osdkit_set_compile_options(sketch_api)

target_sources(api_test PRIVATE widgets_api.cc)
target_sources(api_test PRIVATE overloads_api.cc)
