osdkit_add_test(docs_test
  SOURCES docs_test.cc includes_test.cc markdown.cc
  DEPS absl::strings)
target_compile_definitions(docs_test PRIVATE
  OSDKIT_COMPILE_COMMANDS="${PROJECT_BINARY_DIR}/compile_commands.json")
