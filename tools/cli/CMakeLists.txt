# What osdkit and osdkit-avr share. Each compiles it with its own sources, since
# a unit apart would instantiate CLI11 and the JSON library a second time.
osdkit_add_tool_library(cli_common
  PUBLIC_DEPS
    CLI11::CLI11
    absl::str_format
    absl::strings
    absl::time
    nlohmann_json::nlohmann_json
    osdkit::chip_check
    osdkit::fonts
    osdkit::host
    osdkit::sim)
target_sources(osdkit_cli_common INTERFACE
  common/charset_choice.cc
  common/chip_bench.cc
  common/command.cc
  common/file_clashes.cc
  common/font_input.cc
  common/framed_screens.cc
  common/interruption.cc
  common/make_model.cc
  common/terminal.cc
  common/verdict.cc
  common/verdict_options.cc
  common/verdict_remarks.cc
  common/verdict_report.cc)
target_include_directories(osdkit_cli_common INTERFACE common)
target_compile_definitions(osdkit_cli_common INTERFACE OSDKIT_VERSION="${PROJECT_VERSION}")

osdkit_add_executable(osdkit_cli
  SOURCES
    animated_png.cc
    check_command.cc
    chips.cc
    chosen_font.cc
    demo.cc
    demo_application.cc
    demo_flight.cc
    device_session.cc
    font_build.cc
    font_commands.cc
    font_convert.cc
    font_device.cc
    font_output.cc
    font_view.cc
    hardware_commands.cc
    live_input.cc
    live_view.cc
    main.cc
    make_device.cc
    model_connection.cc
    play.cc
    print.cc
    probe.cc
    run_command.cc
    screen_commands.cc
    selftest.cc
    show.cc
    text_setup.cc
  DEPS
    ZLIB::ZLIB
    osdkit::backends
    osdkit::cli_common
    osdkit::diagnostics
    osdkit::recording
    osdkit::screens
    osdkit::workloads)
set_target_properties(osdkit_cli PROPERTIES OUTPUT_NAME osdkit)
osdkit_optimize_lightly(osdkit_cli)

if(TARGET osdkit::linux)
  target_sources(osdkit_cli PRIVATE
    run_on_chip.cc run_on_model.cc served_program.cc spidev_connection.cc)
  target_link_libraries(osdkit_cli PRIVATE osdkit::linux osdkit::spidev)
else()
  target_sources(osdkit_cli PRIVATE spidev_unavailable.cc)
endif()
