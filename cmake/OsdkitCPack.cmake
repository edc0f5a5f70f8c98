# `cpack` makes a .deb and a tarball of the installed package.

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_VENDOR "osdkit")
set(CPACK_PACKAGE_CONTACT "The osdkit project")
set(CPACK_PACKAGE_DESCRIPTION
  "One C++20 interface to analog on-screen display chips, with chip models,
a test kit, a timing shim for MAX7456 drivers, and the osdkit command.")
set(CPACK_PACKAGE_FILE_NAME
  "osdkit-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "^${PROJECT_SOURCE_DIR}/build[^/]*/")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libabsl-dev, libboost-dev, libpng-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgmock-dev")

include(CPack)
