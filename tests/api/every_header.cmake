# Fails if no file of this folder includes one of the public headers.

file(GLOB sources "${CMAKE_CURRENT_LIST_DIR}/*.c" "${CMAKE_CURRENT_LIST_DIR}/*.cc")
set(included "")
foreach(source IN LISTS sources)
  file(STRINGS "${source}" lines REGEX "^#include \"")
  list(APPEND included ${lines})
endforeach()

file(GLOB_RECURSE headers RELATIVE "${ROOT}"
  "${ROOT}/adapters/*.h" "${ROOT}/backends/*.h" "${ROOT}/compat/*.h" "${ROOT}/core/*.h")
list(FILTER headers INCLUDE REGEX "/include/")
list(FILTER headers EXCLUDE REGEX "/internal/")
if(NOT headers)
  message(FATAL_ERROR "There are no public headers in ${ROOT}")
endif()

foreach(header IN LISTS headers)
  string(REGEX REPLACE ".*/include/" "" name "${header}")
  list(FIND included "#include \"${name}\"" index)
  if(index EQUAL -1)
    message(SEND_ERROR "${header} is public, so tests/api must use it")
  endif()
endforeach()
