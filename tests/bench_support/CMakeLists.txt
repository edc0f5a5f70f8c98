if(OSDKIT_BUILD_BENCHMARKS)
  osdkit_add_test(bench_support_test
    SOURCES optimum_test.cc report_test.cc
    DEPS osdkit::bench_support)
endif()
