include("${CMAKE_CURRENT_LIST_DIR}/OsdkitFindLibrary.cmake")
_osdkit_find_library(Stb stb::stb stb/stb_image.h stb)
