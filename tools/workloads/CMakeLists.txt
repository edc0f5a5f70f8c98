osdkit_add_tool_library(workloads
  SOURCES
    src/cell_lines.cc
    src/expectation.cc
    src/replay.cc
    src/workload.cc
  PUBLIC_DEPS osdkit::core osdkit::host absl::span absl::status absl::statusor
  PRIVATE_DEPS absl::str_format absl::strings)
