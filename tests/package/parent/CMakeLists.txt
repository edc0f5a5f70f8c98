# A parent project with Abseil and Boost targets of its own, which takes osdkit
# by add_subdirectory() and checks its manners.
cmake_minimum_required(VERSION 3.21)
project(parent LANGUAGES CXX)

function(add_marked_library name mark)
  add_library(${mark} INTERFACE)
  target_compile_definitions(${mark} INTERFACE ${mark})
  add_library(${name} ALIAS ${mark})
endfunction()
add_marked_library(absl::config PARENTS_ABSEIL)
add_marked_library(Boost::headers PARENTS_BOOST)
set(CMAKE_DISABLE_FIND_PACKAGE_absl ON)

function(describe_settings result)
  get_directory_property(options COMPILE_OPTIONS)
  get_directory_property(definitions COMPILE_DEFINITIONS)
  set(${result} "${options} ${definitions} ${CMAKE_BUILD_TYPE} ${CMAKE_CXX_FLAGS} \
${CMAKE_CXX_STANDARD} ${CMAKE_EXPORT_COMPILE_COMMANDS} ${BUILD_TESTING}" PARENT_SCOPE)
endfunction()

describe_settings(before)
add_subdirectory("${OSDKIT_SOURCE_DIR}" osdkit)
describe_settings(after)
if(NOT before STREQUAL after)
  message(FATAL_ERROR "osdkit changed its parent's settings from '${before}' to '${after}'")
endif()

add_executable(parent main.cc)
target_include_directories(parent PRIVATE ..)
target_link_libraries(parent PRIVATE osdkit::at7456e)

enable_testing()
add_test(NAME parent COMMAND parent)
