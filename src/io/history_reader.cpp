#include "fatlife/io/history_reader.hpp"

#include "analysis/history/turning_points.hpp"
#include "io/table/rpc3.hpp"
#include "io/table/text_history.hpp"

namespace fatlife {
namespace {

class ThinnedHistory final : public HistoryReader {
 public:
  explicit ThinnedHistory(std::unique_ptr<History> history) : history_(std::move(history)) {
    channel_ = history_->channels().front();
    if (history_->channels().size() == 2) strain_channel_ = history_->channels().back();
  }

 private:
  HistoryExtent read_pieces(const SampleSink& sink, const detail::InnerCycleSink& inner) override {
    return read_turning_points(*history_, sink, inner);
  }

  std::unique_ptr<History> history_;
};

}  // namespace

std::unique_ptr<History> open_channels(Input input, const HistoryOptions& options) {
  return (is_rpc3(input) ? open_rpc3 : open_table_history)(std::move(input), options);
}

std::unique_ptr<HistoryReader> open_history(Input input, const HistoryOptions& options) {
  return std::make_unique<ThinnedHistory>(open_channels(std::move(input), options));
}

}  // namespace fatlife
