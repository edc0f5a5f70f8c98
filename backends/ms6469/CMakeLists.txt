osdkit_add_library(ms6469
  SOURCES
    src/driver6469.cc
    src/raw_access6469.cc
    src/planner6469.cc
    src/settings6469.cc
    src/settings_task6469.cc
  PUBLIC_DEPS osdkit::engine osdkit::traits)
