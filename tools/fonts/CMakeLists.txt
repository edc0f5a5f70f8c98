osdkit_add_tool_library(fonts
  SOURCES
    src/build.cc
    src/c_array_reader.cc
    src/c_tokenizer.cc
    src/characters.cc
    src/fit.cc
    src/font_file.cc
    src/image.cc
    src/logo.cc
    src/mcm.cc
    src/preview.cc
    src/records.cc
    src/sheet.cc
    src/sheet_layout.cc
    src/source_writer.cc
    src/typeface.cc
  PUBLIC_DEPS osdkit::host
  PRIVATE_DEPS absl::cleanup absl::function_ref absl::str_format PNG::PNG Freetype::Freetype)
