// An .xls workbook of Excel 5 to 2003. The layouts of its records are those of [MS-XLS].
#include <bit>
#include <map>
#include <span>
#include <utility>

#include "fatlife/support/text.hpp"

#include "io/table/cells.hpp"
#include "io/workbook/compound_file.hpp"
#include "io/workbook/sheets.hpp"

namespace fatlife {
namespace {

double packed_number(std::uint32_t bits) {
  const double value = (bits & 2U) != 0 ? static_cast<std::int32_t>(bits) >> 2
                                        : std::bit_cast<double>(std::uint64_t{bits & ~3U} << 32U);
  return (bits & 1U) != 0 ? value / 100 : value;
}

// The data of a record and of those that continue it.
class RecordPieces {
 public:
  RecordPieces(std::span<const std::string_view> pieces, std::size_t at)
      : rest_(pieces.subspan(1)), piece_(bytes_at(pieces[0], at)) {}

  [[nodiscard]] bool is_at_end() const { return piece_.empty() && rest_.empty(); }

  template <class Whole>
  Whole take() {
    if (piece_.empty()) go_on();
    const auto value = little_endian<Whole>(piece_, 0);
    piece_.remove_prefix(sizeof(Whole));
    return value;
  }

  // The characters may change their width in each piece. Runs of fonts and a phonetic guide follow.
  std::string take_text(std::size_t count) {
    if (count == 0 && is_at_end()) return {};
    unsigned flags = take<std::uint8_t>();
    std::uint64_t after = (flags & 8U) != 0 ? 4U * take<std::uint16_t>() : 0;
    if ((flags & 4U) != 0) after += take<std::uint32_t>();
    std::u16string units;
    while (units.size() < count) {
      if (piece_.empty()) flags = take<std::uint8_t>();
      units +=
          static_cast<char16_t>((flags & 1U) != 0 ? take<std::uint16_t>() : take<std::uint8_t>());
    }
    for (; after > piece_.size(); go_on()) after -= piece_.size();
    piece_.remove_prefix(after);
    return wide_text(units);
  }

 private:
  void go_on() {
    if (rest_.empty()) refuse_xls();
    piece_ = rest_.front();
    rest_ = rest_.subspan(1);
  }

  std::span<const std::string_view> rest_;
  std::string_view piece_;
};

class XlsReader {
 public:
  XlsReader(const SheetFilter& is_needed, Workbook& book) : is_needed_(is_needed), book_(book) {}

  void read(std::string_view stream) {
    for (std::size_t at = 0; at + 4 <= stream.size();) {
      const std::size_t start = at;
      const unsigned type = word_at(stream, at);
      pieces_.clear();
      do {
        pieces_.push_back(stream.substr(at + 4, word_at(stream, at + 2)));
        if (depth_ > 0 && pieces_.back().size() < word_at(stream, at + 2)) refuse_xls();
        at += 4 + pieces_.back().size();
      } while (at + 4 <= stream.size() && word_at(stream, at) == continued);
      if (start == 0) has_wide_text_ = word_at(pieces_[0], 0) >= 0x0600;
      // A chart inside a sheet has a start and an end of its own.
      if (type == begin && depth_++ == 0) begin_sheet(start);
      if (type == end && depth_ > 0 && --depth_ == 0 && sheet_) book_.finish(*sheet_, merged_);
      if (depth_ == 1 && sheet_) take_cells(type, pieces_[0]);
      if (depth_ == 1 && is_global_) take_global(type, pieces_[0]);
    }
    if (depth_ > 0 || book_.sheets.empty() || !starts_.empty()) refuse_xls();
  }

 private:
  enum Type : unsigned {
    formula = 0x0006,
    end = 0x000A,
    date_1904 = 0x0022,
    password = 0x002F,
    font = 0x0031,
    continued = 0x003C,
    sheet_entry = 0x0085,
    packed_row = 0x00BD,
    rich_label = 0x00D6,
    cell_style = 0x00E0,
    merged_cells = 0x00E5,
    shared_texts = 0x00FC,
    shared_label = 0x00FD,
    number = 0x0203,
    label = 0x0204,
    flag_or_error = 0x0205,
    formula_text = 0x0207,
    row = 0x0208,
    packed = 0x027E,
    format = 0x041E,
    begin = 0x0809,
  };

  void begin_sheet(std::size_t start) {
    is_global_ = start == 0;
    sheet_ = nullptr;
    merged_.clear();
    const auto entry = starts_.find(start);
    if (entry == starts_.end() || is_global_) return;
    if (is_needed_(book_.sheets, entry->second)) sheet_ = &book_.sheets[entry->second];
    starts_.erase(entry);
  }

  // Before Excel 97 a text is in a code page, and is taken as any other file's would be.
  [[nodiscard]] std::string text_at(std::size_t at, std::size_t count) const {
    if (has_wide_text_) return RecordPieces(pieces_, at).take_text(count);
    if (at + count > pieces_[0].size()) refuse_xls();
    return as_utf8(pieces_[0].substr(at, count));
  }

  void take_global(unsigned type, std::string_view data) {
    if (type == password) throw InputError("the workbook has a password; save a copy without one");
    if (type == date_1904) book_.counts_from_1904 = word_at(data, 0) != 0;
    if (type == format)
      codes_[word_at(data, 0)] =
          has_wide_text_ ? text_at(4, word_at(data, 2)) : text_at(3, byte_at(data, 2));
    if (type == font) {
      // No font has the number 4.
      struck_fonts_.resize(struck_fonts_.size() == 4 ? 5 : struck_fonts_.size());
      struck_fonts_.push_back((word_at(data, 2) & 8U) != 0);
    }
    if (type == cell_style && book_.styles.size() <= UINT16_MAX) {
      const std::size_t own_font = word_at(data, 0);
      book_.styles
          .emplace_back(number_style(word_at(data, 2),
                                     std::string_view(codes_[word_at(data, 2)]).substr(0, 255)))
          .is_struck = own_font < struck_fonts_.size() && struck_fonts_[own_font];
    }
    if (type == sheet_entry) {
      // A module of macros has no start of its own in the stream.
      if (byte_at(data, 5) == 0) starts_[long_at(data, 0)] = book_.sheets.size();
      book_.sheets.push_back({text_at(7, byte_at(data, 6)), (byte_at(data, 4) & 3U) != 0});
    }
    if (type != shared_texts) return;
    for (RecordPieces texts(pieces_, 8);
         !texts.is_at_end() &&
         texts_.size() < std::min<std::size_t>(long_at(data, 4), most_workbook_cells);)
      texts_.push_back(book_.keep_text(texts.take_text(texts.take<std::uint16_t>())));
  }

  [[nodiscard]] const CellStyle& style_at(std::string_view data, std::size_t at) const {
    return book_.style(word_at(data, at));
  }

  // A text comes in the next record. A library that cannot calculate writes an empty one, which a
  // formula gives only if it holds an empty text of its own.
  static std::string_view formula_word(std::string_view data) {
    const unsigned kind = byte_at(data, 6);
    if (kind == 1) return byte_at(data, 8) != 0 ? "TRUE" : "FALSE";
    if (kind == 2) return "#N/A";
    return kind == 3 && bytes_at(data, 20).find(std::string_view("\x17\0", 2)) == npos
               ? uncalculated_cell
               : "";
  }

  void take_cells(unsigned type, std::string_view data) {
    const auto cell = [&](std::string_view text, bool is_typed = false) {
      return SheetCell{word_at(data, 0), word_at(data, 2), text, is_typed, &style_at(data, 4)};
    };
    if (type == number || (type == formula && word_at(data, 12) != 0xFFFF)) {
      book_.add(*sheet_,
                cell(book_.keep_number(std::bit_cast<double>(little_endian<std::uint64_t>(data, 6)),
                                       style_at(data, 4))));
    } else if (type == formula) {
      book_.add(*sheet_, cell(formula_word(data)));
      last_formula_ = cell("", true);
    } else if (type == formula_text && last_formula_) {
      last_formula_->text = book_.keep_text(text_at(2, word_at(data, 0)));
      book_.add(*sheet_, *std::exchange(last_formula_, std::nullopt));
    } else if (type == label || type == rich_label) {
      book_.add(*sheet_, cell(book_.keep_text(text_at(8, word_at(data, 6))), true));
    } else if (type == shared_label) {
      if (long_at(data, 6) >= texts_.size()) refuse_xls();
      book_.add(*sheet_, cell(texts_[long_at(data, 6)], true));
    } else if (type == flag_or_error) {
      book_.add(*sheet_, cell(byte_at(data, 7) != 0   ? "#N/A"
                              : byte_at(data, 6) != 0 ? "TRUE"
                                                      : "FALSE"));
    } else if (type == packed || type == packed_row) {
      for (std::uint32_t at = 4; at + 6 <= data.size(); at += 6) {
        const CellStyle& style = style_at(data, at);
        book_.add(*sheet_,
                  {word_at(data, 0), word_at(data, 2) + at / 6,
                   book_.keep_number(packed_number(long_at(data, at + 2)), style), false, &style});
      }
    } else if (type == row && (byte_at(data, 12) & 0x20U) != 0) {
      sheet_->hidden_rows.insert(word_at(data, 0));
    } else if (type == merged_cells) {
      for (std::size_t at = 2; at + 8 <= data.size(); at += 8)
        merged_.push_back({word_at(data, at), word_at(data, at + 4), word_at(data, at + 2),
                           word_at(data, at + 6)});
    }
  }

  const SheetFilter& is_needed_;
  Workbook& book_;
  std::vector<std::string_view> pieces_;       // of the present record
  std::map<std::size_t, std::size_t> starts_;  // of the sheets that are still to come
  std::map<int, std::string> codes_;
  std::vector<bool> struck_fonts_;

  std::vector<std::string_view> texts_;
  Sheet* sheet_ = nullptr;
  std::vector<CellRange> merged_;
  std::optional<SheetCell> last_formula_;
  std::size_t depth_ = 0;
  bool is_global_ = false;
  bool has_wide_text_ = true;
};

}  // namespace

void read_xls(std::string_view bytes, const SheetFilter& is_needed, Workbook& book) {
  XlsReader(is_needed, book).read(workbook_stream(bytes));
}

}  // namespace fatlife
