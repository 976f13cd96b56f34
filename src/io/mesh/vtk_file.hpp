// An XML file of VTK, and the numbers of its arrays in any of their encodings: as text, as base64
// or appended raw, plain or compressed by zlib, and in either byte order.
#pragma once

#include <string>
#include <vector>

#include <pugixml.hpp>

#include "fatlife/io/input.hpp"

namespace fatlife {

class VtkFile {
 public:
  /// Throws InputError, as `values` does.
  explicit VtkFile(Input input);

  [[nodiscard]] pugi::xml_node root() const { return document_.child("VTKFile"); }

  /// Those of a DataArray, which must hold exactly `count`. All calls together are held to a limit
  /// that
  /// grows with the size of the file.
  [[nodiscard]] std::vector<double> values(pugi::xml_node array, std::size_t count) const;

 private:
  [[nodiscard]] std::string bytes_of(pugi::xml_node array, std::size_t size) const;

  std::string text_;
  std::string markup_;  // without the appended data, which are no XML
  std::string_view appended_;
  pugi::xml_document document_;
  mutable std::size_t room_ = 0;  // for more values
};

/// An attribute that counts something. Throws InputError.
std::size_t vtk_count(pugi::xml_node node, const char* attribute,
                      std::optional<std::size_t> if_absent = std::nullopt);

}  // namespace fatlife
