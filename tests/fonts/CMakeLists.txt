osdkit_add_test(font_files_test
  SOURCES
    build_test.cc
    charset_source_test.cc
    picture_files_test.cc
    preview_test.cc
    sheets_test.cc
    sketches_test.cc
    text_formats_test.cc
  DEPS osdkit::fonts osdkit::test_support PNG::PNG)

# Generated C and C++, which only a compiler can judge.
set(generated "${CMAKE_CURRENT_BINARY_DIR}")
add_custom_command(OUTPUT "${generated}/ascii.png" "${generated}/ascii.c"
  COMMAND osdkit_cli font convert builtin "${generated}/ascii.png"
  COMMAND osdkit_cli font convert builtin "${generated}/ascii.c"
  DEPENDS osdkit_cli
  VERBATIM)
osdkit_add_test(generated_font_test
  SOURCES generated_font_test.cc "${generated}/ascii.c"
  DEPS osdkit::core)
osdkit_add_font(generated_font_test NAME kSheetFont HEADER fonts/sheet.h
  FILE "${generated}/ascii.png")
osdkit_add_font(generated_font_test NAME kBuiltFont HEADER fonts/built.h
  BUILD_FROM corner.bdf RANGES U+0416 OPTIONS --no-ascii)

foreach(name IN ITEMS command manifest cases)
  add_test(NAME font_${name}_test
    COMMAND "${CMAKE_COMMAND}" "-DOSDKIT=$<TARGET_FILE:osdkit_cli>"
      "-DSHARED=${OSDKIT_SHARED_DIR}" "-DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/${name}"
      -P "${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.cmake")
endforeach()
set_tests_properties(font_manifest_test font_cases_test
  PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:")
