# app_testing, firmware, flight_controller and standalone are projects of their
# own, and the sketches in arduino are built from the bundle.
add_subdirectory(languages)
add_subdirectory(migration)
add_subdirectory(new_backend)
add_subdirectory(two_vendors)
add_subdirectory(widgets)
