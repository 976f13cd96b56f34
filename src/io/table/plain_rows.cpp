#include "io/table/plain_rows.hpp"

#include <array>
#include <cmath>

#include <fast_float/fast_float.h>

#include "io/table/cells.hpp"

namespace fatlife {
namespace {

// The string's terminator stops every scan, so none needs to test for the end.
class PlainScanner {
 public:
  PlainScanner(const std::string& block, const TableLayout& layout)
      : at_(block.c_str()),
        end_(at_ + block.size()),
        delimiter_(layout.delimiter),
        format_(fast_float::chars_format::general, layout.decimal) {
    for (const char stop :
         {'\0', '\n', '\r', '"', '#', '/', delimiter_, delimiter_ == spaces ? '\t' : '\0'}) {
      stops_[static_cast<unsigned char>(stop)] = true;
    }
  }

  [[nodiscard]] bool is_done() const { return at_ == end_; }

  bool number(double& value) {
    skip_blanks();
    const auto [next, error] = fast_float::from_chars_advanced(at_, end_, value, format_);
    at_ = next;
    return error == std::errc() && std::abs(value) <= largest_sample;
  }

  void skip_cell() {
    skip_blanks();
    while (!stops_[static_cast<unsigned char>(*at_)]) ++at_;
  }

  bool next_cell() {
    const char* before = at_;
    skip_blanks();
    if (delimiter_ == spaces) return at_ != before && !stops_[static_cast<unsigned char>(*at_)];
    return *at_ == delimiter_ && ++at_ != end_;
  }

  bool next_line() {
    if (*at_ != '\n') {
      skip_blanks();
      if (*at_ == '\r') ++at_;
      if (*at_ != '\n') return is_done();
    }
    ++at_;
    return true;
  }

 private:
  void skip_blanks() {
    while (*at_ == ' ' || (*at_ == '\t' && delimiter_ != '\t')) ++at_;
  }

  const char* at_;
  const char* end_;
  char delimiter_;
  fast_float::parse_options format_;
  std::array<bool, 256> stops_{};
};

}  // namespace

std::optional<std::size_t> read_plain_rows(const std::string& block, const TableLayout& layout,
                                           std::size_t column, std::vector<double>& values) {
  const std::size_t width = layout.columns.size();
  PlainScanner scanner(block, layout);
  std::size_t count = 0;
  for (; !scanner.is_done(); ++count) {
    if (count == values.size()) values.resize(count + 4096);
    for (std::size_t i = 0; i < column; ++i) {
      scanner.skip_cell();
      if (!scanner.next_cell()) return std::nullopt;
    }
    if (!scanner.number(values[count])) return std::nullopt;
    for (std::size_t i = column + 1; i < width; ++i) {
      if (!scanner.next_cell()) return std::nullopt;
      scanner.skip_cell();
    }
    if (!scanner.next_line()) return std::nullopt;
  }
  return count;
}

}  // namespace fatlife
