# OSDKIT_QUICK_BUILD. Most of the compiler's time goes into the headers of the
# standard library, Abseil, CLI11 and GoogleTest, and into optimising their
# templates again for each source.

# A target's sources are compiled as one, so their private names must differ.
# Firmware code is not: it keeps an object for each source, so that the package
# has the same instructions as a user's own build of it.
function(_osdkit_compile_as_one target)
  if(OSDKIT_QUICK_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
endfunction()

# Only other people's headers, so that an edit of ours rebuilds no more than it must.
set(_OSDKIT_firmware_HEADERS
  <algorithm> <array> <chrono> <optional> <string_view> <absl/types/span.h>)
set(_OSDKIT_library_HEADERS ${_OSDKIT_firmware_HEADERS}
  <filesystem> <functional> <map> <memory> <ostream> <absl/status/statusor.h>
  <absl/strings/str_cat.h> <absl/strings/str_format.h> <absl/strings/str_split.h>)
set(_OSDKIT_test_HEADERS ${_OSDKIT_library_HEADERS} <gmock/gmock.h>)

# Gives `target` the precompiled headers of its `kind`: firmware, library or test.
# _osdkit_set_KIND_options() has the flags of each.
#
# A precompiled header only serves the flags that it was made with. A parent
# project may change those for each target, and Clang then fails where GCC reads
# the headers again.
function(_osdkit_precompile_headers target kind)
  if(NOT OSDKIT_QUICK_BUILD OR NOT OSDKIT_STANDALONE OR NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    return()
  endif()
  # CMake would want a precompiled header for C too.
  get_target_property(sources ${target} SOURCES)
  if(sources MATCHES "\\.c(;|$)")
    return()
  endif()
  set(owner osdkit_${kind}_pch)
  if(NOT TARGET ${owner})
    file(CONFIGURE OUTPUT ${owner}.cc CONTENT "")
    add_library(${owner} OBJECT "${CMAKE_CURRENT_BINARY_DIR}/${owner}.cc")
    cmake_language(CALL _osdkit_set_${kind}_options ${owner})
    target_link_libraries(${owner} PRIVATE osdkit::absl_headers)
    target_precompile_headers(${owner} PRIVATE ${_OSDKIT_${kind}_HEADERS})
  endif()
  target_precompile_headers(${target} REUSE_FROM ${owner})
endfunction()

# osdkit_optimize_lightly(TARGET...)
#
# For code whose speed does not matter, in a build that would optimise it fully.
# -Og compiles as quickly as -O0, as it leaves less to assemble.
function(osdkit_optimize_lightly)
  if(NOT OSDKIT_QUICK_BUILD OR NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    return()
  endif()
  foreach(target IN LISTS ARGN)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release,RelWithDebInfo>:-Og>)
  endforeach()
endfunction()
