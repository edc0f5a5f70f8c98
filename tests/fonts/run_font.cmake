# For scripts that test `osdkit font`: OSDKIT is the command, and SCRATCH a
# folder to run it in.
file(REMOVE_RECURSE "${SCRATCH}")
file(MAKE_DIRECTORY "${SCRATCH}")

# font(ARGUMENT... [EXIT status] [SAYS regex])
function(font)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "EXIT;SAYS" "")
  if(NOT DEFINED arg_EXIT)
    set(arg_EXIT 0)
  endif()
  execute_process(COMMAND "${OSDKIT}" font ${arg_UNPARSED_ARGUMENTS}
    WORKING_DIRECTORY "${SCRATCH}"
    RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE errors)
  set(said "${output}${errors}")
  if(NOT status EQUAL arg_EXIT OR (DEFINED arg_SAYS AND NOT said MATCHES "${arg_SAYS}"))
    string(JOIN " " call ${ARGN})
    message(SEND_ERROR "font ${call}\nexited with ${status}, and said:\n${said}")
  endif()
endfunction()
