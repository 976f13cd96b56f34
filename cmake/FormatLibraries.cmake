# Finds the libraries that read workbooks and meshes, for the build and for the installed package.
# They are found by their files, since not every system ships a working CMake package for them.

function(fatlife_find_library name header)
  if(TARGET fatlife_system::${name})
    return()
  endif()
  find_path(FATLIFE_${name}_INCLUDE ${header})
  find_library(FATLIFE_${name}_LIBRARY NAMES ${name} ${ARGN})
  if(FATLIFE_${name}_INCLUDE AND FATLIFE_${name}_LIBRARY)
    add_library(fatlife_system::${name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(fatlife_system::${name} PROPERTIES
      IMPORTED_LOCATION ${FATLIFE_${name}_LIBRARY}
      INTERFACE_INCLUDE_DIRECTORIES ${FATLIFE_${name}_INCLUDE})
  endif()
endfunction()

fatlife_find_library(z zlib.h zlib)
fatlife_find_library(pugixml pugixml.hpp)
fatlife_find_library(zip zip.h)
