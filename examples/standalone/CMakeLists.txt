# A project of its own: copy this folder anywhere. It uses an installed osdkit,
# or fetches one when given -DOSDKIT_GIT_URL=<url>.
cmake_minimum_required(VERSION 3.21)
project(standalone LANGUAGES CXX)

set(OSDKIT_GIT_URL "" CACHE STRING "A repository to fetch osdkit from")
set(OSDKIT_GIT_TAG HEAD CACHE STRING "The tag, branch or commit to fetch")

if(OSDKIT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(osdkit GIT_REPOSITORY "${OSDKIT_GIT_URL}" GIT_TAG "${OSDKIT_GIT_TAG}")
  FetchContent_MakeAvailable(osdkit)
else()
  find_package(osdkit 1.0 REQUIRED COMPONENTS backends sim)
endif()

add_executable(standalone main.cc)
target_link_libraries(standalone PRIVATE osdkit::backends osdkit::sim)

enable_testing()
add_test(NAME draws_on_three_chips COMMAND standalone)
