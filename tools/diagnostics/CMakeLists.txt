osdkit_add_tool_library(diagnostics
  SOURCES
    src/busy_times.cc
    src/clock_check.cc
    src/display_checks.cc
    src/glyph_checks.cc
    src/glyph_port.cc
    src/register_port.cc
    src/report.cc
    src/self_test.cc
    src/survey.cc
    src/test_card.cc
  PUBLIC_DEPS osdkit::core osdkit::family7456 absl::status absl::statusor
  PRIVATE_DEPS osdkit::host absl::str_format absl::strings)
osdkit_optimize_lightly(osdkit_diagnostics)
