if(NOT TARGET osdkit_cli)
  return()
endif()

osdkit_add_test(cli_test
  SOURCES
    command_line_test.cc
    demo_test.cc
    play_test.cc
    print_test.cc
    show_test.cc
  DEPS ZLIB::ZLIB nlohmann_json::nlohmann_json osdkit::test_support osdkit::workloads)
target_compile_definitions(cli_test PRIVATE
  OSDKIT_COMMAND="$<TARGET_FILE:osdkit_cli>"
  OSDKIT_VERSION="${PROJECT_VERSION}")
add_dependencies(cli_test osdkit_cli)

foreach(name IN ITEMS charset files)
  add_test(NAME cli_${name}_test
    COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.sh" "$<TARGET_FILE:osdkit_cli>")
  set_tests_properties(cli_${name}_test PROPERTIES TIMEOUT 300)
endforeach()

if(TARGET fake_kernel_preload)
  target_sources(cli_test PRIVATE spidev_test.cc)
  target_link_libraries(cli_test PRIVATE osdkit::recording osdkit::test_devices)
  # LD_PRELOAD cannot hold a path with a space, so the folder is given apart.
  target_compile_definitions(cli_test PRIVATE
    OSDKIT_PRELOAD="$<TARGET_FILE_NAME:fake_kernel_preload>"
    OSDKIT_PRELOAD_FOLDER="$<TARGET_FILE_DIR:fake_kernel_preload>")
  add_dependencies(cli_test fake_kernel_preload)
endif()
