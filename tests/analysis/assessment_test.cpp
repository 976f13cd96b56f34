// The one public call, through the one header that a new user includes.
#include "fatlife/fatlife.hpp"

#include "material/material_fields.hpp"
#include "support/meshes.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

// The line N = 1e6 (σ_a/100)^-5 leaves 1e6/32 cycles at 200 MPa, and 1e6 at half of that.
void check_200_mpa_on_line_w(const Assessment& found) {
  CHECK(found.answer.model->name == "stress-life");
  CHECK(found.answer.life == relative(1e6 / 32, 1e-9));
  CHECK(found.answer.margin->safety_factor == relative(0.5, 1e-8));
  CHECK(!found.passes);
}

bool has_finding(const Assessment& found, std::string_view code, Finding::Severity severity) {
  return std::ranges::any_of(found.findings(), [&](const Finding& each) {
    return each.code == code && each.severity == severity && !each.text.empty();
  });
}

// Every number of a material, with the block or the key by which a plan would name it.
struct NumberFinder {
  std::vector<std::pair<std::string, double*>> numbers;
  std::string curve;

  void number(const NumberKey& field, double& value, Origin /*origin*/) {
    numbers.emplace_back(curve.empty() ? std::string(field.key) : curve, &value);
  }
  void number(const NumberKey& field, std::optional<double>& value, Origin origin) {
    if (value) number(field, *value, origin);
  }
  static void pairs(const char*, const char*, const NumberKey&, const NumberKey&, const auto&) {}
  static void text(const auto&... /*unused*/) {}
  static void flag(const auto&... /*unused*/) {}
  static void choice(const auto&... /*unused*/) {}
  static void assumed(const Material& /*unused*/) {}
  template <class Holder>
  void block(std::string_view key, std::string_view /*description*/, Holder& holder) {
    int index = 0;
    for_each_block(holder, [&](auto& each) {
      curve = key == "tensile" ? "" : key;
      if (is_list<Holder>) curve += "[" + std::to_string(index++) + "]";
      fields::visit(*this, each);
    });
  }
};

}  // namespace

TEST_CASE("a cycle, blocks, a history and a field go through the one call") {
  const Choices check{.check = DesignCheck{1e6}};
  const Load cycle{LoadKind::stress_amplitude, 200};
  check_200_mpa_on_line_w(assess(material_w(), cycle, check));
  check_200_mpa_on_line_w(assess(material_w(), std::vector<Block>{{cycle, 1}}, check));
  const std::vector<double> stresses{200, -200};
  ArrayHistory history(stresses);
  check_200_mpa_on_line_w(assess(material_w(), history, check));
  check_200_mpa_on_line_w(
      assess(material_w(), Field{uniaxial_chain({50, 200}), MapLoad::cycle(-1)}, check));
}

TEST_CASE("a history of tensors gives its plane") {
  const std::vector<double> shears{100, -100};
  ArrayHistory history;
  history.add({.description = "shear", .name = "sxy"}, shears);
  const Assessment found =
      assess(material_w(), history, {}, {.tensor = TensorChannels::components});
  // Findley's closed forms: τ √(1 + k²) in torsion, and σ (k + √(1 + k²))/2 in tension.
  const double amplitude = 200 * std::hypot(1, 0.3) / (0.3 + std::hypot(1, 0.3));
  CHECK(found.answer.life == relative(1e6 * std::pow(amplitude / 100, -5), 1e-3));
  CHECK(found.answer.plane.value().normal[2] == within(0, 0.01));
  CHECK(found.plan.reasons.size() == 1);
}

TEST_CASE("a block keeps its shear") {
  const Load load{.kind = LoadKind::stress_amplitude, .value = 100, .shear_amplitude = 100};
  const Predictor findley(find_model("findley"), material_w());
  // In phase, with Mohr's circle of radius r about c, the parameter is r √(1 + k²) + k c.
  const double amplitude =
      2 * (std::hypot(50, 100) * std::hypot(1, 0.3) + 15) / (0.3 + std::hypot(1, 0.3));
  const std::vector<Block> blocks{{load, 10}};
  CHECK(block_damage(blocks, findley, 2).repeats() ==
        relative(1e5 * std::pow(amplitude / 50, -5), 1e-6));
  CHECK(assess(material_w(), blocks).answer.life ==
        relative(1e5 * std::pow(amplitude / 100, -5), 1e-6));
  CHECK(block_damage(blocks, {find_model("swt"), material_m()}, 1).repeats() <
        block_damage(std::vector<Block>{{{load.kind, load.value}, 10}},
                     {find_model("swt"), material_m()}, 1)
            .repeats());
}

TEST_CASE("results can be passed on and not kept, and the worst is still known") {
  const LifeRequest loads{{{.kind = LoadKind::stress_amplitude}}, {100, 200, 150}};
  std::vector<double> lives;
  const Assessment found = assess(material_w(), loads, {}, [&](const Plan&, const Result& each) {
    lives.push_back(*each.life);
  });
  CHECK(lives.size() == 3);
  CHECK(found.results.empty());
  CHECK(found.answer.load.value == 200);
}

TEST_CASE("a static failure is the worst result, and the next is one that cannot be given") {
  const auto rank = [](Status status, std::optional<double> life = {}) {
    return rank_of(Result{.status = status, .life = life});
  };
  CHECK(rank(Status::static_failure) < rank(Status::unavailable));
  CHECK(rank(Status::unavailable) < rank(Status::extrapolated, 1));
  CHECK(rank(Status::extrapolated, 1) < rank(Status::ok, 1e30));
  CHECK(rank(Status::ok, 1e30) < rank(Status::no_damage));
}

TEST_CASE("findings have codes") {
  using enum Finding::Severity;
  const Assessment far = assess(material_w(), Load{LoadKind::stress_amplitude, 10},
                                {.options = {.equivalent = Equivalent::principal}});
  CHECK(has_finding(far, "above-tested-lives", doubt));
  CHECK(has_finding(far, "unchecked-strength", Finding::Severity::remark));
  CHECK(has_finding(far, "unused-input", warning));
}

TEST_CASE("a curve is the handbook's by its figure, whatever its source says") {
  Material material = load_material("7075-T6");
  material.handbook[0].provenance.source = "Copied from the handbook";
  CHECK(recommend(material)->evidence == Evidence::handbook_curve);
  material.handbook[0].provenance.source = "MIL-HDBK-5 form, fitted to our tests";
  material.handbook[0].figure = "own tests";
  CHECK(recommend(material)->evidence == Evidence::own_curve);
}

TEST_CASE("a plan names every constant that moves one of its lives") {
  Material material = load_material(source_path("tests/cli/version1/material.json"));
  NumberFinder finder;
  fields::visit(finder, material);
  const LifeRequest loads{
      {{.kind = LoadKind::stress_amplitude}, {.kind = LoadKind::stress_amplitude, .ratio = 0}},
      {100, 200, 300}};
  for (const ModelInfo* model : all_models()) {
    const auto lives = [&] {
      std::vector<std::optional<double>> all;
      assess(material, loads, {.models = {model}},
             [&](const Plan&, const Result& each) { all.push_back(each.life); });
      return all;
    };
    const std::vector<std::string> named =
        assess(material, loads, {.models = {model}}).plan.constants();
    const auto before = lives();
    for (const auto& [key, value] : finder.numbers) {
      if (std::ranges::count(named, key) > 0) continue;
      const double kept = std::exchange(*value, 0.9999 * *value);
      INFO(model->name << " reads " << key);
      error_of([&] { CHECK(lives() == before); });
      *value = kept;
    }
    CHECK(std::ranges::count(named, "stress_life") ==
          (model->name == "stress-life" || model->name == "findley" ? 1 : 0));
  }
}
