if(OSDKIT_BUILD_BENCHMARKS)
  osdkit_add_test(bench_test SOURCES bench_test.cc DEPS osdkit::bench_support)
endif()
