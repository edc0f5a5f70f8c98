add_subdirectory(timings)
