# app_testing, firmware and standalone are projects of their own.
add_subdirectory(languages)
add_subdirectory(migration)
add_subdirectory(new_backend)
add_subdirectory(two_vendors)
