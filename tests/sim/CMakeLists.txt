osdkit_add_test(sim_test
  SOURCES
    bus_test.cc
    doc_snippets_test.cc
    causes_test.cc
    faults_test.cc
    image_test.cc
    model_7456_test.cc
    model_7456_timing_test.cc
    model_ms6469_test.cc
    recordings_test.cc
  DEPS osdkit::at7456e osdkit::sim osdkit::test_support osdkit::workloads PNG::PNG)
