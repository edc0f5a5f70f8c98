include("${CMAKE_CURRENT_LIST_DIR}/OsdkitFindLibrary.cmake")
_osdkit_find_library(LibZip libzip::zip zip.h zip)
