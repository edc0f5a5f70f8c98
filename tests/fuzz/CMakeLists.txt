include(OsdkitFuzzer.cmake)

osdkit_add_fuzzer(lines DEPS osdkit::host)
osdkit_add_fuzzer(utf8 DEPS osdkit::host osdkit::ms6469 osdkit::sim)
osdkit_add_fuzzer(font DEPS osdkit::fonts)
osdkit_add_fuzzer(sheet DEPS osdkit::fonts)
osdkit_add_fuzzer(typeface DEPS osdkit::fonts)
osdkit_add_fuzzer(workload DEPS osdkit::workloads)
osdkit_add_fuzzer(golden DEPS osdkit::mock)
