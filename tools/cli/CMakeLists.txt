osdkit_add_executable(osdkit_cli
  SOURCES
    check_command.cc
    check_report.cc
    check_run.cc
    chips.cc
    command.cc
    demo.cc
    demo_application.cc
    device_session.cc
    font_build.cc
    font_commands.cc
    font_device.cc
    font_files.cc
    font_view.cc
    hardware_commands.cc
    main.cc
    make_device.cc
    model_files.cc
    play.cc
    print.cc
    probe.cc
    screen_commands.cc
    selftest.cc
    terminal.cc
    text_setup.cc
  DEPS
    CLI11::CLI11
    absl::str_format
    absl::strings
    nlohmann_json::nlohmann_json
    osdkit::backends
    osdkit::diagnostics
    osdkit::chip_check
    osdkit::fonts
    osdkit::host
    osdkit::recording
    osdkit::sim
    osdkit::workloads)
set_target_properties(osdkit_cli PROPERTIES OUTPUT_NAME osdkit)
set_property(SOURCE main.cc selftest.cc APPEND PROPERTY
  COMPILE_DEFINITIONS OSDKIT_VERSION="${PROJECT_VERSION}")

if(TARGET osdkit::linux)
  target_sources(osdkit_cli PRIVATE spidev_connection.cc)
  target_link_libraries(osdkit_cli PRIVATE osdkit::linux)
else()
  target_sources(osdkit_cli PRIVATE spidev_unavailable.cc)
endif()
