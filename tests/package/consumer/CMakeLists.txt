# A user of the installed firmware libraries alone.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

set(WANTED_VERSION 1.0 CACHE STRING "The version to ask for")
find_package(osdkit ${WANTED_VERSION} REQUIRED COMPONENTS backends ${EXTRA_COMPONENT})

add_executable(consumer main.cc)
target_include_directories(consumer PRIVATE ..)
target_link_libraries(consumer PRIVATE osdkit::backends)

add_custom_command(OUTPUT ascii.mcm COMMAND osdkit::cli font convert builtin ascii.mcm)
osdkit_add_font(consumer NAME kFont HEADER font.h FILE "${CMAKE_CURRENT_BINARY_DIR}/ascii.mcm")

enable_testing()
add_test(NAME consumer COMMAND consumer)
