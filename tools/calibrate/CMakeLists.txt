add_library(fatlife_calibration STATIC band.cpp calibration.cpp evidence.cpp fit.cpp report.cpp
                                       scores.cpp)
target_include_directories(fatlife_calibration PUBLIC ${PROJECT_SOURCE_DIR}/tools
                                               PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(fatlife_calibration PUBLIC fatlife::core PRIVATE fmt::fmt)
fatlife_group_by_folder(fatlife_calibration)

add_executable(fatlife_calibrate main.cpp)
target_link_libraries(fatlife_calibrate PRIVATE fatlife_calibration)
set_target_properties(fatlife_calibrate PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
