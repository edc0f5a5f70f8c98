# The example firmware, and the images that only measure it. A cross build.
cmake_minimum_required(VERSION 3.21)
project(cortex_m LANGUAGES C CXX)

add_compile_options(-Wall -Wextra $<$<BOOL:${OSDKIT_WERROR}>:-Werror>)
add_subdirectory(../../examples/firmware firmware)

add_program(baseline baseline.cc)
add_program(all_chips all_chips.cc osdkit::backends)

# Only linked, for its symbols.
add_executable(firmware_port ../sizes/firmware_port.c)
set_target_properties(firmware_port PROPERTIES SUFFIX .elf)
target_link_libraries(firmware_port PRIVATE osdkit::c)
target_link_options(firmware_port PRIVATE -Wl,-e,entry)

# add_counter(CHIP TYPE)
function(add_counter chip type)
  add_program(count_frames_${chip} count_frames.cc osdkit::${chip})
  target_include_directories(count_frames_${chip} PRIVATE ..)
  target_compile_definitions(count_frames_${chip} PRIVATE
    CHIP_HEADER="osdkit/${chip}.h" "CHIP=${type}")
endfunction()
add_counter(at7456e BasicAt7456e<kMinimalFootprint>)
add_counter(ms6469 Ms6469)

# The same frames from C and from C++, for what the C API adds.
foreach(language IN ITEMS c cxx)
  add_program(count_from_${language} count_language.cc osdkit::at7456e osdkit::c)
  target_include_directories(count_from_${language} PRIVATE ..)
  target_compile_options(count_from_${language} PRIVATE -Wno-missing-field-initializers)
  target_compile_definitions(count_from_${language} PRIVATE "FROM_C=$<STREQUAL:${language},c>")
endforeach()

add_program(small "small.c;../../examples/firmware/qemu/c_board.cc" osdkit::small osdkit::c)
add_program(count_small count_small.cc osdkit::small)
target_compile_options(count_small PRIVATE -Wno-missing-field-initializers)

# Every function of every firmware library, whether a program calls it or not.
get_property(libraries GLOBAL PROPERTY OSDKIT_FIRMWARE_LIBRARIES)
list(TRANSFORM libraries PREPEND osdkit::)
add_program(everything baseline.cc -Wl,--whole-archive ${libraries} -Wl,--no-whole-archive)
target_link_options(everything PRIVATE -Wl,--no-gc-sections)
