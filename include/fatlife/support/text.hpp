// Small operations on UTF-8 text, for messages and for matching what users type.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fatlife {

/// Lower-cases ASCII letters, whatever the locale.
std::string lower_case(std::string_view text);

/// Removes white space, no-break spaces included, from both ends.
std::string_view trim(std::string_view text);

std::vector<std::string_view> split(std::string_view text, char separator);

template <class Range>
std::string join(const Range& parts, std::string_view separator = ", ") {
  std::string result;
  for (const auto& part : parts) {
    if (!result.empty()) result += separator;
    result += part;
  }
  return result;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// Up to `count` candidates, the closest to `name` first.
std::vector<std::string_view> nearest_names(std::string_view name,
                                            const std::vector<std::string_view>& candidates,
                                            std::size_t count = 1);

/// `text` as UTF-8: unchanged if it is that already, else read as Windows-1252.
std::string as_utf8(std::string_view text);

/// Appends the UTF-8 form of a code point.
void append_utf8(std::string& text, char32_t code);

/// `text` with control characters written as escapes, safe to show on a terminal.
std::string printable(std::string_view text);

/// A user's text in quotes for a message, cut short if it is long.
std::string in_quotes(std::string_view text);

/// The number of characters, which is the width on a terminal for most scripts.
std::size_t text_width(std::string_view text);

/// Breaks `text` at spaces into lines of at most `width` characters where words allow.
std::vector<std::string> wrap(std::string_view text, std::size_t width);

/// A number for people: "0.00142", "405", "1.66e8". Powers of ten start at 10^(digits+1).
std::string significant(double value, int digits = 3);

}  // namespace fatlife
