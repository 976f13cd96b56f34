#include <fmt/format.h>

#include "fatlife/support/text.hpp"

#include "cli/output.hpp"

namespace fatlife::cli {
namespace {

ExitCode list_models(Invocation& request) {
  Output output(request, "Models",
                {{"name"}, {"summary"}, {"equation"}, {"needs"}, {"source"}, {"default"}});
  for (const ModelInfo* model : all_models()) {
    const MissingKeys needs = model->missing({}, {});
    output.record({cell(model->name), cell(model->summary), cell(model->equation), needs,
                   cell(model->source), model->is_default});
    output.show(
        {.title = fmt::format("{}{}", model->name, model->is_default ? " (shown by default)" : ""),
         .lines = {fmt::format("{}.", model->summary), std::string(model->equation),
                   "Needs: " + join(needs), fmt::format("Source: {}", model->source)}});
  }
  output.commit();
  return ExitCode::done;
}

}  // namespace

Command models_command(Request& request) {
  return {"models",
          "Lists the models, with their equations and what each needs.",
          {output_options(request, false)},
          {"fatlife models", "fatlife models --format json"},
          list_models};
}

}  // namespace fatlife::cli
