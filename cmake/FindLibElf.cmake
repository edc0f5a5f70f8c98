include("${CMAKE_CURRENT_LIST_DIR}/OsdkitFindLibrary.cmake")
_osdkit_find_library(LibElf libelf::elf gelf.h elf)
