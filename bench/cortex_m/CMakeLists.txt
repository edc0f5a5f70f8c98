# The example firmware, and the images that only measure it. A cross build.
cmake_minimum_required(VERSION 3.21)
project(cortex_m LANGUAGES C CXX)

add_compile_options(-Wall -Wextra $<$<BOOL:${OSDKIT_WERROR}>:-Werror>)
add_subdirectory(../../examples/firmware firmware)

add_program(baseline baseline.cc)
add_program(all_chips all_chips.cc osdkit::backends)
add_program(count_flush count_flush.cc osdkit::at7456e)
target_include_directories(count_flush PRIVATE ..)

# Every function of every firmware library, whether a program calls it or not.
get_property(libraries GLOBAL PROPERTY OSDKIT_FIRMWARE_LIBRARIES)
list(TRANSFORM libraries PREPEND osdkit::)
add_program(everything baseline.cc -Wl,--whole-archive ${libraries} -Wl,--no-whole-archive)
target_link_options(everything PRIVATE -Wl,--no-gc-sections)
