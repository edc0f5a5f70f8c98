# `osdkit font` as users run it. The models are strict, so a broken rule of the
# datasheet would be exit 1.
cmake_minimum_required(VERSION 3.21)
include("${CMAKE_CURRENT_LIST_DIR}/run_font.cmake")
set(corner "${CMAKE_CURRENT_LIST_DIR}/corner.bdf")

function(expect_file name regex)
  file(READ "${SCRATCH}/${name}" content)
  if(NOT content MATCHES "${regex}")
    message(SEND_ERROR "${name} does not match ${regex}")
  endif()
endfunction()

# 512 glyphs, no two alike, in all four pixel codes.
set(values)
foreach(code RANGE 511)
  math(EXPR pair "${code} % 256")
  math(EXPR page "${code} / 256")
  string(REPEAT "${pair},${page},255," 18 glyph)
  string(APPEND values "${glyph}\n")
endforeach()
file(WRITE "${SCRATCH}/two_pages.h" "char font[] = {${values}};")

# Converting and comparing.
font(convert two_pages.h two_pages.MCM)
font(convert two_pages.MCM padded.bin --output-glyph-bytes 64)
font(diff two_pages.h padded.bin SAYS "^All 512 glyphs are the same")
font(convert two_pages.h sheet.png SAYS "keeps pixel code 11 as 01")
font(diff two_pages.h sheet.png EXIT 1 SAYS "^Different only in transparent.*: 00-1FF")
font(convert builtin ascii.mcm)
font(diff builtin ascii.mcm EXIT 1 SAYS "^Only in the second .128.: 80-FF\n$")
font(convert builtin - --format mcm SAYS "^MAX7456\n01010101")
font(diff builtin EXIT 2 SAYS "a second font or --device")

# A logo goes where it is asked to, and nowhere else.
string(REPEAT "170," 5184 white)
file(WRITE "${SCRATCH}/white.inc" "${white}")
font(convert white.inc logo.png SAYS "taken for a logo at A0-FF")
font(convert ascii.mcm with_logo.mcm --logo logo.png)
font(diff ascii.mcm with_logo.mcm EXIT 1 SAYS "^Different .96.: A0-FF\n$")
font(diff ascii.mcm ascii.mcm --logo logo.png --logo-at 80 --draw EXIT 1
  SAYS "^-80 +[+]80 .*\n############[|] +[|].*: 80-DF\n$")
font(convert builtin no.mcm --logo logo.png --logo-at 200 EXIT 2 SAYS "00 to 1FF")

# A sketch's #if lines, a part of a font, and a warning.
string(REPEAT "0," 54 black)
string(REPEAT "B10101010," 54 lit)
file(WRITE "${SCRATCH}/icon.pde"
  "#ifdef DARK\nbyte icon[] = {${black}};\n#else\nbyte icon[] = {${lit}};\n#endif\n")
font(show icon.pde --first 7 EXIT 2 SAYS "--define DARK.* or --undefine DARK")
font(show --undefine DARK icon.pde --first 7 SAYS "^07\n############[|]")
font(show icon.pde --define DARK --first 7 SAYS "warning: icon.pde: .* mostly black")

# A file's kind comes before its size.
string(REPEAT "1 1 1 1 1 " 900000 bulk)
file(WRITE "${SCRATCH}/large" "P1 3000 1500 ${bulk}")
font(show large EXIT 2 SAYS "is a PNM picture past the limit of 8 MiB")
file(WRITE "${SCRATCH}/large" "%PDF-1.4 ${bulk}")
font(show builtin --logo large EXIT 2 SAYS "is a PDF document")
file(WRITE "${SCRATCH}/large" "${bulk}")
font(show large EXIT 2 SAYS "size limit for a font is 8 MiB")
file(REMOVE "${SCRATCH}/large")

# Showing.
font(show builtin --glyphs 4C SAYS "^4C\n.*\n [.]########[.] [|]\n")
font(show builtin --glyphs 70-80 EXIT 2 SAYS "this font's 00-7F")
font(show builtin --glyphs 41,42 --png shown.png)
font(convert shown.png no.mcm EXIT 2 SAYS "120x106 pixels is not the size")

# Installing and dumping.
font(install two_pages.h --device sim:at7456e --dump back.bin
  SAYS "512 glyphs verified: 512 written.*loses glyphs 1E0-1FF")
font(diff two_pages.h back.bin)
font(install two_pages.h --device sim:dp7456 EXIT 2 SAYS "needs 512 glyphs.*--first-page")
font(install two_pages.h --device sim:dp7456 --first-page --dump back.bin)
font(diff two_pages.h back.bin EXIT 1 SAYS "^Only in the first .256.: 100-1FF\n$")
font(install with_logo.mcm --device sim:max7456 --sim-font ascii.mcm
  SAYS "^256 glyphs verified: 96 written, 160 already there\n$")
font(install logo.png --device sim:dp7456 --sim-font ascii.mcm --dump back.bin)
font(diff with_logo.mcm back.bin)
font(dump back.h --device sim:at7456e --sim-font two_pages.h)
font(diff two_pages.h back.h)
font(diff builtin --device sim:dp7456 --sim-font with_logo.mcm)
font(diff builtin --device sim:dp7456 EXIT 1)
font(install builtin --device sim:dp7456 --no-miso EXIT 2 SAYS "--no-verify")
font(install builtin --device sim:dp7456 --no-miso --no-verify SAYS "not verified")
font(install builtin --device sim:ms6469 EXIT 2 SAYS "font is ROM")

# The progress bar needs a terminal, which util-linux's script provides.
find_program(SCRIPT script)
if(SCRIPT AND CMAKE_HOST_SYSTEM_NAME STREQUAL Linux)
  execute_process(
    COMMAND "${SCRIPT}" -qec "'${OSDKIT}' font install builtin --device sim:dp7456" terminal.log
    WORKING_DIRECTORY "${SCRATCH}" INPUT_FILE /dev/null OUTPUT_QUIET)
  expect_file(terminal.log "Installing .#+ +. 64/128")
endif()

# Building.
file(WRITE "${SCRATCH}/strings.txt" "Ж\r\n")
font(build "${corner}" --text-file strings.txt --text "[,]" --no-ascii -o ru.mcm
  SAYS "the charset is in ru_charset.hpp")
expect_file(ru_charset.hpp "x002C.*x005B.*x0416', osdkit::Glyph{1}, 1}.*kRuFontCharset")
font(show ru.mcm --glyphs 1 SAYS "\n   [.]####[.]   ")
font(build "${corner}" --text 电 --allow-missing -o zh.hpp SAYS "left out.*U.7535")
font(build "${corner}" --chip ms6469 -o no.hpp EXIT 2 SAYS "font is ROM")
file(READ "${corner}" bdf)
string(ASCII 239 187 191 byte_order_mark)
string(REPLACE "\n" " \r\n\r\n" saved "${byte_order_mark}${bdf}")
file(WRITE "${SCRATCH}/saved.bdf" "${saved}")
font(build saved.bdf --text Ж -o saved.hpp)
string(REPLACE "ENDFONT" "" cut "${bdf}")
file(WRITE "${SCRATCH}/cut.bdf" "${cut}")
string(REPLACE "ISO10646" "KOI8" legacy "${bdf}")
file(WRITE "${SCRATCH}/koi8.bdf" "${legacy}")

# A failed command leaves the old output.
file(WRITE "${SCRATCH}/old.mcm" "precious")
file(WRITE "${SCRATCH}/cut.mcm" "MAX7456\n01010101\n")
file(WRITE "${SCRATCH}/page.mcm" "<!DOCTYPE html>\n")
file(WRITE "${SCRATCH}/empty.bin" "")
font(convert cut.mcm old.mcm EXIT 2 SAYS "cut.mcm:2: truncated")
font(convert page.mcm old.mcm EXIT 2 SAYS "is a web page")
font(convert empty.bin old.mcm EXIT 2 SAYS "is empty")
font(convert . old.mcm EXIT 2 SAYS "is a folder")
font(convert builtin old.mcm --margin 99999999999 EXIT 2)
font(dump old.mcm --device sim:ms6469 EXIT 2 SAYS "font is ROM")
font(build cut.bdf -o old.mcm EXIT 2 SAYS "cut.bdf:[0-9]+: truncated")
font(build "${corner}" --text 电 -o old.mcm EXIT 2 SAYS "lacks 电")
font(build "${corner}" -o old.mcm --charset no/such.hpp EXIT 2 SAYS "cannot write")
font(build koi8.bdf -o old.mcm EXIT 2 SAYS "koi8.bdf: the font is not in Unicode")
font(build "${corner}" --chip z80 -o old.mcm EXIT 2 SAYS "z80")
font(build "${corner}" -o old.mcm --charset old.mcm EXIT 2 SAYS "is the same file")
font(build "${corner}" -o - --format mcm EXIT 2 SAYS "give --charset a file")
font(convert builtin old.mcm --format gif EXIT 2 SAYS "expected mcm, .* not \"gif\"")
font(convert builtin old.mcm --first 10 EXIT 2 SAYS "cannot move the built-in font")
expect_file(old.mcm "^precious$")
file(GLOB strays "${SCRATCH}/no.*" "${SCRATCH}/.osdkit*" "${SCRATCH}/old_*")
if(strays)
  message(SEND_ERROR "failed commands left ${strays}")
endif()
