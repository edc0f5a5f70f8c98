osdkit_add_test(manual_test
  SOURCES chip_table_test.cc doc_snippets_test.cc markdown.cc pages_test.cc sdk_recipes_test.cc
  DEPS osdkit::backends osdkit::mcu osdkit::sim absl::strings cmark::cmark)
target_compile_definitions(manual_test PRIVATE
  OSDKIT_COMPILE_COMMANDS="${PROJECT_BINARY_DIR}/compile_commands.json")
