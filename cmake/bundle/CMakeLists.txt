# osdkit for an SDK that builds with CMake: add_subdirectory() this folder, and
# link osdkit::c from C or C++11, or osdkit::osdkit, which has both APIs, from
# C++20.
cmake_minimum_required(VERSION 3.13)

option(OSDKIT_USE_ARCHIVE "Link the Cortex-M archive, for a compiler without C++20" OFF)

if(OSDKIT_USE_ARCHIVE)
  project(Osdkit VERSION @VERSION@ LANGUAGES C)
  set(OSDKIT_ARCHIVE_CPU cortex-m0 CACHE STRING "The folder of src/ with the archive; cortex-m0 suits all")
  add_library(osdkit_c STATIC IMPORTED GLOBAL)
  set_target_properties(osdkit_c PROPERTIES
    IMPORTED_LOCATION "${PROJECT_SOURCE_DIR}/src/${OSDKIT_ARCHIVE_CPU}/libosdkit_cortex_m.a"
    INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/src")
else()
  project(Osdkit VERSION @VERSION@ LANGUAGES C CXX)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 10)
    message(FATAL_ERROR "osdkit needs GCC 10 or later. On a Cortex-M, set OSDKIT_USE_ARCHIVE=ON.")
  endif()
  file(GLOB sources src/sources/*.cpp)
  foreach(library IN ITEMS osdkit osdkit_c)
    add_library(${library} STATIC EXCLUDE_FROM_ALL ${sources})
    target_include_directories(${library} SYSTEM PUBLIC src)
    target_compile_options(${library} PRIVATE -ffunction-sections -fdata-sections -fno-exceptions)
  endforeach()
  target_compile_features(osdkit PUBLIC cxx_std_20)
  target_compile_features(osdkit_c PRIVATE cxx_std_20)
  # Type information links the C++ library and the heap. Only C++ code that has
  # it too, and derives from osdkit's classes, needs it.
  target_compile_options(osdkit_c PRIVATE -fno-rtti)
  add_library(osdkit::osdkit ALIAS osdkit)
endif()
add_library(osdkit::c ALIAS osdkit_c)
