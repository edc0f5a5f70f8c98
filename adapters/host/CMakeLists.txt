osdkit_add_library(host HOST
  SOURCES
    src/absl_status.cc
    src/host_text.cc
    src/input_file.cc
    src/line_reader.cc
    src/output_file.cc
    src/text_decoder.cc
  PUBLIC_DEPS osdkit::core absl::status absl::statusor absl::strings
  PRIVATE_DEPS absl::str_format $<BUILD_INTERFACE:osdkit::nowide_headers>)
