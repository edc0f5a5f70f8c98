# The functions that make every target of the project. All flags are set per
# target, so that a parent project's own targets are left alone.

include("${CMAKE_CURRENT_LIST_DIR}/OsdkitBuildTime.cmake")

function(_osdkit_set_compile_options target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT OSDKIT_INSTALL)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    return()
  endif()
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wformat=2 -Wimplicit-fallthrough
    "$<$<COMPILE_LANGUAGE:CXX>:-Wold-style-cast;-Woverloaded-virtual>"
    # Option structs are meant to be initialised in part.
    -Wno-missing-field-initializers
    $<$<BOOL:${OSDKIT_WERROR}>:-Werror>)
  # Clang has it in -Wall, but clang-tidy sees most sources as included files.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wunused-const-variable=1>)
  # At -O3, GCC 12 sees overlapping copies inside std::string (its bug 105329).
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Wno-restrict>)
  endif()
endfunction()

# Position independence lets users link the static libraries into shared ones.
function(_osdkit_set_library_options target)
  _osdkit_set_compile_options(${target})
  if(CMAKE_CROSSCOMPILING OR DEFINED CMAKE_POSITION_INDEPENDENT_CODE)
    return()
  endif()
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # GCC would otherwise stop inlining exported functions.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endfunction()

function(_osdkit_set_firmware_options target)
  _osdkit_set_library_options(${target})
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    return()
  endif()
  target_compile_options(${target} PRIVATE
    -ffunction-sections -fdata-sections -Wdouble-promotion
    $<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions>)
  # Host programs derive from firmware classes, and so need their type
  # information.
  if(CMAKE_CROSSCOMPILING AND NOT OSDKIT_BUILD_HOST)
    target_compile_options(${target} PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-fno-rtti>)
  endif()
endfunction()

function(_osdkit_set_test_options target)
  _osdkit_set_compile_options(${target})
  target_link_libraries(${target} PRIVATE GTest::gmock)
  # Optimising GoogleTest's macros takes far longer than running them.
  target_compile_options(${target} PRIVATE -O0)
endfunction()

function(_osdkit_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "HOST" "" "SOURCES;PUBLIC_DEPS;PRIVATE_DEPS")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "osdkit::${name}: unknown arguments ${arg_UNPARSED_ARGUMENTS}")
  endif()
  set(target osdkit_${name})
  if(arg_SOURCES)
    set(scope PUBLIC)
    add_library(${target} STATIC ${arg_SOURCES})
    target_link_libraries(${target} PRIVATE ${arg_PRIVATE_DEPS})
    if(arg_HOST)
      _osdkit_set_library_options(${target})
      _osdkit_compile_as_one(${target})
      _osdkit_precompile_headers(${target} library)
    else()
      _osdkit_set_firmware_options(${target})
      _osdkit_precompile_headers(${target} firmware)
    endif()
  else()
    set(scope INTERFACE)
    add_library(${target} INTERFACE)
  endif()
  add_library(osdkit::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  target_link_libraries(${target} ${scope} ${arg_PUBLIC_DEPS})
  # Headers outside osdkit/ are plain C, and ask nothing of their users.
  if(IS_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/include/osdkit")
    target_compile_features(${target} ${scope} cxx_std_20)
  endif()
  if(IS_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/include")
    target_include_directories(${target} ${scope}
      "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
  endif()
endfunction()

# osdkit_add_library(NAME [HOST] [SOURCES ...] [PUBLIC_DEPS ...] [PRIVATE_DEPS ...])
#
# A library of the installed package: target osdkit_NAME, known to users as
# osdkit::NAME, with the headers in this folder's include/. It is firmware code
# unless HOST is given, and header-only if it has no SOURCES.
function(osdkit_add_library name)
  _osdkit_add_library(${name} ${ARGN})
  if(HOST IN_LIST ARGN)
    set_property(GLOBAL APPEND PROPERTY OSDKIT_HOST_LIBRARIES ${name})
  else()
    set_property(GLOBAL APPEND PROPERTY OSDKIT_FIRMWARE_LIBRARIES ${name})
  endif()
endfunction()

# osdkit_add_tool_library(NAME [SOURCES ...] [PUBLIC_DEPS ...] [PRIVATE_DEPS ...])
#
# A host library like the above that is not installed.
function(osdkit_add_tool_library name)
  _osdkit_add_library(${name} HOST ${ARGN})
endfunction()

# osdkit_add_executable(NAME SOURCES ... [DEPS ...])
#
# A host program whose target is NAME.
function(osdkit_add_executable name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;DEPS")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_DEPS})
  _osdkit_set_compile_options(${name})
  _osdkit_compile_as_one(${name})
endfunction()

# osdkit_add_test_program(NAME SOURCES ... [DEPS ...])
#
# A GoogleTest program whose target is NAME. Its sources see the string macros
# OSDKIT_SOURCE_DIR and OSDKIT_SHARED_DIR.
function(osdkit_add_test_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;DEPS")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_DEPS} GTest::gmock_main)
  _osdkit_set_test_options(${name})
  _osdkit_compile_as_one(${name})
  _osdkit_precompile_headers(${name} test)
  target_compile_definitions(${name} PRIVATE
    OSDKIT_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    OSDKIT_SHARED_DIR="${OSDKIT_SHARED_DIR}")
endfunction()

# osdkit_add_test(NAME SOURCES ... [DEPS ...])
#
# The same, which CTest runs as the test NAME.
function(osdkit_add_test name)
  osdkit_add_test_program(${name} ${ARGN})
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES TIMEOUT 900)
endfunction()
