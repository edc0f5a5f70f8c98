include("${CMAKE_CURRENT_LIST_DIR}/OsdkitFindLibrary.cmake")
_osdkit_find_library(Netpbm netpbm::netpbm netpbm/pam.h netpbm)
