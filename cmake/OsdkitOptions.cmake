# What to build. The firmware libraries are always there. On its own, osdkit
# builds the whole package. As a sub-project it offers every part whose
# dependencies it finds, and builds only the targets that the parent links.

include(CMakeDependentOption)

set(OSDKIT_STANDALONE OFF)
if(CMAKE_CROSSCOMPILING)
  set(part_default OFF)
elseif(PROJECT_IS_TOP_LEVEL)
  set(part_default ON)
  set(OSDKIT_STANDALONE ON)
else()
  set(part_default AUTO)
endif()

set(OSDKIT_BUILD_HOST ${part_default} CACHE STRING
  "The chip models and the Linux and recording buses: ON, OFF or AUTO")
set(OSDKIT_BUILD_MOCK ${part_default} CACHE STRING "The test kit: ON, OFF or AUTO")
set(OSDKIT_BUILD_TOOLS ${part_default} CACHE STRING "The osdkit command: ON, OFF or AUTO")
option(OSDKIT_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
option(OSDKIT_WERROR "Treat warnings in osdkit's own code as errors" OFF)
option(OSDKIT_QUICK_BUILD "Use unity builds, precompiled headers and less optimisation" ON)

if(OSDKIT_STANDALONE)
  option(BUILD_TESTING "Build the tests, examples and benchmarks" ON)
  get_filename_component(beside_checkout "${PROJECT_SOURCE_DIR}/../shared" ABSOLUTE)
  set(OSDKIT_SHARED_DIR "${beside_checkout}" CACHE PATH
    "Third-party fonts and recordings; the tests that need them are skipped without it")
endif()
cmake_dependent_option(OSDKIT_BUILD_TESTS "Build the tests and examples" ON
  "OSDKIT_STANDALONE;BUILD_TESTING;OSDKIT_BUILD_HOST;OSDKIT_BUILD_MOCK;OSDKIT_BUILD_TOOLS" OFF)
cmake_dependent_option(OSDKIT_BUILD_BENCHMARKS "Build the benchmarks" ON
  "OSDKIT_BUILD_TESTS" OFF)

if(PROJECT_IS_TOP_LEVEL)
  get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(NOT CMAKE_BUILD_TYPE AND NOT multi_config)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
  endif()
  # For clang-tidy, and for the test that the manual quotes compiled files.
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
