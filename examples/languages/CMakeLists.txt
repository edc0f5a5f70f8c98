# From Debian's fonts-dejavu-core and xfonts-wqy.
find_file(LATIN_CYRILLIC_FONT DejaVuSansMono-Bold.ttf PATHS /usr/share/fonts/truetype/dejavu)
find_file(CHINESE_FONT wenquanyi_9pt.pcf PATHS /usr/share/fonts/X11/misc)
if(NOT LATIN_CYRILLIC_FONT OR NOT CHINESE_FONT)
  add_test(NAME languages COMMAND "${CMAKE_COMMAND}" -E echo "needs fonts-dejavu-core and xfonts-wqy")
  set_tests_properties(languages PROPERTIES SKIP_REGULAR_EXPRESSION needs)
  return()
endif()

osdkit_add_executable(languages SOURCES main.cc DEPS osdkit::at7456e osdkit::host osdkit::sim)

# The font gets every character that appears in the program's source.
osdkit_add_font(languages NAME kMessageFont HEADER message_font.h
  BUILD_FROM "${LATIN_CYRILLIC_FONT}" "${CHINESE_FONT}"
  TEXT_FILES main.cc
  RANGES U+2500 U+2588-U+258F)

add_test(NAME languages COMMAND languages languages.png)
