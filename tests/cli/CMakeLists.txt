if(NOT TARGET osdkit_cli)
  return()
endif()

osdkit_add_test(cli_test
  SOURCES
    ../adapters/shell.cc
    commands_test.cc
    demo_test.cc
    play_test.cc
    screen_stream_test.cc
    show_test.cc
  DEPS ZLIB::ZLIB nlohmann_json::nlohmann_json osdkit::screens osdkit::sim osdkit::workloads)
target_include_directories(cli_test PRIVATE ..)
target_compile_definitions(cli_test PRIVATE
  OSDKIT_COMMAND="$<TARGET_FILE:osdkit_cli>"
  OSDKIT_VERSION="${PROJECT_VERSION}")
add_dependencies(cli_test osdkit_cli)
