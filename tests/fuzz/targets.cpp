#include "fuzz/targets.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

#include "fatlife/fitting/strain_life_fit.hpp"
#include "fatlife/fitting/stress_life_fit.hpp"
#include "fatlife/fitting/tensile_fit.hpp"
#include "fatlife/io/history_reader.hpp"
#include "fatlife/io/lab_files.hpp"
#include "fatlife/io/material_file.hpp"
#include "fatlife/material/checks.hpp"
#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"
#include "fatlife/units/quantity.hpp"

namespace fatlife::fuzz {
namespace {

template <class Action>
void may_refuse(const Action& action) {
  try {
    action();
  } catch (const InputError&) {
    return;
  }
}

void require_finite(double value) {
  if (!std::isfinite(value)) throw std::logic_error("a number that is not finite got through");
}

Input input_of(std::string_view bytes) { return Input::from_memory("fuzz", std::string(bytes)); }

void read_history(std::string_view bytes, const HistoryOptions& options) {
  may_refuse([&] {
    const HistoryExtent extent =
        open_history(input_of(bytes), options)->read([](std::span<const Sample> samples) {
          for (const Sample& sample : samples) require_finite(sample.value);
        });
    require_finite(extent.duration.value_or(0));
  });
}

void predict_with(const ModelInfo& model, const Material& material, double survival) {
  const Predictor predictor(model, material, {survival});
  for (const Load& load : {Load{LoadKind::max_stress, 300, 0.1}, Load{LoadKind::energy, 1},
                           Load{LoadKind::strain_amplitude, 0.005}}) {
    require_finite(predictor.predict(load).life.cycles().value_or(0));
  }
}

}  // namespace

void table(std::string_view bytes) {
  read_history(bytes, {.threads = 1});
  read_history(bytes, {.column = "1", .strain_column = "2", .allow_gaps = true, .threads = 1});
  may_refuse([&] { read_tensile_record(input_of(bytes), {}); });
  may_refuse([&] { read_cyclic_record(input_of(bytes), {}); });
  may_refuse([&] { read_blocks(input_of(bytes), {}, std::nullopt); });
  may_refuse([&] { read_tests(input_of(bytes), {}); });
}

void fits(std::string_view bytes) {
  may_refuse([&] {
    const TensileFit fit = fit_tensile(read_tensile_record(input_of(bytes), {}).content);
    parse_material(material_json(tensile_material({&fit, 1})), "fuzz");
  });
  may_refuse([&] {
    const CyclicRecord record = read_cyclic_record(input_of(bytes), {}).content;
    require_finite(summarise_loops(split_loops(record).loops).total_energy);
  });
  may_refuse([&] {
    const std::vector<FatigueTest> tests = read_tests(input_of(bytes), {}).content.tests;
    may_refuse([&] { fit_strain_life(tests, {200e3}); });
    may_refuse([&] { require_finite(fit_basquin(tests).line.slope); });
    may_refuse([&] { require_finite(fit_equivalent_stress(tests).a1); });
  });
}

void quantity(std::string_view bytes) {
  for (const Dimension dimension : {Dimension::stress, Dimension::fraction, Dimension::none}) {
    may_refuse([&] { require_finite(parse_quantity(bytes, dimension)); });
    may_refuse([&] { std::ranges::for_each(parse_quantities(bytes, dimension), require_finite); });
  }
}

void material(std::string_view bytes) {
  may_refuse([&] {
    const std::string text = read_material_text(input_of(bytes));
    const Material parsed = parse_material(text, "fuzz");
    material_warnings(parsed);
    describe_material(parsed);
    may_refuse([&] { merge_material(text, parsed); });
    for (const ModelInfo* model : all_models()) {
      for (const double survival : {0.5, 0.99})
        may_refuse([&] { predict_with(*model, parsed, survival); });
    }
    may_refuse([&] { parse_material(text, "fuzz", Estimator::universal_slopes); });
  });
}

// The input is a line for each value of the header, then the data. A fuzzer would hardly find the
// format's blocks of 512 bytes and the matching size by itself. The raw bytes are tried too.
void rpc3(std::string_view bytes) {
  read_history(bytes, {.column = "1", .threads = 1});
  std::string file;
  for (std::string key : {"FORMAT", "NUM_HEADER_BLOCKS", "DATA_TYPE", "CHANNELS", "PTS_PER_GROUP",
                          "FRAMES", "PTS_PER_FRAME", "DELTA_T", "SCALE.CHAN_1", "SCALE.CHAN_2",
                          "DESC.CHAN_1", "UNITS.CHAN_1"}) {
    const std::size_t end = std::min(bytes.find('\n'), bytes.size());
    key.resize(32);
    file += key.append(bytes.substr(0, std::min<std::size_t>(end, 96)));
    file.resize((file.size() + 127) / 128 * 128);
    bytes.remove_prefix(std::min(end + 1, bytes.size()));
  }
  file += bytes;
  read_history(file, {.column = "1", .threads = 1});
  read_history(file, {.column = "1", .strain_column = "2", .allow_gaps = true, .threads = 1});
}

}  // namespace fatlife::fuzz
