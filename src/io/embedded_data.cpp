#include "io/embedded_data.hpp"

#include <string>

#include "fatlife/support/error.hpp"

namespace fatlife {

std::string_view embedded_text(std::string_view path) {
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path == path) return file.text;
  }
  throw InputError(std::string(path) + " is not built in");
}

}  // namespace fatlife
