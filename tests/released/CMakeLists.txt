# Programs written against version 0.1.0, built against an installed package. The sources never
# change, and expected.txt is a regression baseline: what they printed with that version.
cmake_minimum_required(VERSION 3.21)
project(released LANGUAGES CXX)
find_package(fatlife REQUIRED)

add_executable(programs programs.cpp headers.cpp)
target_link_libraries(programs PRIVATE fatlife::core)

# The same for version 0.2.0, whose output is expected_jobs.txt.
add_executable(jobs jobs.cpp job_headers.cpp)
target_link_libraries(jobs PRIVATE fatlife::core)

# Not possible with 0.1.0 itself.
add_library(shared_object SHARED EXCLUDE_FROM_ALL programs.cpp)
target_link_libraries(shared_object PRIVATE fatlife::core)
target_link_options(shared_object PRIVATE LINKER:--no-undefined)
