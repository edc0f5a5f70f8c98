osdkit_add_executable(osdkit_bench_compat
  SOURCES check_speed.cc
  DEPS osdkit::chip_check absl::str_format benchmark::benchmark)
