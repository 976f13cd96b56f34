// What the blocks of a CalculiX file amount to: its load cases, their names, and what kind of
// stress they hold.
#pragma once

#include <map>

#include "io/mesh/formats.hpp"

namespace fatlife {

/// What the head of a block of results says.
struct FrdFrame {
  std::string step;
  std::string number;  ///< the same for the blocks of one increment or mode
  detail::CaseFacts::Solution solution;
};

class FrdCases {
 public:
  void add_stresses(const FrdFrame& frame, CaseRows rows);
  void add_plastic_strain(const FrdFrame& frame, double strain);
  void add_displacement(NodeIndex node, const Position& displacement);

  /// `results` has the mesh. Throws InputError.
  void finish(MeshResults& results, std::optional<Unit> unit);

 private:
  [[nodiscard]] detail::CaseFacts::Elements elements_of(const Mesh& mesh) const;
  void name_cases();
  void fill_unlisted(std::size_t nodes);

  std::vector<FrdFrame> frames_;
  std::vector<CaseRows> cases_;
  std::map<std::string, double> plastic_strains_;  // by the number of the frame
  std::vector<double> lifts_;                      // the largest displacement of each node along z
  double largest_displacement_ = 0;
};

}  // namespace fatlife
