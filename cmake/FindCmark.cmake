include("${CMAKE_CURRENT_LIST_DIR}/OsdkitFindLibrary.cmake")
_osdkit_find_library(Cmark cmark::cmark cmark.h cmark)
