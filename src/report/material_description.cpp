#include <fmt/format.h>

#include "fatlife/material/compatibility.hpp"
#include "fatlife/report/sections.hpp"

#include "analysis/jobs.hpp"
#include "material/material_fields.hpp"

namespace fatlife {
namespace {

class Describer {
 public:
  template <class Block>
  static void describe(std::vector<Section>& sections, const std::string& title, Block& block) {
    const std::size_t place = sections.size();
    Describer describer(sections, {.title = title, .key = title});
    fields::visit(describer, block);
    if (describer.section_.entries.empty()) return;
    if (!source_of(block).empty())
      describer.section_.lines.push_back("Source: " + source_of(block));
    sections.insert(sections.begin() + static_cast<std::ptrdiff_t>(place),
                    std::move(describer.section_));
  }

  void number(const NumberKey& field, std::optional<double> value, Origin origin) {
    if (value) add(field.key, *value, field.dimension, origin);
  }

  template <class Point>
  void pairs(std::string_view key, std::string_view /*description*/, const NumberKey& /*first*/,
             const NumberKey& /*second*/, const std::vector<Point>& points) {
    if (!points.empty()) add(key, fmt::format("{} points", points.size()));
  }

  void text(std::string_view key, std::string_view /*description*/, const std::string& value) {
    if (!value.empty()) add(key, value);
  }

  void flag(std::string_view key, std::string_view /*description*/, std::optional<bool> value) {
    if (value) add(key, *value);
  }

  template <class Enum, std::size_t size>
  void choice(std::string_view key, std::string_view /*description*/,
              const Names<Enum, size>& names, std::optional<Enum> value) {
    if (value) add(key, cell(name_of(names, *value)));
  }

  static void assumed(const Material& /*material*/) {}

  template <class Holder>
  void block(std::string_view key, std::string_view /*description*/, Holder& holder) {
    std::size_t index = 0;
    for_each_block(holder, [&](auto& each) {
      describe(sections_, is_list<Holder> ? fmt::format("{}[{}]", key, index++) : std::string(key),
               each);
    });
  }

 private:
  Describer(std::vector<Section>& sections, Section section)
      : sections_(sections), section_(std::move(section)) {}

  void add(std::string_view key, Cell value, Dimension dimension = Dimension::none,
           Origin origin = Origin::given) {
    section_.entries.push_back({std::string(key), std::move(value), dimension,
                                std::string(name_of(origin_names, origin)), 5});
  }

  std::vector<Section>& sections_;
  Section section_;
};

// The curves of Atzori, Ricotta and Meneghetti (2018), which compatibility ties to each other.
Section linked_curves(const Material& material) {
  Section section{
      .title = "Linked energy curves",
      .lines = {"Each is coefficient (2N)^exponent. Given constants are the principal ones."},
      .key = "linked_curves"};
  const auto add = [&](std::string_view name, PowerTerm term, Origin origin) {
    const std::string remark(name_of(origin_names, origin));
    section.entries.push_back(
        {fmt::format("{}_coefficient", name), term.coefficient, Dimension::energy_density, remark});
    section.entries.push_back(
        {fmt::format("{}_exponent", name), term.exponent, Dimension::none, remark});
  };
  const StrainLife& life = *material.strain_life;
  const EnergyLife& energy = material.energy_life;
  const Origin derived =
      life.provenance.origin == Origin::estimated ? Origin::estimated : Origin::derived;
  const PowerTerm plastic = plastic_energy_curve(life, *material.cyclic);
  if (material.elastic_modulus)
    add("elastic", elastic_energy_curve(life, *material.elastic_modulus), derived);
  add("plastic", plastic, derived);
  add("hysteresis", {*energy.coefficient, *energy.exponent}, energy.per_cycle_origin);
  add("total_to_fracture", {*energy.total_coefficient, *energy.total_exponent},
      energy.total_origin);
  const std::string remark(name_of(origin_names, derived));
  section.entries.push_back({"hysteresis_over_plastic", *energy.coefficient / plastic.coefficient,
                             Dimension::none, remark, 3});
  return section;
}

Section power_laws(const LimitingPowerLaws& laws) {
  Section section{.title = "Kassapoglou's limiting power laws",
                  .lines = {"Each is N = coefficient (stress/ultimate)^exponent at R = 0, if K and "
                            "n held up to failure. No life is taken from them."}};
  for (const auto& [name, law] : {std::pair{"ductile_high_cycle", laws.ductile_high_cycle},
                                  {"ductile_low_cycle", laws.ductile_low_cycle},
                                  {"nearly_linear", laws.nearly_linear}}) {
    section.entries.push_back(
        {fmt::format("{}_coefficient", name), law.coefficient, Dimension::none, "derived"});
    section.entries.push_back(
        {fmt::format("{}_exponent", name), law.exponent, Dimension::none, "derived"});
  }
  return section;
}

}  // namespace

std::vector<Section> describe_material(const Material& material) {
  std::vector<Section> sections;
  Material copy = material;
  Describer::describe(sections, "", copy);
  if (const auto radius = control_radius(material))
    sections.front().entries.push_back(
        {"control_radius", *radius, Dimension::length, "derived", 3});
  if (material.strain_life && material.cyclic) sections.push_back(linked_curves(material));
  if (const auto laws = power_laws_of(material)) sections.push_back(power_laws(*laws));
  return sections;
}

}  // namespace fatlife
