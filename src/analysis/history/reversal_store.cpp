#include "fatlife/analysis/reversal_store.hpp"

#include "support/os.hpp"
#include "support/scratch.hpp"

namespace fatlife {

ReversalStore::~ReversalStore() {
  if (file_ >= 0) os::close(file_);
}

// The last two points stay behind, since the next sample may still extend their branch.
void ReversalStore::spill() {
  const std::size_t count = recent_.size() - 2;
  append_to_scratch(file_, std::as_bytes(std::span(recent_).first(count)));
  recent_.erase(recent_.begin(), recent_.end() - 2);
  spilled_ += count;
}

void ReversalStore::add(std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    check_sample(sample.value);
    const std::size_t held = recent_.size();
    if (held > 0 && sample.value == recent_.back().value) continue;
    if (held > 1 && goes_on(recent_[held - 2].value, recent_.back().value, sample.value))
      recent_.pop_back();
    if (std::abs(sample.value) > largest_magnitude_) {
      largest_magnitude_ = std::abs(sample.value);
      largest_ = size();
    }
    recent_.push_back(sample);
    if (recent_.size() >= capacity_ + 2) spill();
  }
}

void ReversalStore::replay(std::size_t first, std::size_t last, const SampleSink& sink) const {
  std::vector<Sample> buffer;
  for (; first < std::min(last, spilled_); first += buffer.size()) {
    buffer.resize(std::min<std::size_t>(std::min(last, spilled_) - first, 1U << 14U));
    read_from_scratch(file_, first * sizeof(Sample), std::as_writable_bytes(std::span(buffer)));
    sink(buffer);
  }
  if (first < last) sink(std::span(recent_).subspan(first - spilled_, last - first));
}

}  // namespace fatlife
