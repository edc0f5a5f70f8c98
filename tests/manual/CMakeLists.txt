osdkit_add_test(manual_test
  SOURCES chip_table_test.cc doc_snippets_test.cc
  DEPS osdkit::backends osdkit::sim absl::strings)
