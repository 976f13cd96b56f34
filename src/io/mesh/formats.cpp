#include "io/mesh/formats.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "io/table/columns.hpp"

namespace fatlife {
namespace {

// The sites of one node stay in the order of the file.
std::vector<std::size_t> sites_by_node(std::span<const NodeIndex> nodes) {
  std::vector<std::size_t> order(nodes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t site) { return nodes[site]; });
  return order;
}

// Beside other units or a word that announces one, and not after a number or before a noun.
std::string units_declared_in(std::string_view clause) {
  std::vector<std::string_view> words = split(clause, ' ');
  std::erase(words, "");
  const auto is_unit = [](std::string_view word) { return word != "1" && find_unit(word); };
  std::string declared;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool is_announced =
        i == 0 || is_unit(words[i - 1]) ||
        Words(words[i - 1]).has("and|unit|units|stress|stresses|system|are|einheit|einheiten|en");
    if (is_announced && (i + 1 == words.size() || is_unit(words[i + 1]) ||
                         Words(words[i + 1]).has("and|und|et|units")))
      declared.append(words[i]).append(" ");
  }
  return declared;
}

}  // namespace

std::optional<NodeIndex> NodeFinder::find(std::int64_t number) const {
  const auto place = static_cast<std::size_t>(number);
  if (place < small_.size() && small_[place] != 0) return small_[place] - 1;
  const auto found = large_.find(number);
  return found == large_.end() ? std::nullopt : std::optional(found->second);
}

void NodeFinder::add(std::int64_t number, NodeIndex index) {
  const auto place = static_cast<std::size_t>(number);
  if (place > 8 * ++count_ + 1000) {
    large_.emplace(number, index);
    return;
  }
  if (place >= small_.size()) small_.resize(2 * place + 1);
  small_[place] = index + 1;
}

void add_load_case(MeshResults& results, LoadCase load_case, std::span<const NodeIndex> nodes) {
  if (nodes.empty())
    throw InputError(fmt::format("load case {} has no stresses", in_quotes(load_case.name)));
  if (results.cases.empty()) results.site_nodes.assign(nodes.begin(), nodes.end());
  const std::vector<NodeIndex>& sites = results.site_nodes;
  if (!std::ranges::equal(nodes, sites)) {
    const std::string advice = "export every load case for the same nodes, and in the same way";
    if (nodes.size() != sites.size()) {
      throw InputError(fmt::format("load case {} has {} stresses, but {} has {}; {}",
                                   in_quotes(load_case.name), nodes.size(),
                                   in_quotes(results.cases[0].name), sites.size(), advice));
    }
    const std::vector<std::size_t> from = sites_by_node(nodes);
    const std::vector<std::size_t> to = sites_by_node(sites);
    std::vector<NodeStress> ordered(sites.size());
    for (std::size_t i = 0; i < sites.size(); ++i) {
      const NodeIndex node = std::min(nodes[from[i]], sites[to[i]]);
      const bool is_repeated = i > 0 && sites[to[i - 1]] == node;
      // Nothing tells which of a node's stresses goes with which, but their order.
      if (nodes[from[i]] != sites[to[i]] || is_repeated) {
        throw InputError(fmt::format("load cases {} and {} do not list node {} alike; {}",
                                     in_quotes(results.cases[0].name), in_quotes(load_case.name),
                                     results.mesh.node_numbers[node], advice));
      }
      ordered[to[i]] = load_case.stresses[from[i]];
    }
    load_case.stresses = std::move(ordered);
  }
  results.cases.push_back(std::move(load_case));
}

void add_load_case(MeshResults& results, CaseRows rows) {
  settle_components(rows, results.choices);
  add_load_case(results, std::move(rows.load_case), rows.nodes);
}

std::optional<Unit> declared_stress_unit(std::span<const std::string> lines) {
  // The names that PrePoMax gives its systems of units.
  constexpr auto systems =
      std::to_array<std::pair<std::string_view, std::string_view>>({{": MM_TON_S_C", " MPa "},
                                                                    {": M_TON_S_C", " kPa "},
                                                                    {": M_KG_S_C", " Pa "},
                                                                    {": IN_LB_S_", " psi "}});
  std::string declared;
  for (const std::string& line : lines) {
    for (const auto& [system, unit] : systems) {
      if (line.find(system) != std::string::npos) declared += unit;
    }
    for (const std::string_view sentence : split(line, ';')) {
      const Words said(sentence);
      if (said.has("preload|yield|strength|rated") ||
          (said.has("pressure|*druck|pression|modulus|load units|load unit|load in|loads in") &&
           !said.has("stress|stresses")))
        continue;
      std::string clauses(sentence);
      for (char& letter : clauses) {
        if (std::string_view("_-\t").find(letter) != std::string_view::npos) letter = ' ';
        if (std::string_view(":()[]=").find(letter) != std::string_view::npos) letter = ',';
      }
      for (const std::string_view clause : split(clauses, ','))
        declared += units_declared_in(trim(clause));
    }
  }
  return stress_unit_in(declared);
}

std::optional<Unit> stress_unit_in(std::string_view text) {
  std::optional<Unit> found;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(" \t\r\n,;:()[]=_-"), text.size());
    std::string_view word = text.substr(0, end);
    text.remove_prefix(std::min(end + 1, text.size()));
    if (word.ends_with('.')) word.remove_suffix(1);
    // "PA" is a plastic, and GPa the unit of a modulus whatever the stresses are in.
    const std::string lower = lower_case(word);
    if (word.size() < 2 || (lower == "pa" && word != "Pa") || lower == "gpa") continue;
    const auto unit = find_unit(word);
    if (!unit || unit->dimension != Dimension::stress) continue;
    if (found && found->factor != unit->factor) return std::nullopt;
    found = unit;
  }
  return found;
}

bool is_whole_label(double value) { return std::abs(value) < 1e15 && value == std::floor(value); }

}  // namespace fatlife
