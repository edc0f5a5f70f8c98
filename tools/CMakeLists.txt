add_subdirectory(workloads)
add_subdirectory(fonts)
add_subdirectory(captures)
add_subdirectory(diagnostics)
add_subdirectory(cli)

add_executable(osdkit::cli ALIAS osdkit_cli)
