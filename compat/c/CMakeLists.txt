osdkit_add_library(c
  SOURCES
    src/blanking.cc
    src/chips.cc
    src/device.cc
    src/drawing.cc
    src/fonts.cc
    src/port.cc
    src/settings.cc
    src/status.cc
    src/structs.cc
    src/widgets.cc
  PRIVATE_DEPS osdkit::backends osdkit::mcu)

# A host's build has type information, and a project in C alone would not link
# the library that describes it.
if(NOT CMAKE_CROSSCOMPILING)
  set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(FILTER runtime INCLUDE REGEX "c\\+\\+$")
  target_link_libraries(osdkit_c INTERFACE "$<$<LINK_LANGUAGE:C>:${runtime}>")
endif()
