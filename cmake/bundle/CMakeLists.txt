# osdkit for an SDK that builds with CMake: add_subdirectory() this folder, and
# link osdkit::c from C or C++11, or osdkit::osdkit from C++20.
cmake_minimum_required(VERSION 3.13)

option(OSDKIT_USE_ARCHIVE "Link the Cortex-M archive, for a compiler without C++20" OFF)

if(OSDKIT_USE_ARCHIVE)
  project(Osdkit VERSION @VERSION@ LANGUAGES C)
  add_library(osdkit_c STATIC IMPORTED GLOBAL)
  set_target_properties(osdkit_c PROPERTIES
    IMPORTED_LOCATION "${PROJECT_SOURCE_DIR}/src/cortex-m0/libosdkit_cortex_m.a"
    INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/src")
else()
  project(Osdkit VERSION @VERSION@ LANGUAGES C CXX)
  file(GLOB sources src/sources/*.cpp)
  add_library(osdkit_c STATIC ${sources})
  target_include_directories(osdkit_c SYSTEM PUBLIC src)
  target_compile_features(osdkit_c PRIVATE cxx_std_20)
  target_compile_options(osdkit_c PRIVATE -ffunction-sections -fdata-sections -fno-exceptions)

  add_library(osdkit INTERFACE)
  target_link_libraries(osdkit INTERFACE osdkit_c)
  target_compile_features(osdkit INTERFACE cxx_std_20)
  add_library(osdkit::osdkit ALIAS osdkit)
endif()
add_library(osdkit::c ALIAS osdkit_c)
