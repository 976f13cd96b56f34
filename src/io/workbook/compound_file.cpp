#include "io/workbook/compound_file.hpp"

#include "fatlife/support/text.hpp"

namespace fatlife {
namespace {

constexpr std::uint32_t first_special_sector = 0xFFFFFFFA;

// `table` gives the sector that follows each.
std::string sector_chain(std::string_view sectors, std::size_t size, std::string_view table,
                         std::size_t first) {
  std::string stream;
  for (std::size_t at = first; at < first_special_sector; at = long_at(table, 4 * at)) {
    if (stream.size() > sectors.size() || at * size >= sectors.size()) refuse_xls();
    stream += sectors.substr(at * size, size);
  }
  return stream;
}

std::string entry_name(std::string_view entry) {
  std::u16string units;
  for (std::size_t at = 0; at + 2 < std::min<std::size_t>(word_at(entry, 64), 64); at += 2)
    units += static_cast<char16_t>(word_at(entry, at));
  return lower_case(wide_text(units));
}

}  // namespace

std::string wide_text(std::u16string_view units) {
  std::string text;
  for (std::size_t i = 0; i < units.size(); ++i) {
    char32_t code = units[i];
    if (code / 0x400 == 0x36 && i + 1 < units.size() && units[i + 1] / 0x400 == 0x37)
      code = 0x10000 + code % 0x400 * 0x400 + units[++i] % 0x400;
    append_utf8(text, code >= 0xD800 && code < 0xE000 ? 0xFFFD : code);
  }
  return text;
}

std::string workbook_stream(std::string_view file) {
  const unsigned shift = word_at(file, 30);
  if (shift != 9 && shift != 12) refuse_xls();
  const std::size_t size = std::size_t{1} << shift;
  const std::string_view sectors = bytes_at(file, size);
  std::string places(file.substr(76, 436));
  for (std::size_t at = long_at(file, 68); at < first_special_sector;
       at = long_at(sectors, (at + 1) * size - 4)) {
    if (places.size() > file.size()) refuse_xls();
    places += bytes_at(sectors, at * size).substr(0, size - 4);
  }
  std::string table;
  for (std::size_t i = 0; i < long_at(file, 44); ++i) {
    if (table.size() > file.size()) refuse_xls();
    table += bytes_at(sectors, long_at(places, 4 * i) * size).substr(0, size);
  }
  const std::string directory = sector_chain(sectors, size, table, long_at(file, 48));
  for (std::size_t at = 0; at + 128 <= directory.size(); at += 128) {
    const std::string_view entry = std::string_view(directory).substr(at, 128);
    const std::string name = entry_name(entry);
    if (name == "encryptedpackage")
      throw InputError("the workbook has a password; save a copy without one");
    if (name != "workbook" && name != "book") continue;
    const std::size_t length = long_at(entry, 120);
    if (length >= long_at(file, 56))
      return sector_chain(sectors, size, table, long_at(entry, 116)).substr(0, length);
    // A short stream lies in small sectors, inside the stream of the first entry.
    return sector_chain(sector_chain(sectors, size, table, long_at(directory, 116)), 64,
                        sector_chain(sectors, size, table, long_at(file, 60)), long_at(entry, 116))
        .substr(0, length);
  }
  throw InputError("this is an Office file, but no workbook; save the table as CSV or .xlsx");
}

}  // namespace fatlife
