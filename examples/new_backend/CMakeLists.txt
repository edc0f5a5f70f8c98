# The backend needs only osdkit::engine. Its test needs osdkit::mock.
osdkit_add_test(new_backend_test
  SOURCES tiny_osd_test.cc
  DEPS osdkit::engine osdkit::mock)
