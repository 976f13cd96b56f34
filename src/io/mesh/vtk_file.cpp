#include "io/mesh/vtk_file.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstring>

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <zlib.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

namespace fatlife {
namespace {

[[noreturn]] void refuse_short_array() {
  throw InputError("it holds too few values, so the file is cut short or damaged");
}

constexpr auto base64_values = [] {
  constexpr std::string_view letters =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::array<std::uint8_t, 256> values{};
  values.fill(64);
  for (std::uint8_t i = 0; i < 64; ++i) values[static_cast<unsigned char>(letters[i])] = i;
  return values;
}();

// Writers differ in whether a header and its data are one run of base64 or two, so padding may
// stand anywhere.
class VtkBytes {
 public:
  VtkBytes(std::string_view text, bool is_base64) : text_(text), is_base64_(is_base64) {}

  [[nodiscard]] std::size_t most_left() const { return text_.size(); }

  std::string take(std::size_t count) {
    if (count > text_.size()) refuse_short_array();
    std::string bytes(text_.substr(0, count));
    std::size_t at = is_base64_ ? 0 : count;
    for (std::size_t done = at; done < count; ++at) {
      if (at == text_.size()) refuse_short_array();
      const char letter = text_[at];
      if (const unsigned value = base64_values[static_cast<unsigned char>(letter)]; value < 64) {
        bits_ = bits_ << 6U | value;
        if ((bit_count_ += 6) >= 8) bytes[done++] = static_cast<char>(bits_ >> (bit_count_ -= 8));
      } else if (letter == '=') {
        bit_count_ = 0;
      } else if (letter < 0 || letter > ' ') {
        throw InputError("its base64 is damaged");
      }
    }
    text_.remove_prefix(at);
    return bytes;
  }

 private:
  std::string_view text_;
  bool is_base64_;
  unsigned bits_ = 0;
  unsigned bit_count_ = 0;
};

template <class Number>
double vtk_number(const char* bytes, bool is_swapped) {
  std::array<char, sizeof(Number)> copy{};
  std::memcpy(copy.data(), bytes, copy.size());
  if (is_swapped) std::ranges::reverse(copy);
  return static_cast<double>(std::bit_cast<Number>(copy));
}

struct VtkType {
  std::string_view name;
  std::size_t size;
  double (*read)(const char*, bool);
};

template <class Number>
constexpr VtkType vtk_type(std::string_view name) {
  return {name, sizeof(Number), vtk_number<Number>};
}

const VtkType& vtk_type_named(std::string_view name) {
  static constexpr std::array types{
      vtk_type<std::int8_t>("Int8"),   vtk_type<std::uint8_t>("UInt8"),
      vtk_type<std::int16_t>("Int16"), vtk_type<std::uint16_t>("UInt16"),
      vtk_type<std::int32_t>("Int32"), vtk_type<std::uint32_t>("UInt32"),
      vtk_type<std::int64_t>("Int64"), vtk_type<std::uint64_t>("UInt64"),
      vtk_type<float>("Float32"),      vtk_type<double>("Float64")};
  const auto* type = std::ranges::find(types, name, &VtkType::name);
  if (type == types.end())
    throw InputError(fmt::format("{} is no type of number", in_quotes(name)));
  return *type;
}

bool is_swapped_in(pugi::xml_node root) {
  const bool is_big = root.attribute("byte_order").as_string() == std::string_view("BigEndian");
  return is_big != (std::endian::native == std::endian::big);
}

// VTK puts notes about the array before or after its data.
std::string_view inline_data(pugi::xml_node array) {
  for (const pugi::xml_node child : array.children()) {
    if (child.type() != pugi::node_element) return child.value();
  }
  return {};
}

std::vector<double> text_values(std::string_view text, std::size_t count) {
  if (count > text.size()) refuse_short_array();
  std::vector<double> values;
  values.reserve(count);
  const char* const end = text.data() + text.size();
  const auto is_blank = [](char letter) { return letter >= 0 && letter <= ' '; };
  for (const char* at = text.data(); (at = std::find_if_not(at, end, is_blank)) != end;) {
    const auto [next, error] = fast_float::from_chars(at, end, values.emplace_back());
    if (error != std::errc() || (next != end && !is_blank(*next))) {
      throw InputError(
          fmt::format("{} is not a number", in_quotes({at, std::find_if(at, end, is_blank)})));
    }
    at = next;
  }
  if (values.size() < count) refuse_short_array();
  if (values.size() > count)
    throw InputError(fmt::format("it holds {} values, and not {}", values.size(), count));
  return values;
}

}  // namespace

std::size_t vtk_count(pugi::xml_node node, const char* attribute,
                      std::optional<std::size_t> if_absent) {
  const std::string_view text = trim(node.attribute(attribute).as_string());
  if (text.empty() && if_absent) return *if_absent;
  std::size_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc() || end != text.data() + text.size() || count >> 40U != 0)
    throw InputError(fmt::format("{} is {}, which is no count", attribute, in_quotes(text)));
  return count;
}

VtkFile::VtkFile(Input input) {
  constexpr std::size_t step = std::size_t{1} << 20U;
  text_.reserve(input.size().value_or(0) + 1);
  for (std::size_t size = 0, more = 0; size == text_.size(); size += more) {
    more = text_.capacity() > size ? text_.capacity() - size : step;
    text_.resize(size + more);
    text_.resize(size + input.read(&text_[size], more));
  }
  // Solved results hold under one value for each byte.
  room_ = 8'000'000 + 16 * text_.size();
  std::string* markup = &text_;
  if (const std::size_t tag = text_.find("<AppendedData"); tag != std::string::npos) {
    const std::size_t start = text_.find('_', text_.find('>', tag));
    const std::size_t end = text_.rfind("</AppendedData>");
    if (start >= end || end == std::string::npos)
      throw InputError("it is cut short: its appended data have no end");
    appended_ = std::string_view(text_).substr(start + 1, end - start - 1);
    markup = &(markup_ = text_.substr(0, start) + text_.substr(end));
  }
  const pugi::xml_parse_result parsed =
      document_.load_buffer_inplace(markup->data(), markup->size());
  if (!parsed) {
    throw InputError(fmt::format("it is cut short or damaged: {} at byte {}",
                                 lower_case(parsed.description()), parsed.offset));
  }
  if (!root()) throw InputError("it is XML, but no file of VTK");
}

std::string VtkFile::bytes_of(pugi::xml_node array, std::size_t size) const {
  const bool is_appended = array.attribute("format").as_string() == std::string_view("appended");
  const std::string_view encoding = root().child("AppendedData").attribute("encoding").as_string();
  VtkBytes source(is_appended
                      ? appended_.substr(std::min(vtk_count(array, "offset"), appended_.size()))
                      : inline_data(array),
                  !is_appended || encoding != "raw");
  const VtkType& header = vtk_type_named(root().attribute("header_type").as_string("UInt32"));
  const auto next_count = [&] {
    const double count = header.read(source.take(header.size).data(), is_swapped_in(root()));
    if (!(count >= 0 && count < 1e15)) refuse_short_array();
    return static_cast<std::size_t>(count);
  };
  const std::string_view compressor = root().attribute("compressor").as_string();
  if (compressor.empty()) {
    if (next_count() < size) refuse_short_array();
    return source.take(size);
  }
  if (compressor != "vtkZLibDataCompressor") {
    throw InputError(fmt::format("it is compressed by {}; save it with ZLib, or with no compressor",
                                 in_quotes(compressor)));
  }
  const std::size_t blocks = next_count();
  const std::size_t block_size = next_count();
  next_count();  // the size of the last block, which follows from the whole
  // Deflate shrinks nothing by more than 1032 times.
  if (blocks > source.most_left() || size / 1032 > source.most_left()) refuse_short_array();
  std::vector<std::size_t> packed_sizes(blocks);
  std::ranges::generate(packed_sizes, next_count);
  std::string bytes(size, '\0');
  std::size_t done = 0;
  for (const std::size_t packed_size : packed_sizes) {
    const std::string packed = source.take(packed_size);
    uLongf length = std::min(block_size, size - done);
    if (uncompress(reinterpret_cast<Bytef*>(bytes.data() + done), &length,
                   reinterpret_cast<const Bytef*>(packed.data()), packed.size()) != Z_OK)
      throw InputError("its compressed data are damaged");
    done += length;
  }
  if (done < size) refuse_short_array();
  return bytes;
}

std::vector<double> VtkFile::values(pugi::xml_node array, std::size_t count) const {
  if (count == 0) return {};
  try {
    if (array.attribute("format").as_string("ascii") == std::string_view("ascii"))
      return text_values(inline_data(array), count);
    const VtkType& type = vtk_type_named(array.attribute("type").as_string());
    if (count > room_) {
      throw InputError(
          "the file unpacks past the limit of 8 million values and 16 more for each of its bytes; "
          "it is cut short or damaged, or else save it with no compressor");
    }
    room_ -= count;
    const std::string bytes = bytes_of(array, count * type.size);
    const bool is_swapped = is_swapped_in(root());
    std::vector<double> values(count);
    for (std::size_t i = 0; i < count; ++i)
      values[i] = type.read(&bytes[i * type.size], is_swapped);
    return values;
  } catch (const InputError& error) {
    throw InputError(fmt::format(
        "the array {}: {}", in_quotes(array.attribute("Name").as_string(array.parent().name())),
        error.what()));
  }
}

}  // namespace fatlife
