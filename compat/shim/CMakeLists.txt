osdkit_add_library(shim
  SOURCES src/osdkit_shim.c
  PRIVATE_DEPS osdkit::timings)

# The Arduino library, assembled in the build folder so that each file is kept
# only once. Its src/ also holds the three files to copy into any other project.
set(library "${PROJECT_BINARY_DIR}/arduino/OsdkitShim")
set_property(GLOBAL PROPERTY OSDKIT_ARDUINO_LIBRARY "${library}")
configure_file(arduino/library.properties.in "${library}/library.properties" @ONLY)
configure_file(arduino/KeepYourDriver.ino
  "${library}/examples/KeepYourDriver/KeepYourDriver.ino" COPYONLY)
foreach(file IN ITEMS
    arduino/OsdkitShim.h
    include/osdkit_shim.h
    src/osdkit_shim.c
    "${PROJECT_SOURCE_DIR}/backends/timings/include/osdkit_timings.h")
  get_filename_component(name "${file}" NAME)
  configure_file("${file}" "${library}/src/${name}" COPYONLY)
endforeach()
