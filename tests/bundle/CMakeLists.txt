# Not a CTest test, as it needs the cross compiler and QEMU: see run.sh.
osdkit_add_test_program(bundle_test SOURCES bundle_test.cc DEPS osdkit::emulator)
target_compile_definitions(bundle_test PRIVATE OSDKIT_VERSION="${PROJECT_VERSION}")
