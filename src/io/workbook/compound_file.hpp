// The container of an .xls workbook, as [MS-CFB] describes it, and checked reading of its bytes.
// Everything here throws InputError for a file that is damaged.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "fatlife/support/error.hpp"

namespace fatlife {

[[noreturn]] inline void refuse_xls() {
  throw InputError("the workbook is damaged or cut short; save it again, as .xlsx or CSV");
}

inline std::string_view bytes_at(std::string_view bytes, std::size_t at) {
  if (at > bytes.size()) refuse_xls();
  return bytes.substr(at);
}

template <class Whole>
Whole little_endian(std::string_view bytes, std::size_t at) {
  if (at + sizeof(Whole) > bytes.size()) refuse_xls();
  std::uint64_t value = 0;
  for (std::size_t i = sizeof(Whole); i-- > 0;)
    value = value << 8U | static_cast<unsigned char>(bytes[at + i]);
  return static_cast<Whole>(value);
}
inline constexpr auto byte_at = little_endian<std::uint8_t>;
inline constexpr auto word_at = little_endian<std::uint16_t>;
inline constexpr auto long_at = little_endian<std::uint32_t>;

/// From UTF-16, as UTF-8.
std::string wide_text(std::u16string_view units);

std::string workbook_stream(std::string_view file);

}  // namespace fatlife
