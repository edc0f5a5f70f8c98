osdkit_add_library(mock HOST
  SOURCES
    src/characters.cc
    src/chip_test.cc
    src/chips.cc
    src/conformance/bad_input.cc
    src/conformance/drawing.cc
    src/conformance/facets.cc
    src/conformance/scheduling.cc
    src/conformance/settings.cc
    src/conformance/start.cc
    src/conformance/steps.cc
    src/conformance/suite.cc
    src/conformance/support.cc
    src/difference_picture.cc
    src/draw_log.cc
    src/fake_backend.cc
    src/fake_chip.cc
    src/fake_glyph_transfer.cc
    src/fake_osd_device.cc
    src/fake_settings.cc
    src/golden_matcher.cc
    src/golden_reader.cc
    src/golden_writer.cc
    src/loss.cc
    src/loss_matchers.cc
    src/matchers.cc
    src/misreadings.cc
    src/mock_facets.cc
    src/mock_osd_device.cc
    src/mock_ports.cc
    src/printers.cc
    src/register_function.cc
    src/screen.cc
    src/screen_expectation.cc
    src/screen_matcher.cc
    src/screen_report.cc
    src/simulated_osd_device.cc
    src/test_device.cc
  PUBLIC_DEPS osdkit::core osdkit::backends osdkit::sim osdkit::host GTest::gmock
  PRIVATE_DEPS absl::strings absl::str_format)
target_include_directories(osdkit_mock PRIVATE src)
osdkit_optimize_lightly(osdkit_mock)
