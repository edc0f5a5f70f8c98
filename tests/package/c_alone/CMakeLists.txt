# A project that enables no C++ compiler.
cmake_minimum_required(VERSION 3.21)
project(c_alone LANGUAGES C)

if(BUNDLE)
  add_subdirectory("${BUNDLE}" Osdkit)
else()
  find_package(osdkit 1.0 REQUIRED COMPONENTS c)
endif()
add_executable(c_alone main.c)
target_link_libraries(c_alone PRIVATE osdkit::c)

enable_testing()
add_test(NAME c_alone COMMAND c_alone)
