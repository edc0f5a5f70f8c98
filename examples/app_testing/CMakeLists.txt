# A project of its own: copy this folder anywhere, then
#
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=<where osdkit is installed>
#   cmake --build build && ctest --test-dir build

cmake_minimum_required(VERSION 3.21)
project(app_testing LANGUAGES CXX)

find_package(osdkit 1.0 REQUIRED COMPONENTS core mock)
find_package(GTest REQUIRED)

# The application knows no chip, and nothing of the test kit.
add_library(hud hud.cc)
target_link_libraries(hud PUBLIC osdkit::core)

add_executable(hud_test hud_chips_test.cc hud_fake_test.cc hud_mock_test.cc)
target_link_libraries(hud_test PRIVATE hud osdkit::mock GTest::gmock_main)

enable_testing()
include(GoogleTest)
# Golden files are named from the working directory.
gtest_discover_tests(hud_test WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  DISCOVERY_TIMEOUT 60)
