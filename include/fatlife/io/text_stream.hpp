// Text as people save it, turned into blocks of whole lines. UTF-16 and UTF-32 become UTF-8 and a
// byte-order mark is dropped. Legacy code pages pass through: `as_utf8` converts the few cells that
// are read as text.
#pragma once

#include <string>

#include "fatlife/io/input.hpp"

namespace fatlife {

class TextStream {
 public:
  /// Throws InputError for a workbook or another binary file.
  explicit TextStream(Input input);

  [[nodiscard]] const std::string& name() const { return input_.name(); }

  /// Replaces `block` with the next lines; false at the end. Throws for a line over 1 MiB.
  bool next_block(std::string& block);

  /// The rest of the text. Throws if it is longer than `most_mebibytes`.
  std::string read_all(std::size_t most_mebibytes);

 private:
  bool append_decoded(std::string& text, std::size_t bytes);
  void append_wide(std::string& text, std::string_view bytes);

  Input input_;
  std::size_t unit_bytes_ = 1;
  bool is_big_endian_ = false;
  char32_t high_surrogate_ = 0;
  std::string unfinished_line_;
};

}  // namespace fatlife
