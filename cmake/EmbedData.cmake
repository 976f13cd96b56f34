# Writes a source file that holds data/materials and data/validation, so that the program needs no
# file beside it. CMake runs again when one of them changes.
function(fatlife_embed_data output)
  file(GLOB files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/data
       ${PROJECT_SOURCE_DIR}/data/materials/*.json ${PROJECT_SOURCE_DIR}/data/validation/*.csv)
  set(entries "")
  foreach(name IN LISTS files)
    set(path ${PROJECT_SOURCE_DIR}/data/${name})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} text)
    string(APPEND entries "  {\"${name}\", R\"fatlife(${text})fatlife\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${output} @ONLY CONTENT [=[
#include "io/embedded_data.hpp"

namespace fatlife {
constexpr EmbeddedFile files[] = {
@entries@};
std::span<const EmbeddedFile> embedded_files() { return files; }
}  // namespace fatlife
]=])
endfunction()
