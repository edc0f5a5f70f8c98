# The installed package: libraries, headers, the command, and the files that
# find_package() and pkg-config read.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
include("${CMAKE_CURRENT_LIST_DIR}/OsdkitPkgConfig.cmake")

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/osdkit")
add_custom_target(osdkit_installed_targets)

# Each group has a targets file of its own, so that a user of the firmware
# libraries needs neither libpng nor GoogleTest.
function(_osdkit_install_group group)
  if(NOT ARGN)
    return()
  endif()
  list(TRANSFORM ARGN PREPEND osdkit_ OUTPUT_VARIABLE targets)
  install(TARGETS ${targets} EXPORT osdkit-${group}
    INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  install(EXPORT osdkit-${group} NAMESPACE osdkit:: DESTINATION "${package_dir}")
  add_dependencies(osdkit_installed_targets ${targets})
endfunction()

function(_osdkit_install_headers)
  set(folders)
  foreach(name IN LISTS ARGN)
    get_target_property(includes osdkit_${name} INTERFACE_INCLUDE_DIRECTORIES)
    list(FILTER includes INCLUDE REGEX "BUILD_INTERFACE")
    list(TRANSFORM includes REPLACE "^\\$<BUILD_INTERFACE:(.*)>$" "\\1/")
    list(APPEND folders ${includes})
  endforeach()
  list(REMOVE_DUPLICATES folders)
  install(DIRECTORY ${folders} TYPE INCLUDE FILES_MATCHING PATTERN "*.h" PATTERN "*.inc")
endfunction()

get_property(firmware_libraries GLOBAL PROPERTY OSDKIT_FIRMWARE_LIBRARIES)
get_property(host_libraries GLOBAL PROPERTY OSDKIT_HOST_LIBRARIES)
set(mock_libraries ${host_libraries})
list(FILTER mock_libraries INCLUDE REGEX "^mock")
list(FILTER host_libraries EXCLUDE REGEX "^mock")
set(tools)
if(TARGET osdkit_cli)
  set(tools cli)
  set_target_properties(osdkit_cli PROPERTIES EXPORT_NAME cli)
endif()

_osdkit_install_group(firmware ${firmware_libraries})
_osdkit_install_group(host ${host_libraries})
_osdkit_install_group(mock ${mock_libraries})
_osdkit_install_group(tools ${tools})
if(TARGET osdkit_avr)
  install(TARGETS osdkit_avr)
  add_dependencies(osdkit_installed_targets osdkit_avr)
endif()
_osdkit_install_headers(${firmware_libraries} ${host_libraries} ${mock_libraries})

configure_package_config_file(cmake/package/osdkit-config.cmake.in osdkit-config.cmake
  INSTALL_DESTINATION "${package_dir}" NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file(osdkit-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES
    "${PROJECT_BINARY_DIR}/osdkit-config.cmake"
    "${PROJECT_BINARY_DIR}/osdkit-config-version.cmake"
    cmake/OsdkitFont.cmake
    cmake/OsdkitHeaderLibraries.cmake
  DESTINATION "${package_dir}")

osdkit_install_pkg_config(osdkit "${PROJECT_DESCRIPTION}"
  LIBRARIES ${firmware_libraries} ${host_libraries})
if(mock_libraries)
  osdkit_install_pkg_config(osdkit-mock "Mocks, fakes and screen matchers for osdkit applications"
    LIBRARIES ${mock_libraries} REQUIRES osdkit)
endif()

get_property(arduino_library GLOBAL PROPERTY OSDKIT_ARDUINO_LIBRARY)
install(DIRECTORY "${arduino_library}" DESTINATION "${CMAKE_INSTALL_DATADIR}/osdkit/arduino")
install(FILES CHANGELOG.md README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN build EXCLUDE)
