include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/fatlife)
install(TARGETS fatlife_mechanics fatlife_core EXPORT fatlife-targets)
install(DIRECTORY include/fatlife TYPE INCLUDE)
install(EXPORT fatlife-targets NAMESPACE fatlife:: DESTINATION ${package_folder})
write_basic_package_version_file(fatlife-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/fatlife-config.cmake cmake/FormatLibraries.cmake
              ${PROJECT_BINARY_DIR}/fatlife-config-version.cmake
        DESTINATION ${package_folder})
install(FILES data/material.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/fatlife)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/fatlife USE_SOURCE_PERMISSIONS)

if(FATLIFE_PROGRAM)
  install(TARGETS fatlife)
  # The program writes both from the same description as its help.
  if(NOT CMAKE_CROSSCOMPILING AND NOT WIN32)
    add_custom_command(TARGET fatlife POST_BUILD
      COMMAND $<TARGET_FILE:fatlife> manual > fatlife.1
      COMMAND $<TARGET_FILE:fatlife> completion > fatlife.bash
      BYPRODUCTS fatlife.1 fatlife.bash VERBATIM)
    install(FILES ${PROJECT_BINARY_DIR}/fatlife.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${PROJECT_BINARY_DIR}/fatlife.bash RENAME fatlife
            DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  endif()
endif()

# For `./run tarball`, which first puts there the libraries that Debian has only as shared objects.
if(FATLIFE_PROGRAM AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_executable(fatlife_static EXCLUDE_FROM_ALL $<TARGET_OBJECTS:fatlife>)
  set_target_properties(fatlife_static PROPERTIES LINKER_LANGUAGE CXX)
  add_dependencies(fatlife_static fatlife)
  target_link_options(fatlife_static PRIVATE -static -s -L${PROJECT_BINARY_DIR}/static/lib)
  target_link_libraries(fatlife_static PRIVATE $<TARGET_FILE:fatlife_core> -lfmt -lzip -lpugixml -lz
                                               Threads::Threads)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The fatlife authors")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, zlib1g-dev, libpugixml-dev, libzip-dev")
include(CPack)
