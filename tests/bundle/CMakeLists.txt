# Not a CTest test, as it needs the cross compiler and QEMU: see run.sh.
osdkit_add_executable(bundle_test
  SOURCES bundle_test.cc
  DEPS osdkit::emulator GTest::gmock GTest::gmock_main)
target_compile_options(bundle_test PRIVATE -O0)
target_compile_definitions(bundle_test PRIVATE OSDKIT_VERSION="${PROJECT_VERSION}")
