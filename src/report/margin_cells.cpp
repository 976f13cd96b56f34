#include "report/margin_cells.hpp"

#include <cmath>

#include <fmt/format.h>

#include "fatlife/support/text.hpp"

#include "report/footnotes.hpp"

namespace fatlife {

double rounded_down(double factor) {
  if (!(factor > 0)) return factor;
  const double unit = std::pow(10, std::floor(std::log10(factor)) - 2);
  return std::floor(factor / unit + 1e-6) * unit;
}

std::string margin_text(const Margin& margin) {
  if (!margin.safety_factor) return "n/a ";
  return significant(rounded_down(*margin.safety_factor)) +
         mark_for(margin.status, is_doubtful(margin.notes));
}

Section verdict_section(const Assessment& assessment, bool for_people) {
  const Result& worst = assessment.answer;
  const Margin& margin = *worst.margin;
  const DesignCheck& check = *assessment.plan.choices.check;
  const std::string_view counted = counts_cycles(assessment) ? "cycles" : "passes";
  if (!for_people) {
    return {.entries = {{"required_life", check.required_life},
                        {"safety_factor", cell(margin.safety_factor)},
                        {"verdict", cell(assessment.passes ? "pass" : "fail")},
                        {"passed", assessment.passes}}};
  }
  const std::string life =
      fmt::format("{} {} at {:g} % survival",
                  significant(check.required_life / (check.life_is_time ? 3600 : 1)),
                  check.life_is_time ? "hours" : counted, 100 * worst.survival);
  const std::string finding =
      margin.safety_factor
          ? fmt::format("safety factor {}{} for {}; {:g} is needed",
                        significant(rounded_down(*margin.safety_factor)),
                        margin.status == Status::extrapolated ? " (extrapolated)"
                        : is_doubtful(margin.notes)           ? " (doubtful)"
                                                              : "",
                        life, check.safety_factor)
          : fmt::format("{} {} {} with a factor of {:g} on the load", worst.model->name,
                        assessment.passes ? "gives" : "does not show", life, check.safety_factor);
  return {.lines = {fmt::format("{}: {}.", assessment.passes ? "PASS" : "FAIL", finding)},
          .passes = assessment.passes};
}

}  // namespace fatlife
