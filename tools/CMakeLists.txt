add_subdirectory(workloads)
add_subdirectory(fonts)
add_subdirectory(captures)
add_subdirectory(diagnostics)
add_subdirectory(spidev)
add_subdirectory(cli)
add_subdirectory(avr)

add_executable(osdkit::cli ALIAS osdkit_cli)
