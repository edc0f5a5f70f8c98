# What users rely on and no other test holds. It is only compiled.

add_library(api OBJECT c_numbers.c enumerators.cc interfaces.cc rare_names.cc)
target_link_libraries(api PRIVATE
  osdkit::backends
  osdkit::bitbang
  osdkit::c
  osdkit::mock
  osdkit::recording
  osdkit::shim
  osdkit::timings
  $<TARGET_NAME_IF_EXISTS:osdkit::linux>)
set_target_properties(api PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
_osdkit_set_compile_options(api)

add_library(arduino_api OBJECT arduino_names.cc)
target_compile_definitions(arduino_api PRIVATE ARDUINO)
target_include_directories(arduino_api PRIVATE
  ../adapters/fake_arduino ../adapters ../../compat/shim/arduino)
target_link_libraries(arduino_api PRIVATE osdkit::arduino osdkit::shim osdkit::sim)
_osdkit_set_compile_options(arduino_api)
