# osdkit_add_font(<target> NAME <identifier> HEADER <file name>
#                 FILE <font> [LOGO <png>] [OPTIONS <option>...])
# osdkit_add_font(<target> NAME <identifier> HEADER <file name>
#                 BUILD_FROM <source font>... [TEXT_FILES <file>...]
#                 [RANGES <range>...] [OPTIONS <option>...])
#
# Generates, at build time, a header that <target> can include. It defines the
# constexpr array <identifier>Glyphs and the osdkit::Font <identifier>. The
# first form runs `osdkit font convert`; the second runs `osdkit font build`,
# and its font brings a charset. OPTIONS go to that command.
#
# The command is OSDKIT_COMMAND if that is set, then this package's own, and
# then an `osdkit` on the PATH, which is what a cross build needs.
function(osdkit_add_font target)
  cmake_parse_arguments(PARSE_ARGV 1 arg ""
    "NAME;HEADER;FILE;LOGO" "BUILD_FROM;TEXT_FILES;RANGES;OPTIONS")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "osdkit_add_font: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(NOT arg_NAME OR NOT arg_HEADER)
    message(FATAL_ERROR "osdkit_add_font: NAME and HEADER are required")
  elseif(arg_FILE AND (arg_BUILD_FROM OR arg_TEXT_FILES OR arg_RANGES))
    message(FATAL_ERROR "osdkit_add_font: FILE does not go with BUILD_FROM, TEXT_FILES or RANGES")
  elseif(NOT arg_FILE AND (NOT arg_BUILD_FROM OR arg_LOGO))
    message(FATAL_ERROR "osdkit_add_font: give FILE, with or without LOGO, or BUILD_FROM")
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_fonts")
  set(header "${folder}/${arg_HEADER}")
  set(inputs)
  if(arg_FILE)
    set(arguments convert)
    _osdkit_font_inputs("" ${arg_FILE})
    list(APPEND arguments "${header}")
    _osdkit_font_inputs(--logo= ${arg_LOGO})
  else()
    set(arguments build)
    _osdkit_font_inputs("" ${arg_BUILD_FROM})
    _osdkit_font_inputs(--text-file= ${arg_TEXT_FILES})
    list(TRANSFORM arg_RANGES PREPEND --range=)
    list(APPEND arguments ${arg_RANGES} --output "${header}")
  endif()

  _osdkit_find_command(command)
  cmake_path(GET header PARENT_PATH header_folder)
  add_custom_command(OUTPUT "${header}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${header_folder}"
    COMMAND "${command}" font ${arguments} --format hpp --name "${arg_NAME}" ${arg_OPTIONS}
    DEPENDS ${inputs} "${command}"
    COMMENT "Generating font ${arg_HEADER}"
    VERBATIM)
  # A target of its own, since <target> may belong to another folder.
  string(MAKE_C_IDENTIFIER "${target}_${arg_HEADER}" generator)
  add_custom_target(${generator} DEPENDS "${header}")
  add_dependencies(${target} ${generator})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()

# Appends files to the caller's `inputs`, and after `prefix` to its `arguments`.
function(_osdkit_font_inputs prefix)
  foreach(file IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH file)
    list(APPEND inputs "${file}")
    list(APPEND arguments "${prefix}${file}")
  endforeach()
  set(inputs "${inputs}" PARENT_SCOPE)
  set(arguments "${arguments}" PARENT_SCOPE)
endfunction()

function(_osdkit_find_command result)
  if(NOT OSDKIT_COMMAND AND TARGET osdkit::cli AND NOT CMAKE_CROSSCOMPILING)
    set(${result} "$<TARGET_FILE:osdkit::cli>" PARENT_SCOPE)
    return()
  endif()
  find_program(OSDKIT_COMMAND osdkit NO_CMAKE_FIND_ROOT_PATH
    DOC "An osdkit command that runs on the build machine")
  if(NOT OSDKIT_COMMAND)
    message(FATAL_ERROR "osdkit_add_font needs the osdkit command: install it, "
      "set OSDKIT_COMMAND to its path, or build it with OSDKIT_BUILD_TOOLS=ON")
  endif()
  set(${result} "${OSDKIT_COMMAND}" PARENT_SCOPE)
endfunction()
