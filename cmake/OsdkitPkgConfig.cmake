# Writes pkg-config files from what the CMake targets link.

# Sets `result` to what osdkit::`name` links, publicly or privately.
function(_osdkit_direct_dependencies name result)
  get_target_property(linked osdkit_${name} INTERFACE_LINK_LIBRARIES)
  string(REGEX MATCHALL "[A-Za-z0-9_]+::[A-Za-z0-9_]+" linked "${linked}")
  set(${result} ${linked} PARENT_SCOPE)
endfunction()

# Sets `result` to the pkg-config modules of the targets that follow.
function(_osdkit_pkg_config_modules result)
  set(modules ${ARGN})
  list(FILTER modules INCLUDE REGEX "^(absl|GTest|PNG)::")
  list(TRANSFORM modules REPLACE "^absl::" "absl_")
  list(TRANSFORM modules REPLACE "^GTest::" "")
  list(TRANSFORM modules REPLACE "^PNG::PNG$" "libpng")
  set(${result} ${modules} PARENT_SCOPE)
endfunction()

# osdkit_install_pkg_config(MODULE DESCRIPTION LIBRARIES ... [REQUIRES ...])
#
# Each of the LIBRARIES must be listed after those that it links.
function(osdkit_install_pkg_config module description)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "LIBRARIES;REQUIRES")
  set(libs)
  set(requires ${arg_REQUIRES})
  foreach(name IN LISTS arg_LIBRARIES)
    get_target_property(type osdkit_${name} TYPE)
    if(type STREQUAL "STATIC_LIBRARY")
      list(PREPEND libs -losdkit_${name})
    endif()
    _osdkit_direct_dependencies(${name} dependencies)
    _osdkit_pkg_config_modules(modules ${dependencies})
    list(APPEND requires ${modules})
  endforeach()
  list(REMOVE_DUPLICATES requires)
  list(JOIN libs " " libs)
  list(JOIN requires ", " requires)

  # Relative to the file itself, so that the tarball can be unpacked anywhere.
  file(RELATIVE_PATH includedir
    "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
  configure_file(cmake/package/osdkit.pc.in ${module}.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/${module}.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endfunction()
