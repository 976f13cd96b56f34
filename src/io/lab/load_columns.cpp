#include "io/lab/load_columns.hpp"

#include <fmt/core.h>

#include "fatlife/support/text.hpp"

#include "io/table/columns.hpp"

namespace fatlife {
namespace {

constexpr Phrases amplitude_words =
    "*amplitude|amp|ampl|a|alternating|alternee|*ausschlag|=sa|=ea|=salt|2";
constexpr Phrases range_words = "range|delta|*schwingbreite|etendue|=ds";
constexpr Phrases max_words = "max|maximum|maximale|peak|oberspannung|=smax";
constexpr Phrases min_words = "min|minimum|minimale|valley|unterspannung|=smin";
constexpr Phrases mean_words = "mean|mittel|mittelspannung|mitteldehnung|moyenne|m|=sm";
constexpr Phrases reversal_words = "reversals|2n|2nf|*umkehrungen|alternances";
constexpr Phrases life_words =
    "cycles|cycle|life|nf|*zyklen|*lastspiele|*spielzahl|lastwechsel|schwingspiele|lebensdauer|"
    "duree de vie|count|repeats";
constexpr Phrases any_strain =
    "strain|*dehnung|dehnungsamplitude|dehnungsschwingbreite|dehnungsausschlag|deformation|eps|"
    "epsilon|ε|=ea";
constexpr Phrases any_stress =
    "stress|*spannung|spannungsamplitude|spannungsschwingbreite|spannungsausschlag|contrainte|"
    "sigma|σ|s|sa|sm|smax|smin|salt|load";
constexpr Phrases other_things =
    "plastic|plastische|plastique|elastic|elastische|pl|p|yield|ultimate|uts|ratio|rate|shear|"
    "energy|unit|fracture|nominal max";

// The word for amplitude is tried last: "stress range / 2" halves, but "stress a" must not win over
// "max".
std::optional<LoadMeaning> meaning_of(const Words& words) {
  if (words.has(range_words))
    return words.has("2|half|demi") ? LoadMeaning::amplitude : LoadMeaning::range;
  if (words.has(max_words)) return LoadMeaning::max;
  if (words.has(amplitude_words)) return LoadMeaning::amplitude;
  return std::nullopt;
}

// A name such as "amplitude" or "mean" says nothing of the quantity: its unit does, or else it is a
// stress.
bool is_about(const TableColumn& column, const Words& words, Control quantity) {
  if (!column.is_numeric || words.has(other_things) || words.has(life_words)) return false;
  const auto unit = stated_unit(column);
  const bool is_strain = words.has(any_strain) ||
                         (unit && unit->dimension == Dimension::fraction && !words.has(any_stress));
  const bool is_part = meaning_of(words) || words.has(mean_words) || words.has(min_words);
  if (quantity == Control::strain) return is_strain && (is_part || words.has(any_strain));
  return !is_strain && (words.has(any_stress) || (is_part && !words.has("a|m|2") &&
                                                  (!unit || unit->dimension == Dimension::stress)));
}

}  // namespace

CycleColumns::CycleColumns(const TableReader& table, Control quantity,
                           const TestTableOptions& options, bool has_ratio)
    : table_(table), quantity_(quantity) {
  const bool is_stress = quantity == Control::stress;
  const auto& columns = table.layout().columns;
  int best_rank = 4;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::string& name = columns[i].name;
    const Words words(
        name.substr(0, columns[i].unit.empty() ? name.size() : name.find_last_of("([")));
    if (!is_about(columns[i], words, quantity)) continue;
    const auto meaning = meaning_of(words);
    const int rank = meaning ? static_cast<int>(*meaning) : 3;
    if (words.has(mean_words) || words.has(min_words)) {
      (words.has(min_words) ? min_ : mean_) = i;
    } else if (rank < best_rank) {
      best_rank = rank;
      size_ = i;
    }
  }
  if (const ColumnChoice& choice = is_stress ? options.stress_column : options.strain_column)
    size_ = chosen_column(table, *choice);
  if (is_stress && options.mean_column) mean_ = chosen_column(table, *options.mean_column);
  const Dimension dimension = is_stress ? Dimension::stress : Dimension::fraction;
  const auto& chosen_unit = is_stress ? options.stress_unit : options.strain_unit;
  const auto other = mean_ ? mean_ : min_;
  const auto other_unit =
      other ? column_unit(table, *other, dimension, chosen_unit, flag()) : std::nullopt;
  unit_ = size_ ? column_unit(table, *size_, dimension, chosen_unit, flag()) : std::nullopt;
  if (!unit_) unit_ = other_unit;
  if (other_unit) mean_factor_ = other_unit->factor / unit_->factor;
  if (!size_) return;

  auto meaning = is_stress ? options.stress_is : options.strain_is;
  if (!meaning)
    meaning =
        meaning_of(Words(columns[*size_].name.substr(0, columns[*size_].name.find_last_of("(["))));
  // At R = -1 the amplitude is the maximum, and is what a bare "stress" means.
  if (!meaning && (has_ratio || min_)) {
    table.refuse(
        fmt::format("{} may be an amplitude, a range or a maximum; give {} amplitude, range or max",
                    table.describe(*size_), is_stress ? "--stress-is" : "--strain-is"));
  }
  meaning_ = meaning.value_or(LoadMeaning::amplitude);
  if (meaning_ == LoadMeaning::max && !has_ratio && !other && !options.ratio) {
    table.refuse(
        fmt::format("{} is a maximum, but no column gives R, the mean or the minimum; give --R",
                    table.describe(*size_)));
  }
}

std::optional<StatedCycle> CycleColumns::read(const TableRow& row, double ratio) const {
  const auto size = size_ ? row.optional_number(*size_) : std::nullopt;
  if (!size) return std::nullopt;
  StatedCycle cycle{meaning_ == LoadMeaning::range ? *size / 2 : *size};
  const bool is_max = meaning_ == LoadMeaning::max;
  if (mean_) {
    cycle.mean = row.number(*mean_) * mean_factor_;
    if (is_max) cycle.amplitude = *size - *cycle.mean;
  } else if (min_) {
    const double min = row.number(*min_) * mean_factor_;
    if (is_max) cycle.amplitude = (*size - min) / 2;
    cycle.mean = min + cycle.amplitude;
  } else if (is_max) {
    cycle.amplitude = *size * (1 - ratio) / 2;
  }
  if (cycle.amplitude < 0)
    row.refuse(fmt::format("{} gives a negative amplitude; check its sign, and R or the mean",
                           table_.describe(*size_)));
  return cycle;
}

std::string CycleColumns::describe(std::string_view unit_symbol) const {
  const auto other = mean_ ? mean_ : min_;
  return fmt::format("{} {} from {}, in {}{}", quantity_ == Control::stress ? "stress" : "strain",
                     name_of(load_meaning_names, meaning_), table_.describe(*size_), unit_symbol,
                     other ? fmt::format(", with the {} from {}", mean_ ? "mean" : "minimum",
                                         table_.describe(*other))
                           : "");
}

LoadColumns::LoadColumns(const TableReader& reader, const TestTableOptions& options)
    : table(reader),
      ratio_column(find_column(table.layout(), {{"=r|stress ratio|strain ratio|load ratio|r "
                                                 "ratio|r value|*verhaltnis|rapport|=ratio"}})),
      stress(table, Control::stress, options, ratio_column || options.ratio.value_or(-1) != -1),
      strain(table, Control::strain, options, ratio_column || options.ratio.value_or(-1) != -1),
      given_ratio_(options.ratio) {
  const std::string columns = list_columns(table.layout());
  if (!stress.is_present() && !strain.is_present()) {
    table.refuse(
        "no column is named as a stress or a strain; give --stress-column or --strain-column one "
        "of " +
        columns);
  }
  auto life =
      pick_column(table, options.life_column,
                  {{life_words, reversal_words, "=n"}, "target|area|energy|runout|run out|id"});
  // Marks such as ">1e7" can make a column of lives look like text.
  if (!life)
    life =
        find_column(table.layout(), {{life_words, reversal_words, "=n"}, "", std::nullopt, true});
  if (!life)
    table.refuse("no column is named as cycles or reversals; give --life-column one of " + columns);
  life_column = *life;
  const TableColumn& column = table.layout().columns[life_column];
  life_unit_ = options.life_is.value_or(Words(column.name + " " + column.unit).has(reversal_words)
                                            ? LifeUnit::reversals
                                            : LifeUnit::cycles);
  if (Words(column.name + " " + column.unit)
          .has("log|log10|kcycles|kilocycles|thousands|millions|1000|x1000|10|x10|1e3|1e6")) {
    table.refuse(fmt::format(
        "{} seems to be scaled or a logarithm; write the lives out in full, under a plain name",
        table.describe(life_column)));
  }
}

double LoadColumns::ratio(const TableRow& row) const {
  const double value = ratio_column ? row.number(*ratio_column) : given_ratio_.value_or(-1);
  if (value == 1) row.refuse("R = 1 is a static load, with no cycle");
  return value;
}

std::vector<std::string> LoadColumns::describe() const {
  std::vector<std::string> lines{
      fmt::format("{} from {}", name_of(life_unit_names, life_unit_), table.describe(life_column))};
  if (ratio_column) {
    lines.push_back("R from " + table.describe(*ratio_column));
  } else if (!stress.mean_column() && !strain.mean_column()) {
    lines.push_back(given_ratio_ ? fmt::format("R = {:g}, from the command line", *given_ratio_)
                                 : "R = -1 where no minimum is given (--R sets another)");
  }
  return lines;
}

}  // namespace fatlife
