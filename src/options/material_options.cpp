// The material of a command: files and built-in names, or the numbers of a data sheet.
#include "analysis/jobs.hpp"
#include "options/request.hpp"

namespace fatlife {
namespace {

bool has_sheet(const Request& request) {
  return std::ranges::any_of(
      request.given, [](const auto& each) { return each.second.option->excluded == "--material"; });
}

}  // namespace

OptionGroup material_options(Request& request, bool takes_many) {
  Material& sheet = request.sheet;
  constexpr Range strength{Dimension::stress, 1, 1e4};
  OptionGroup group{
      "Material (a name or file, or else a family and a strength)",
      {{.name = "--material",
        .value = "M",
        .help = takes_many ? "Files, folders or built-in names" : "A file or a built-in name",
        .takes_many = takes_many},
       bound(sheet.family, {"--family", "NAME", "The kind of metal"}, family_names),
       bound(sheet.tensile.ultimate_strength,
             {"--ultimate", "S", "Ultimate tensile strength (Rm, UTS), in MPa or as 74ksi"},
             strength),
       bound(sheet.tensile.yield_strength, {"--yield", "S", "Yield strength (Rp0.2)"}, strength),
       bound(sheet.tensile.hardness,
             {"--hardness", "HB", "A steel's Brinell hardness, in place of --ultimate"}),
       bound(sheet.process, {"--process", "NAME", "How it was made (default wrought)"},
             process_names),
       bound(sheet.elastic_modulus, {"--elastic-modulus", "E", "As 205GPa (default: the family's)"},
             {Dimension::stress, 1e3, 1.2e6})}};
  for (Option& option : std::span(group.options).subspan(1)) option.excluded = "--material";
  return group;
}

Option estimate_option(Request& request) {
  return bound(
      request.estimator,
      {"--estimate", "METHOD", "Estimate missing strain_life and cyclic blocks from tensile data"},
      estimator_names);
}

MaterialLocation Request::single_material() const {
  if (const auto name = text("--material")) return find_material(*name);
  if (has_sheet(*this)) return {"command line"};
  throw UsageError(
      "--material is required: a file or a built-in name. Without one, give --family and "
      "--ultimate, as in --family steel --ultimate 510");
}

void compare_with_other_forms(Assessment& assessment, const MaterialLocation& location) {
  if (!location.is_built_in) return;
  std::vector<Material> forms;
  for (const std::string_view name : other_forms(location.path))
    forms.push_back(load_material(MaterialLocation{std::string(name), true}));
  name_weaker_form(assessment, forms);
}

Material Request::load(const MaterialLocation& location) const {
  return has_sheet(*this)
             ? parse_material(material_json(from_data_sheet(sheet)), location.path, estimator)
             : load_material(location, estimator);
}

}  // namespace fatlife
