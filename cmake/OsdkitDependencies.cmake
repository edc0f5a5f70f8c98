# Every third-party package, looked for only when a part that needs it is built.

find_path(OSDKIT_ABSL_INCLUDE_DIR absl/types/span.h REQUIRED)
find_path(OSDKIT_HANA_INCLUDE_DIR boost/hana.hpp REQUIRED)
foreach(name IN ITEMS absl hana)
  string(TOUPPER ${name} upper)
  add_library(osdkit_${name}_headers INTERFACE)
  add_library(osdkit::${name}_headers ALIAS osdkit_${name}_headers)
  target_include_directories(osdkit_${name}_headers SYSTEM INTERFACE "${OSDKIT_${upper}_INCLUDE_DIR}")
endforeach()

if(OSDKIT_BUILD_HOST)
  find_package(absl REQUIRED)  # absl::strings, absl::statusor ...
  find_package(PNG REQUIRED)   # PNG::PNG
endif()
if(OSDKIT_BUILD_MOCK)
  find_package(GTest REQUIRED)  # GTest::gtest, GTest::gmock
endif()
if(OSDKIT_BUILD_TOOLS)
  find_package(CLI11 REQUIRED)          # CLI11::CLI11
  find_package(Freetype REQUIRED)       # Freetype::Freetype
  find_package(nlohmann_json REQUIRED)  # nlohmann_json::nlohmann_json
endif()
if(OSDKIT_BUILD_TESTS)
  find_package(rapidcheck REQUIRED)  # rapidcheck; <rapidcheck/gtest.h> needs no more
endif()
if(OSDKIT_BUILD_BENCHMARKS)
  find_package(benchmark REQUIRED)  # benchmark::benchmark
endif()
