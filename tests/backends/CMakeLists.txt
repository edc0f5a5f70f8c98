osdkit_add_test(backends_test
  SOURCES
    backend_base_test.cc
    broken_miso_test.cc
    font_changes_test.cc
    font_guess_test.cc
    font_property_test.cc
    glyph_memory_test.cc
    hurried_calls_test.cc
    ms6469_test.cc
    odd_chip_test.cc
    overdraw_test.cc
    planner_test.cc
    property_test.cc
    raw_screen_test.cc
    recovery_test.cc
    rig.cc
    set_font_test.cc
    settings7456_test.cc
    single_glyphs_test.cc
    startup_test.cc
    stepping_test.cc
    traits_test.cc
    upkeep_test.cc
    video_test.cc
  DEPS osdkit::backends osdkit::sim osdkit::test_support rapidcheck)

# Each case of misuse.cc must fail to compile, and say why.
function(add_misuse_test name message)
  add_library(misuse_${name} OBJECT EXCLUDE_FROM_ALL misuse.cc)
  target_link_libraries(misuse_${name} PRIVATE osdkit::dp7456 osdkit::ms6469)
  string(TOUPPER ${name} macro)
  target_compile_definitions(misuse_${name} PRIVATE MISUSE_${macro})
  set_target_properties(misuse_${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  add_test(NAME misuse_${name}
    COMMAND ${CMAKE_COMMAND} --build ${CMAKE_BINARY_DIR} --target misuse_${name})
  set_tests_properties(misuse_${name} PROPERTIES
    PASS_REGULAR_EXPRESSION "${message}" RESOURCE_LOCK build_tree)
endfunction()

add_misuse_test(feature
  "kSecondGlyphPage.*Dp7456.*failed[^\n]*osdkit: this chip lacks the feature")
add_misuse_test(glyph "failed[^\n]*osdkit: this chip has no second glyph page")
add_misuse_test(missing_key "failed[^\n]*osdkit: the chip's description lacks trait::kGlyphs")
add_misuse_test(mistyped_key "failed[^\n]*osdkit: trait::kMaxClock must be of type Hertz")
add_misuse_test(ranges "deleted.*Put them in an array that lasts")
add_misuse_test(float "deleted.*Scale it to an integer")
add_misuse_test(piece "failed[^\n]*osdkit: Text takes UTF-8 strings")
add_misuse_test(transmit_bytes "failed[^\n]*osdkit: Footprint::transmit_bytes must be from")

# Without a case, the same file compiles.
add_library(misuse_none OBJECT misuse.cc)
target_link_libraries(misuse_none PRIVATE osdkit::dp7456 osdkit::ms6469)
