# For the tests. scripts/bundle.sh compiles it by itself, which is quicker.
osdkit_add_executable(print_sketch_font SOURCES print_sketch_font.cc DEPS osdkit::core)
set_target_properties(print_sketch_font PROPERTIES EXCLUDE_FROM_ALL ON)
