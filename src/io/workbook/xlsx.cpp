// An .xlsx workbook (ECMA-376 Part 1): a zip archive of XML parts.

#include <map>
#include <memory>

#include <fmt/format.h>
#include <pugixml.hpp>
#include <zip.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"
#include "fatlife/units/quantity.hpp"

#include "io/table/cells.hpp"
#include "io/workbook/sheets.hpp"

namespace fatlife {
namespace {

// The most XML that is parsed at once, since its tree takes many times its size.
constexpr std::size_t most_xml_bytes = std::size_t{8} << 20U;

[[noreturn]] void refuse_xlsx(std::string_view reason) {
  throw InputError(fmt::format("the workbook is damaged or cut short: {}", reason));
}

// Some writers give every name a namespace prefix.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

pugi::xml_node xml_child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

class XlsxArchive {
 public:
  explicit XlsxArchive(std::string_view bytes) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
    if (source) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
    const std::string reason = zip_error_strerror(&error);
    zip_error_fini(&error);
    if (zip_) return;
    zip_source_free(source);
    refuse_xlsx(reason);
  }

  [[nodiscard]] bool has(const std::string& part) const {
    return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
  }

  /// Counts the size that a part states towards the limit. It is then held to that size.
  void reserve(const std::string& part) {
    zip_stat_t facts;
    if (zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &facts) != 0)
      refuse_xlsx("it lacks " + in_quotes(part));
    if (facts.size > room_) {
      throw InputError(
          fmt::format("the workbook unpacks to more than the limit of {} MiB; save "
                      "the table as CSV",
                      most_workbook_mebibytes));
    }
    room_ -= facts.size;
    sizes_[part] = facts.size;
  }

  /// Adds the part to `text` piece by piece. `take` may remove what it has dealt with.
  void read(const std::string& part, std::string& text, const std::function<void()>& take) {
    if (!sizes_.contains(part)) reserve(part);
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (!file) refuse_xlsx(zip_strerror(zip_.get()));
    std::string piece(1U << 18U, '\0');
    for (std::uint64_t left = sizes_[part];;) {
      const zip_int64_t got = zip_fread(file.get(), piece.data(), piece.size());
      if (got == 0) return;
      if (got < 0) refuse_xlsx(zip_file_strerror(file.get()));
      if (static_cast<std::uint64_t>(got) > left)
        refuse_xlsx(in_quotes(part) + " unpacks to more than the size that it states");
      left -= got;
      text.append(piece.data(), got);
      if (take) take();
      if (text.size() > most_xml_bytes) {
        throw InputError(
            fmt::format("{} is past the limit of 8 MiB for one row, or for what is not rows; save "
                        "the table as CSV",
                        in_quotes(part)));
      }
    }
  }

 private:
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
  std::uint64_t room_ = most_workbook_mebibytes << 20U;
  std::map<std::string, std::uint64_t> sizes_;
};

void parse_xml(pugi::xml_document& document, std::string_view text, const std::string& part) {
  const auto result =
      document.load_buffer(text.data(), text.size(),
                           pugi::parse_default | pugi::parse_fragment |
                               pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata);
  if (!result) refuse_xlsx(fmt::format("{}: {}", in_quotes(part), result.description()));
}

// Passes on a part's elements called `name` a few at a time, so that a long sheet never is one
// tree. `rest` gets the part without them.
void read_part(XlsxArchive& archive, const std::string& part, pugi::xml_document& rest,
               std::string_view name = {}, const std::function<void(pugi::xml_node)>& take = {}) {
  std::string text;
  std::size_t start = npos;
  std::string end_tag;
  const auto take_whole_elements = [&] {
    for (std::size_t at = 0; start == npos && (at = text.find('<', at)) != npos; ++at) {
      const std::size_t end = text.find_first_of(" \t\r\n/>", at + 1);
      if (end == npos) break;
      const std::string_view tag = std::string_view(text).substr(at + 1, end - at - 1);
      if (local_name(tag) != name) continue;
      start = at;
      end_tag = fmt::format("</{}>", tag);
    }
    const std::size_t last = start == npos ? npos : text.rfind(end_tag);
    if (last == npos || last < start) return;
    const std::size_t size = last + end_tag.size() - start;
    parse_xml(rest, std::string_view(text).substr(start, size), part);
    for (const pugi::xml_node node : rest.children()) {
      if (local_name(node.name()) == name) take(node);
    }
    text.erase(start, size);
  };
  archive.read(part, text, take ? std::function<void()>(take_whole_elements) : nullptr);
  parse_xml(rest, text, part);
  // Any that were not found in the text, as in UTF-16.
  const auto is_left = [&](pugi::xml_node node) { return local_name(node.name()) == name; };
  for (auto node = rest.find_node(is_left); take && node; node = node.next_sibling()) {
    if (is_left(node)) take(node);
  }
}

struct Relation {
  std::string kind;
  std::string part;
};

std::map<std::string, Relation> relations_of(XlsxArchive& archive, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = fmt::format("{}_rels/{}.rels", folder, part.substr(folder.size()));
  std::map<std::string, Relation> relations;
  if (!archive.has(list)) return relations;
  pugi::xml_document document;
  read_part(archive, list, document);
  for (const pugi::xml_node node : document.document_element().children()) {
    const std::string type = node.attribute("Type").value();
    const std::string target = node.attribute("Target").value();
    relations[node.attribute("Id").value()] = {
        type.substr(type.rfind('/') + 1),
        target.starts_with('/') ? target.substr(1) : folder + target};
  }
  return relations;
}

std::string part_of_kind(const std::map<std::string, Relation>& relations, std::string_view kind) {
  for (const auto& [id, relation] : relations) {
    if (relation.kind == kind) return relation.part;
  }
  return {};
}

// A string may come in runs of different fonts. A phonetic guide is no part of it.
std::string joined_runs(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node node : item.children()) {
    const std::string_view name = local_name(node.name());
    if (name == "t" || name == "r")
      text += (name == "t" ? node : xml_child(node, "t")).text().get();
  }
  return replace_all(text, "_x000D_", "");
}

class XlsxCells {
 public:
  XlsxCells(XlsxArchive& archive, Workbook& book, bool awaits_calculation)
      : archive_(archive), book_(book), awaits_calculation_(awaits_calculation) {}

  void read_strings(const std::string& part) {
    pugi::xml_document rest;
    read_part(archive_, part, rest, "si", [&](pugi::xml_node item) {
      if (strings_.size() == most_workbook_cells) refuse_xlsx("it has more strings than cells");
      strings_.push_back(book_.keep_text(joined_runs(item)));
    });
  }

  void read_styles(const std::string& part) {
    pugi::xml_document document;
    read_part(archive_, part, document);
    std::map<int, std::string_view> codes;
    for (const pugi::xml_node format : xml_child(document.document_element(), "numFmts").children())
      codes[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
    std::vector<bool> is_struck;
    for (const pugi::xml_node font : xml_child(document.document_element(), "fonts").children()) {
      const pugi::xml_node strike = xml_child(font, "strike");
      is_struck.push_back(strike && strike.attribute("val").as_bool(true));
    }
    for (const pugi::xml_node style :
         xml_child(document.document_element(), "cellXfs").children()) {
      const int format = style.attribute("numFmtId").as_int();
      const std::size_t font = style.attribute("fontId").as_uint();
      book_.styles.emplace_back(number_style(format, codes[format].substr(0, 255))).is_struck =
          font < is_struck.size() && is_struck[font];
    }
  }

  void read_sheet(const std::string& part, Sheet& sheet) {
    pugi::xml_document rest;
    std::size_t row = 0;
    read_part(archive_, part, rest, "row", [&](pugi::xml_node cells) {
      row = cells.attribute("r").as_ullong(row + 1);
      std::size_t column = 0;
      for (const pugi::xml_node cell : cells.children()) {
        if (local_name(cell.name()) != "c") continue;
        if (const auto place = parse_cell_range(cell.attribute("r").value())) {
          row = place->top + 1;
          column = place->left;
        }
        const std::string_view type = cell.attribute("t").value();
        book_.add(sheet, {place_of(row - 1), place_of(column++), text_of(cell),
                          !type.empty() && type != "n", &style_of(cell)});
      }
      if (cells.attribute("hidden").as_bool() || cells.attribute("ht").as_double(1) == 0)
        sheet.hidden_rows.insert(place_of(row - 1));
    });
    std::vector<CellRange> merged;
    for (const pugi::xml_node node : xml_child(rest.document_element(), "mergeCells").children()) {
      if (const auto range = parse_cell_range(node.attribute("ref").value()))
        merged.push_back(*range);
    }
    book_.finish(sheet, merged);
  }

 private:
  static std::uint32_t place_of(std::size_t index) {
    return static_cast<std::uint32_t>(std::min<std::size_t>(index, CellRange{}.bottom + 1));
  }

  [[nodiscard]] const CellStyle& style_of(pugi::xml_node cell) const {
    return book_.style(cell.attribute("s").as_uint());
  }

  std::string_view text_of(pugi::xml_node cell) {
    const std::string_view type = cell.attribute("t").value();
    if (type == "inlineStr") return book_.keep_text(joined_runs(xml_child(cell, "is")));
    const pugi::xml_text stored = xml_child(cell, "v").text();
    const std::string_view value = stored.get();
    // A library that cannot calculate leaves the value out, or writes 0 and asks for a calculation.
    if (type != "str" && (value.empty() || (awaits_calculation_ && value == "0")) &&
        xml_child(cell, "f"))
      return uncalculated_cell;
    if (value.empty()) return {};
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    if (type == "s") {
      if (stored.as_ullong() >= strings_.size()) refuse_xlsx("a cell names a string that it lacks");
      return strings_[stored.as_ullong()];
    }
    const auto number = type.empty() || type == "n" ? parse_number(value) : std::nullopt;
    return number ? book_.keep_number(*number, style_of(cell)) : book_.keep_text(value);
  }

  XlsxArchive& archive_;
  Workbook& book_;
  bool awaits_calculation_;
  std::vector<std::string_view> strings_;
};

}  // namespace

void read_xlsx(std::string_view bytes, const SheetFilter& is_needed, Workbook& book) {
  XlsxArchive archive(bytes);
  const std::string main = part_of_kind(relations_of(archive, ""), "officeDocument");
  pugi::xml_document document;
  if (main.ends_with(".xml")) read_part(archive, main, document);
  const pugi::xml_node root = document.document_element();
  if (local_name(root.name()) != "workbook")
    throw InputError(
        "this archive is no .xlsx workbook; unpack it, or save the sheet as CSV or .xlsx");
  book.counts_from_1904 = xml_child(root, "workbookPr").attribute("date1904").as_bool();

  auto relations = relations_of(archive, main);
  std::vector<Relation> parts;
  for (const pugi::xml_node sheet : xml_child(root, "sheets").children()) {
    const std::string_view state = sheet.attribute("state").as_string("visible");
    book.sheets.push_back({sheet.attribute("name").value(), state != "visible"});
    const auto id = sheet.find_attribute([](auto each) { return local_name(each.name()) == "id"; });
    parts.push_back(relations[id.value()]);
  }
  std::vector<std::size_t> needed;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (!is_needed(book.sheets, i) || parts[i].kind != "worksheet") continue;
    needed.push_back(i);
    archive.reserve(parts[i].part);
  }
  XlsxCells cells(archive, book, xml_child(root, "calcPr").attribute("fullCalcOnLoad").as_bool());
  if (const auto part = part_of_kind(relations, "sharedStrings"); archive.has(part))
    cells.read_strings(part);
  if (const auto part = part_of_kind(relations, "styles"); archive.has(part))
    cells.read_styles(part);
  for (const std::size_t i : needed) cells.read_sheet(parts[i].part, book.sheets[i]);
}

}  // namespace fatlife
