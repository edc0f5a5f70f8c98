include(OsdkitFuzzer.cmake)

osdkit_add_fuzzer(lines DEPS osdkit::host)
osdkit_add_fuzzer(utf8 DEPS osdkit::host)
