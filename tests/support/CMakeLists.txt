# The helpers and fakes that the tests of several folders share.
osdkit_add_tool_library(test_support
  SOURCES scratch.cc shared_port.cc wire.cc
  PUBLIC_DEPS osdkit::mcu osdkit::sim)
target_include_directories(osdkit_test_support PUBLIC .)

# Apart, as it compiles every chip.
osdkit_add_tool_library(test_devices
  SOURCES make_device.cc
  PUBLIC_DEPS osdkit::test_support
  PRIVATE_DEPS osdkit::backends)
osdkit_optimize_lightly(osdkit_test_devices osdkit_test_support)

if(NOT TARGET osdkit::spidev)
  return()
endif()

# Objects, not an archive: nothing names the stand-ins for the C library's
# functions, so a linker would be free to leave them out.
add_library(fake_kernel OBJECT
  fake_kernel/fake_gpio.cc
  fake_kernel/fake_kernel.cc
  fake_kernel/system_calls.cc)
target_link_libraries(fake_kernel PUBLIC osdkit::spidev osdkit::test_support)
set_target_properties(fake_kernel PROPERTIES POSITION_INDEPENDENT_CODE ON)
_osdkit_set_compile_options(fake_kernel)
_osdkit_compile_as_one(fake_kernel)

add_library(fake_kernel_preload MODULE fake_kernel/preload.cc)
target_link_libraries(fake_kernel_preload PRIVATE fake_kernel)
# Its copies of osdkit's libraries must not stand in for the program's.
target_link_options(fake_kernel_preload PRIVATE LINKER:--exclude-libs,ALL)
_osdkit_set_compile_options(fake_kernel_preload)
