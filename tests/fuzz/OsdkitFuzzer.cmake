option(OSDKIT_FUZZ "Link the fuzz targets with libFuzzer, as ./dev fuzz does" OFF)

if(OSDKIT_FUZZ)
  if(NOT CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
    message(FATAL_ERROR "OSDKIT_FUZZ needs clang and instrumented libraries: "
      "add -fsanitize=fuzzer-no-link,address,undefined to CMAKE_CXX_FLAGS, or run ./dev fuzz")
  endif()
  add_custom_target(fuzzers)
else()
  osdkit_add_executable(fuzz_replay SOURCES replay.cc)
  osdkit_optimize_lightly(fuzz_replay)
endif()

# osdkit_add_fuzzer(NAME [SOURCES ...] [DEPS ...])
#
# The fuzz target that NAME_fuzz.cc defines with OSDKIT_FUZZ_TARGET. With
# OSDKIT_FUZZ it is the libFuzzer program NAME_fuzz. Otherwise it joins
# fuzz_replay, and the test NAME_corpus runs it on the seeds and past findings
# in corpus/NAME.
function(osdkit_add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;DEPS")
  if(OSDKIT_FUZZ)
    osdkit_add_executable(${name}_fuzz SOURCES ${name}_fuzz.cc ${arg_SOURCES} DEPS ${arg_DEPS})
    target_compile_definitions(${name}_fuzz PRIVATE OSDKIT_LIBFUZZER)
    target_link_options(${name}_fuzz PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers ${name}_fuzz)
  else()
    target_sources(fuzz_replay PRIVATE ${name}_fuzz.cc ${arg_SOURCES})
    target_link_libraries(fuzz_replay PRIVATE ${arg_DEPS})
    add_test(NAME ${name}_corpus
      COMMAND fuzz_replay ${name} "${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name}")
  endif()
endfunction()
