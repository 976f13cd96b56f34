#include <algorithm>
#include <mutex>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "cli/batch.hpp"
#include "cli/load_options.hpp"
#include "cli/model_options.hpp"
#include "cli/part_options.hpp"
#include "cli/reading_options.hpp"
#include "models/criterion.hpp"
#include "report/conclusions.hpp"
#include "report/margin_cells.hpp"
#include "report/method.hpp"
#include "report/plane_cells.hpp"
#include "report/plots/life_charts.hpp"
#include "report/plots/plane_figures.hpp"
#include "report/worst_cases.hpp"

namespace fatlife::cli {
namespace {

enum class PlotKind { life, haigh, master, planes };

constexpr Names<PlotKind, 4> plot_kind_names{{{"life", PlotKind::life},
                                              {"haigh", PlotKind::haigh},
                                              {"master", PlotKind::master},
                                              {"planes", PlotKind::planes}}};
constexpr std::size_t most_plots = 40;

LifeRequest request_for(const Arguments& arguments, const ModelChoice& choice) {
  LifeRequest request = life_request_from(
      arguments, std::max<std::size_t>(choice.models.size(), 1) * choice.survivals.size());
  const auto borrows = [](const ModelInfo* model) { return borrows_curve(*model); };
  if (choice.by_name && std::ranges::any_of(choice.models, borrows)) request.shows_planes = true;
  request.shows_range = arguments.has("--stress-range") || arguments.has("--strain-range");
  return request;
}

PlotKind usual_plot(const LifeRequest& request) {
  const bool is_inverse = request.conditions.front().kind == LoadKind::cycles;
  return request.is_combined() && !is_inverse ? PlotKind::planes : PlotKind::life;
}

class Predict {
 public:
  explicit Predict(const Arguments& arguments)
      : setup_(arguments),
        request_(request_for(arguments, setup_.choice)),
        plot_kind_(arguments.choice("--plot-kind", plot_kind_names).value_or(usual_plot(request_))),
        shows_bands_(!arguments.has("--survival")),

        output_(arguments, "Fatigue life", LifeTable::record_columns(request_)) {
    arguments.only_with(output_.wants_plots(),
                        "--plot or an .html report; to score tests use `fatlife validate`",
                        {"--tests"});
    arguments.only_with(output_.wants_plots(), "--plot or an .html report", {"--plot-kind"});
    if (plot_kind_ == PlotKind::planes && usual_plot(request_) != PlotKind::planes)
      throw UsageError(
          "--plot-kind planes needs a stated combined load, such as --shear-amplitude");
    arguments.only_with(plot_kind_ != PlotKind::planes, "--plot-kind life", {"--tests"});
    setup_.options.equivalent = arguments.choice("--equivalent", equivalent_names);
    if (const auto path = arguments.text("--tests")) {
      // --R is that of the curves here. Tests that state no R of their own are taken to share it.
      TestTableOptions options = test_table_options_from(arguments);
      options.prefers_file_ratio = true;
      tests_ = reported(read_tests(Input::open(*path), options), *path, output_).tests;
    }
  }

  ExitCode run(const MaterialList& materials, unsigned threads) {
    if (output_.wants_plots() &&
        materials.locations.size() * request_.conditions.size() > most_plots) {
      throw UsageError(
          "a plot or a report is limited to 40 materials times load ratios; give fewer");
    }
    is_batch_ = materials.locations.size() + materials.unknown.size() > 1;
    const ExitCode code = run_batch(
        materials, threads, output_,
        [this](const MaterialLocation& location, BatchPiece& piece) { predict(location, piece); },
        [this] { conclude(); });
    return code == ExitCode::done && !worst_.passes() ? ExitCode::threshold_missed : code;
  }

 private:
  void predict(const MaterialLocation& location, BatchPiece& piece) {
    const Material material = setup_.load(location);
    piece.warn(warnings_about(material, location));
    const ChosenModels models = prepare(material, location, output_.for_people() ? 1 : 0);
    for (const Warning& warning : models.warnings)
      piece.warn({location.path + ": " + warning.text});
    const LifeTable table(material, location.origin(), models, request_);
    if (output_.for_people()) {
      std::vector<Section> sections = table.view();
      if (location.is_built_in && models.is_led && !is_batch_)
        add_other_forms(sections.front(), location.path, models, table);
      if (request_.shows_planes) add_planes(sections, models, table);
      for (const Section& section : sections) piece.add(section);
    } else {
      table.for_each_record([&](const Row& row) { piece.add(row); });
      if (!is_batch_ && models.best)
        piece.in_turn().summarise(recommendation_section(*models.best));
    }
    if (const auto worst =
            is_batch_ || request_.check ? worst_case(models, request_) : std::nullopt) {
      const std::scoped_lock lock(worst_mutex_);
      worst_.add(material.name, location.origin(), *worst);
    }
    if (!output_.wants_plots()) return;
    const ChosenModels drawn = prepare(material, location, 2);
    Output& output = piece.in_turn();
    if (plot_kind_ == PlotKind::planes) {
      for (std::size_t i = 0; i < request_.conditions.size(); ++i)
        output.add_plots(plane_plots(material, drawn, request_.conditions[i], table.values(i)));
    } else {
      const LifeCharts charts{material, drawn.predictors, drawn.is_led ? &*drawn.best : nullptr,
                              request_, tests_};
      output.add_plots(plot_kind_ == PlotKind::life    ? charts.life()
                       : plot_kind_ == PlotKind::haigh ? charts.haigh()
                                                       : charts.master());
    }
    if (!output.is_report()) return;
    output.add_method(
        {material, location.origin(), models, setup_.options, request_.conditions.back()});
    if (!is_batch_) output.conclude(life_conclusion(material, models, table.loads(), request_));
  }

  // With none, one or both edges of the band.
  [[nodiscard]] ChosenModels prepare(const Material& material, const MaterialLocation& location,
                                     std::size_t edges) const {
    static constexpr std::array band{0.95, 0.05};
    const auto combined = std::ranges::find_if(request_.conditions, &Load::is_combined);
    return setup_.prepare(
        material, location,
        combined != request_.conditions.end() ? *combined : request_.conditions.front(),
        std::span(band).first(shows_bands_ ? edges : 0));
  }

  void add_other_forms(Section& section, const std::string& name, const ChosenModels& models,
                       const LifeTable& table) const {
    double largest = 2;
    std::string line;
    for (const std::string_view other : other_forms(name)) {
      const Material material = load_material(MaterialLocation{std::string(other), true});
      const double factor = largest_shortfall(models, material, setup_.options, table.loads());
      if (factor <= largest) continue;
      largest = factor;
      line = fmt::format("As {}, its life is up to {} times shorter: --material {}", material.form,
                         significant(factor, 2), other);
    }
    if (!line.empty()) section.notes.insert(section.notes.begin(), line);
  }

  // After the lives, and before any working. An equivalent is the same for every model.
  void add_planes(std::vector<Section>& sections, const ChosenModels& models,
                  const LifeTable& table) const {
    auto place = sections.begin();
    for (const Predictor& predictor : models.predictors) {
      if (!models.decides(predictor) || predictor.survival() != models.survivals.front()) continue;
      const auto section = combined_section(predictor, table.loads(), request_.units);
      if (!section) continue;
      place = sections.insert(place + 1, *section);
      if (setup_.options.equivalent) return;
    }
  }

  // Of the largest load, by the model that leads, after the life curve if there are several loads.
  [[nodiscard]] static std::vector<Plot> plane_plots(const Material& material,
                                                     const ChosenModels& models, Load load,
                                                     std::span<const double> values) {
    if (values.empty()) return {};
    const Predictor& leader = *std::ranges::find_if(
        models.predictors, [&](const Predictor& each) { return models.decides(each); });
    load.value = std::ranges::max(values, {}, [](double value) { return std::abs(value); });
    std::vector<Plot> result =
        plane_figures(material.name, leader.info().name, detail::view_of(leader, load));
    if (values.size() == 1) return result;
    result.front().caption = "At the largest of the loads.";
    result.insert(result.begin(), life_figure(material, models.predictors, load, values, {}));
    return result;
  }

  void conclude() {
    if (is_batch_ && !worst_.empty()) output_.summarise(worst_.section());
    if (request_.check)
      output_.summarise(
          verdict_section(worst_.worst(), *request_.check, "cycles", output_.for_people()));
  }

  ModelSetup setup_;
  LifeRequest request_;
  PlotKind plot_kind_;
  bool shows_bands_;
  bool is_batch_ = false;
  WorstCases worst_;
  std::mutex worst_mutex_;

  Output output_;
  std::vector<FatigueTest> tests_;
};

ExitCode run_predict(const Arguments& arguments) {
  Predict predict(arguments);
  const MaterialList materials = arguments.has("--material")
                                     ? list_materials(arguments.texts("--material"))
                                     : MaterialList{{single_material(arguments)}};
  std::vector<std::string> inputs = materials.paths();
  if (const auto tests = arguments.text("--tests")) inputs.push_back(*tests);
  protect_inputs(arguments, inputs);
  return predict.run(materials, threads_from(arguments));
}

}  // namespace

Command predict_command() {
  OptionGroup output = output_options(true);
  output.options.push_back({"--plot-kind", "KIND",
                            "S-N or strain-life curves, constant life (--cycles, default 1e6), "
                            "Kassapoglou's master curve, or a combined load's planes and path",
                            all_names(plot_kind_names)});
  output.options.push_back({"--tests", "FILE", "Draw these fatigue tests too"});
  output.options.push_back({"--explain", "", "Show the working of every life"});
  output.options.push_back(threads_option());
  return {
      "predict",
      "The life at constant amplitude, by the best evidence for the material.",
      {material_options(true), load_options(), combined_load_options(),
       design_check_options("The cycles that the part must last"), model_options(), part_options(),
       output, test_table_options(), table_options()},
      {"fatlife predict --material 7075-T6.json --R 0.5",
       "fatlife predict --family steel --ultimate 510 --stress-amplitude 150 --required-life 1e6",
       "fatlife predict --material 4340 --strain-amplitude 0.4%,1% --model swt --explain",
       "fatlife predict --material 4340 --stress-amplitude 400 --shear-amplitude 250 --phase 90",
       "fatlife predict --material 2024-T4 --cycles 1e5,1e6 --R 0.1 --units us",
       "fatlife predict --material 4340 6061-T6 --max-stress 200:300:25 -o lives.csv",
       "fatlife predict --material 7075-T6 --kt 1.6 --plot curves.svg"},
      run_predict};
}

}  // namespace fatlife::cli
