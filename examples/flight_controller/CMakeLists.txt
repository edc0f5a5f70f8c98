# A project of its own: copy this folder anywhere, then
#
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=<where osdkit is installed>
#   cmake --build build && ctest --test-dir build

cmake_minimum_required(VERSION 3.21)
project(flight_controller LANGUAGES C CXX)

find_package(osdkit 1.0 REQUIRED COMPONENTS c mock)
find_package(GTest REQUIRED)

# All C. A product adds its own board.h functions, and a main() that calls
# firmware_setup() and then firmware_loop() for ever.
add_library(firmware
  src/display_port.c src/firmware.c src/gyro.c src/overlay.c src/scheduler.c src/screens.c)
set_target_properties(firmware PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_include_directories(firmware PUBLIC src)
target_link_libraries(firmware PUBLIC osdkit::c)

add_executable(firmware_test
  tests/display_port_test.cc tests/loop_test.cc tests/screens_test.cc tests/sim_board.cc)
target_link_libraries(firmware_test PRIVATE firmware osdkit::mock GTest::gmock_main)

enable_testing()
include(GoogleTest)
gtest_discover_tests(firmware_test DISCOVERY_TIMEOUT 60)
