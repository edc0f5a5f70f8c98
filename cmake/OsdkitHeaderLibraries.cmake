# osdkit::absl_headers and osdkit::hana_headers: all that the firmware libraries
# need from outside. Both the build and the installed package include this file.

# Defines the target `name` from the first of the TARGETS that exists, or else
# from the folder that holds HEADER, which the cache variable VARIABLE names.
# Some systems put that folder under SUFFIX. Leaves the target undefined if there
# is neither.
function(_osdkit_import_headers name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "HEADER;VARIABLE;SUFFIX" "TARGETS")
  if(TARGET ${name})
    return()
  endif()
  foreach(candidate IN LISTS arg_TARGETS)
    if(TARGET ${candidate})
      add_library(${name} INTERFACE IMPORTED)
      target_link_libraries(${name} INTERFACE ${candidate})
      return()
    endif()
  endforeach()

  find_path(${arg_VARIABLE} ${arg_HEADER}
    PATHS /usr/local/include /usr/include /opt/homebrew/include
    PATH_SUFFIXES ${arg_SUFFIX}
    CMAKE_FIND_ROOT_PATH_BOTH)
  set(folder "${${arg_VARIABLE}}")
  if(NOT folder)
    return()
  endif()
  if(CMAKE_CROSSCOMPILING)
    # The folder may hold the host's C library too, which a cross compiler must
    # not see.
    string(REGEX MATCH "^[^/]+" library ${arg_HEADER})
    set(links "${CMAKE_CURRENT_BINARY_DIR}/osdkit_${library}_headers")
    file(MAKE_DIRECTORY "${links}")
    file(CREATE_LINK "${folder}/${library}" "${links}/${library}" RESULT failure SYMBOLIC)
    if(NOT failure)
      set(folder "${links}")
    endif()
  endif()
  add_library(${name} INTERFACE IMPORTED)
  target_include_directories(${name} INTERFACE "${folder}")
endfunction()

# absl::config carries Abseil's headers without its compiled libraries, which do
# not link on a bare MCU.
_osdkit_import_headers(osdkit::absl_headers
  TARGETS absl::config absl::span
  HEADER absl/types/span.h VARIABLE OSDKIT_ABSL_INCLUDE_DIR)
_osdkit_import_headers(osdkit::hana_headers
  TARGETS Boost::hana Boost::headers Boost::boost
  HEADER boost/hana.hpp VARIABLE OSDKIT_HANA_INCLUDE_DIR)

set(OSDKIT_MISSING_HEADERS "")
if(NOT TARGET osdkit::absl_headers)
  string(APPEND OSDKIT_MISSING_HEADERS
    "osdkit needs Abseil's headers: install them (libabsl-dev) or set OSDKIT_ABSL_INCLUDE_DIR. ")
endif()
if(NOT TARGET osdkit::hana_headers)
  string(APPEND OSDKIT_MISSING_HEADERS
    "osdkit needs Boost's headers: install them (libboost-dev) or set OSDKIT_HANA_INCLUDE_DIR. ")
endif()
