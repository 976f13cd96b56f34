cmake_minimum_required(VERSION 3.21)
project(life LANGUAGES CXX)

# With -DFATLIFE_GIT=URL the library is built from source; otherwise an installed one is used.
if(FATLIFE_GIT)
  include(FetchContent)
  set(FATLIFE_TAG main CACHE STRING "The tag or commit to fetch")
  FetchContent_Declare(fatlife GIT_REPOSITORY ${FATLIFE_GIT} GIT_TAG ${FATLIFE_TAG})
  FetchContent_MakeAvailable(fatlife)
else()
  find_package(fatlife REQUIRED)
endif()

add_executable(life main.cpp)
target_link_libraries(life PRIVATE fatlife::core)

foreach(name check damage map)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE fatlife::core)
endforeach()

# The mechanics alone read and write no files.
add_executable(fit fit.cpp)
target_link_libraries(fit PRIVATE fatlife::mechanics)
