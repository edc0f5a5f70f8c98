# What to build. On its own, osdkit builds the whole package; as a sub-project
# or in a cross build, only the firmware libraries unless asked for more.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CROSSCOMPILING)
  set(whole_package ON)
else()
  set(whole_package OFF)
endif()

if(whole_package)
  option(BUILD_TESTING "Build the tests, examples and benchmarks" ON)
  set(development ${BUILD_TESTING})
else()
  set(development OFF)
endif()

option(OSDKIT_BUILD_HOST "Build the host libraries: chip models, Linux and recording buses" ${whole_package})
option(OSDKIT_BUILD_MOCK "Build the test kit, osdkit::mock" ${whole_package})
option(OSDKIT_BUILD_TOOLS "Build the osdkit command" ${whole_package})
option(OSDKIT_BUILD_TESTS "Build osdkit's own tests and examples" ${development})
option(OSDKIT_BUILD_BENCHMARKS "Build the benchmarks" ${development})
option(OSDKIT_INSTALL "Generate install and package rules" ${PROJECT_IS_TOP_LEVEL})
option(OSDKIT_WERROR "Treat warnings in osdkit's own code as errors" OFF)

if(OSDKIT_BUILD_TESTS)
  get_filename_component(beside_checkout "${PROJECT_SOURCE_DIR}/../shared" ABSOLUTE)
  set(OSDKIT_SHARED_DIR "${beside_checkout}" CACHE PATH
    "Third-party fonts and recordings; the tests that need them are skipped without it")
endif()
