osdkit_add_tool_library(fonts
  SOURCES
    src/bmp.cc
    src/build.cc
    src/c_array_finder.cc
    src/c_array_reader.cc
    src/c_condition.cc
    src/c_preprocessor.cc
    src/c_tokenizer.cc
    src/characters.cc
    src/file_kinds.cc
    src/fit.cc
    src/font_file.cc
    src/image.cc
    src/logo.cc
    src/mcm.cc
    src/png.cc
    src/pnm.cc
    src/preview.cc
    src/records.cc
    src/sheet.cc
    src/sheet_layout.cc
    src/source_writer.cc
    src/stb.cc
    src/tiles.cc
    src/typeface.cc
  PUBLIC_DEPS osdkit::host osdkit::sim
  PRIVATE_DEPS
    absl::cleanup
    absl::function_ref
    absl::str_format
    Freetype::Freetype
    netpbm::netpbm
    PNG::PNG
    stb::stb)
# Netpbm's header takes names such as `pixel` from the files after it.
set_source_files_properties(src/pnm.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
