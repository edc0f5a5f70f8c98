# Ninja starts them in this order, so the longest come first. The command waits
# for a file that spidev generates.
add_subdirectory(spidev)
add_subdirectory(cli)
add_subdirectory(captures)
add_subdirectory(fonts)
add_subdirectory(avr)
add_subdirectory(diagnostics)
add_subdirectory(workloads)
add_subdirectory(screens)
add_subdirectory(sketch_font)

add_executable(osdkit::cli ALIAS osdkit_cli)
