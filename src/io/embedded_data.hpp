// The files under data/ that are compiled into the library.
#pragma once

#include <span>
#include <string_view>

namespace fatlife {

struct EmbeddedFile {
  std::string_view path;  ///< below data/
  std::string_view text;
};

std::span<const EmbeddedFile> embedded_files();

/// Throws InputError if there is no such file.
std::string_view embedded_text(std::string_view path);

}  // namespace fatlife
