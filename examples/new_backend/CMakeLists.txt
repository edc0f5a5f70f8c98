# The backend needs only osdkit::core, and its test only osdkit::mock.
osdkit_add_test(new_backend_test
  SOURCES tiny_osd.cc tiny_osd_test.cc
  DEPS osdkit::core osdkit::mock)
