#include "io/table/plain_rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fast_float/fast_float.h>

#include "io/table/cells.hpp"
#include "io/table/short_decimal.hpp"

namespace fatlife {
namespace {

// Each step takes a place in the block and returns the next, or null for anything that is not
// plain. The string's terminator stops every scan, so none needs to test for the end.
class PlainScanner {
 public:
  PlainScanner(const std::string& block, const TableLayout& layout, std::size_t column)
      : end_(block.c_str() + block.size()),
        cells_before_(column),
        cells_after_(layout.columns.size() - column - 1),
        delimiter_(layout.delimiter),
        format_(fast_float::chars_format::general, layout.decimal) {
    for (const char stop :
         {'\0', '\n', '\r', '"', '#', '/', delimiter_, delimiter_ == spaces ? '\t' : '\0'}) {
      stops_[static_cast<unsigned char>(stop)] = true;
    }
  }

  const char* row(const char* at, double& value) const {
    at = before_number(at);
    if (!at) return nullptr;
    const auto [next, error] = fast_float::from_chars_advanced(at, end_, value, format_);
    return error == std::errc() && std::abs(value) <= largest_sample ? after_number(next) : nullptr;
  }

  /// Reads rows for as long as their numbers are short decimals, and there is room. Returns the
  /// start of the first row that it left, and moves `out` on.
  FATLIFE_VECTOR_CODE const char* short_rows(const char* at, double*& out,
                                             const double* full) const {
    const char decimal = format_.decimal_point;
    const bool is_first = cells_before_ == 0;
    const bool is_last = cells_after_ == 0;
    const char* const end = end_;
    double* next_out = out;
    if (is_first && is_last) {
      for (const char* const last = end - std::min(short_decimal_reach, end - at);
           at < last && next_out != full; ++next_out) {
        const char* next = read_short_decimal(at, decimal, *next_out);
        if (!next || *next != '\n') break;
        at = next + 1;
      }
    }
    for (; next_out != full; ++next_out) {
      const char* next = is_first && *at != ' ' ? at : before_number(at);
      if (!next || end - next < short_decimal_reach) break;
      next = read_short_decimal(next, decimal, *next_out);
      if (next) next = is_last && *next == '\n' ? next + 1 : after_number(next);
      if (!next) break;
      at = next;
    }
    out = next_out;
    return at;
  }

 private:
  const char* before_number(const char* at) const {
    for (std::size_t i = 0; at && i < cells_before_; ++i) at = next_cell(skip_cell(at));
    return at ? skip_blanks(at) : nullptr;
  }

  const char* after_number(const char* at) const {
    for (std::size_t i = 0; i < cells_after_; ++i) {
      at = next_cell(at);
      if (!at) return nullptr;
      at = skip_cell(at);
    }
    at = skip_blanks(at);
    if (*at == '\r') ++at;
    if (*at == '\n') return at + 1;
    return at == end_ ? at : nullptr;
  }

  const char* skip_cell(const char* at) const {
    at = skip_blanks(at);
    while (!stops_[static_cast<unsigned char>(*at)]) ++at;
    return at;
  }

  const char* next_cell(const char* before) const {
    const char* at = skip_blanks(before);
    if (delimiter_ == spaces)
      return at != before && !stops_[static_cast<unsigned char>(*at)] ? at : nullptr;
    return *at == delimiter_ && at + 1 != end_ ? at + 1 : nullptr;
  }

  const char* skip_blanks(const char* at) const {
    while (*at == ' ' || (*at == '\t' && delimiter_ != '\t')) ++at;
    return at;
  }

  const char* end_;
  std::size_t cells_before_;
  std::size_t cells_after_;
  char delimiter_;
  fast_float::parse_options format_;
  std::array<bool, 256> stops_{};
};

}  // namespace

std::optional<std::size_t> read_plain_rows(const std::string& block, const TableLayout& layout,
                                           std::size_t column, std::vector<double>& values) {
  const PlainScanner scanner(block, layout, column);
  // A table of long numbers or exponents gives up trying them as short ones.
  int patience = can_read_short_decimals() ? 64 : 0;
  const char* at = block.c_str();
  std::size_t count = 0;
  while (at != block.c_str() + block.size()) {
    if (count + 1 >= values.size()) values.resize(count + std::clamp<std::size_t>(count, 64, 4096));
    if (patience > 0) {
      double* out = values.data() + count;
      const char* next = scanner.short_rows(at, out, &values.back());
      if (next == at) --patience;
      at = next;
      count = static_cast<std::size_t>(out - values.data());
      if (at == block.c_str() + block.size()) break;
    }
    at = scanner.row(at, values[count++]);
    if (!at) return std::nullopt;
  }
  return count;
}

}  // namespace fatlife
