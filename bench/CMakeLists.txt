osdkit_add_tool_library(bench_support
  SOURCES optimum.cc report/ceilings.cc report/report.cc report/table.cc screens.cc
  PUBLIC_DEPS osdkit::workloads absl::statusor
  PRIVATE_DEPS absl::str_format absl::strings nlohmann_json::nlohmann_json)
target_include_directories(osdkit_bench_support PUBLIC .)
target_compile_definitions(osdkit_bench_support PRIVATE
  OSDKIT_WORKLOADS_DIR="${CMAKE_CURRENT_SOURCE_DIR}/workloads")

osdkit_add_executable(osdkit_bench
  SOURCES
    bus_time.cc change_delay.cc cpu_time.cc font_installs.cc frames.cc main.cc mcu_time.cc rig.cc
    small_bus_time.cc upkeep.cc
  DEPS
    osdkit::backends osdkit::bench_support osdkit::emulator osdkit::sim osdkit::small
    absl::str_format absl::strings benchmark::benchmark)
osdkit_add_executable(osdkit_bench_report SOURCES report/main.cc DEPS osdkit::bench_support)
osdkit_optimize_lightly(osdkit_bench_report)

# A program of its own, as it measures its peak memory.
osdkit_add_executable(osdkit_bench_check
  SOURCES check_speed.cc
  DEPS osdkit::chip_check absl::str_format benchmark::benchmark)
