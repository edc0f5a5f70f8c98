# What keeps the build short. Most of the compiler's time goes into the headers
# of the standard library, Abseil, CLI11 and GoogleTest, and into optimising
# their templates again for each source.

# Host code: a target's sources are compiled as one, so their private names must
# differ.
function(_osdkit_compile_as_one target)
  if(NOT OSDKIT_SEPARATE_SOURCES)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
endfunction()

# Firmware code keeps an object for each source, so that the package has the
# same instructions as a user's own build, and a program links only what it
# calls. The core precompiles the system headers for all of it. A parent project
# may give our targets differing flags, with which that would fail.
function(_osdkit_precompile_headers target)
  if(OSDKIT_SEPARATE_SOURCES OR NOT OSDKIT_STANDALONE)
    return()
  endif()
  if(target STREQUAL "osdkit_core")
    set(headers <algorithm> <array> <chrono> <optional> <string_view> <absl/types/span.h>)
    target_precompile_headers(${target} PRIVATE ${headers})
  elseif(NOT target STREQUAL "osdkit_shim")
    target_precompile_headers(${target} REUSE_FROM osdkit_core)
  endif()
endfunction()

# osdkit_optimize_lightly(TARGET...)
#
# For code whose speed does not matter, in a build that would optimise it fully.
# -Og compiles as quickly as -O0, as it leaves less to assemble.
function(osdkit_optimize_lightly)
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    return()
  endif()
  foreach(target IN LISTS ARGN)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release,RelWithDebInfo>:-Og>)
  endforeach()
endfunction()
