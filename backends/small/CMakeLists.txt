osdkit_add_library(small
  SOURCES src/chip7456.c src/fonts.c src/ms6469.c src/screen.c src/small.c
  PRIVATE_DEPS osdkit::timings)
# For one header of plain C. Linking core would ask for C++.
target_include_directories(osdkit_small PRIVATE "${PROJECT_SOURCE_DIR}/core/include")
