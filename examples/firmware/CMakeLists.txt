# Bare-metal Cortex-M programs. `./dev firmware` builds and runs them; by hand:
#
#   cmake -S . -B build --toolchain cortex_m.cmake -DCPU=cortex-m0 -DCMAKE_BUILD_TYPE=MinSizeRel
cmake_minimum_required(VERSION 3.21)
project(firmware LANGUAGES C CXX)

set(OSDKIT_DIR "${CMAKE_CURRENT_SOURCE_DIR}/../.." CACHE PATH "A checkout of osdkit")
add_subdirectory("${OSDKIT_DIR}" osdkit)

# For a real board, replace qemu/ with your own start-up code and board.h.
add_library(board OBJECT qemu/board.cc qemu/host_link.cc qemu/startup.cc)
target_include_directories(board PUBLIC .)
target_link_libraries(board PUBLIC osdkit::mcu)
target_link_options(board PUBLIC "-T${CMAKE_CURRENT_SOURCE_DIR}/qemu/memory.ld")

function(add_program name source)
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES SUFFIX .elf RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
  target_link_libraries(${name} PRIVATE board ${ARGN})
endfunction()

foreach(class IN ITEMS At7456e Dp7456 Max7456 Ms6469)
  string(TOLOWER ${class} chip)
  set(header CHIP_HEADER="osdkit/${chip}.h")
  add_program(${chip} one_chip.cc osdkit::${chip})
  target_compile_definitions(${chip} PRIVATE ${header} CHIP=${class})
  add_program(${chip}_minimal one_chip.cc osdkit::${chip})
  target_compile_definitions(${chip}_minimal PRIVATE
    ${header} "CHIP=Basic${class}<osdkit::kMinimalFootprint>")
endforeach()
add_program(any_chip any_chip.cc osdkit::backends)

add_program(at7456e_c "one_chip.c;qemu/c_board.cc" osdkit::c)
add_program(at7456e_c_no_guess "one_chip.c;qemu/c_board.cc" osdkit::c)
target_compile_definitions(at7456e_c_no_guess PRIVATE OSDKIT_NO_FONT_GUESS)
