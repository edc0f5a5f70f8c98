# Every third-party package. One is looked for only if a part that needs it is
# wanted and the parent project does not have its target already. Afterwards
# each OSDKIT_BUILD_ option is ON or OFF.

# Makes `target` available for `part`, or else turns the part off where it is
# AUTO, and fails where it is ON.
macro(_osdkit_need part package target debian_package)
  if(${part} AND NOT TARGET ${target})
    find_package(${package} QUIET)
    if(NOT TARGET ${target})
      if(NOT ${part} STREQUAL "AUTO")
        message(FATAL_ERROR
          "${package} was not found. Install it (${debian_package}), or set ${part}=OFF.")
      endif()
      message(STATUS "osdkit: ${part} is off, as ${package} was not found")
      set(${part} OFF)
    endif()
  endif()
endmacro()

_osdkit_need(OSDKIT_BUILD_HOST absl absl::statusor libabsl-dev)
include("${CMAKE_CURRENT_LIST_DIR}/OsdkitHeaderLibraries.cmake")
if(OSDKIT_MISSING_HEADERS)
  message(FATAL_ERROR "${OSDKIT_MISSING_HEADERS}")
endif()
if(OSDKIT_BUILD_HOST)
  _osdkit_import_headers(osdkit::nowide_headers
    TARGETS Boost::nowide Boost::headers Boost::boost
    HEADER boost/nowide/utf/convert.hpp VARIABLE OSDKIT_NOWIDE_INCLUDE_DIR)
endif()
_osdkit_need(OSDKIT_BUILD_HOST Boost osdkit::nowide_headers "libboost-dev 1.74 or later")
_osdkit_need(OSDKIT_BUILD_HOST PNG PNG::PNG libpng-dev)
if(NOT OSDKIT_BUILD_HOST)
  set(OSDKIT_BUILD_MOCK OFF)
  set(OSDKIT_BUILD_TOOLS OFF)
endif()
_osdkit_need(OSDKIT_BUILD_MOCK GTest GTest::gmock libgmock-dev)
_osdkit_need(OSDKIT_BUILD_TOOLS CLI11 CLI11::CLI11 libcli11-dev)
_osdkit_need(OSDKIT_BUILD_TOOLS Freetype Freetype::Freetype libfreetype-dev)
_osdkit_need(OSDKIT_BUILD_TOOLS nlohmann_json nlohmann_json::nlohmann_json nlohmann-json3-dev)
_osdkit_need(OSDKIT_BUILD_TOOLS ZLIB ZLIB::ZLIB zlib1g-dev)
# libzip's and cmark's own CMake packages fail unless their programs are
# installed too.
list(APPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
_osdkit_need(OSDKIT_BUILD_TOOLS LibZip libzip::zip libzip-dev)
if(OSDKIT_BUILD_TOOLS)
  _osdkit_import_headers(osdkit::stb_headers
    HEADER stb_image.h SUFFIX stb VARIABLE OSDKIT_STB_INCLUDE_DIR)
endif()
_osdkit_need(OSDKIT_BUILD_TOOLS Stb osdkit::stb_headers libstb-dev)
_osdkit_need(OSDKIT_BUILD_TESTS Cmark cmark::cmark libcmark-dev)
_osdkit_need(OSDKIT_BUILD_TESTS rapidcheck rapidcheck librapidcheck-dev)
_osdkit_need(OSDKIT_BUILD_BENCHMARKS benchmark benchmark::benchmark libbenchmark-dev)
