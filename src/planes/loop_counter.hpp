// Rainflow counting of one signal that also follows a second: each cycle comes with the extremes of
// that companion from the cycle's first turning point until its loop closes. They may lie between
// turning points, as the normal stress does out of phase, so the counter takes every sample.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "fatlife/loading/rainflow.hpp"

namespace fatlife {

struct Extremes {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  void take(double value) { take({value, value}); }
  void take(const Extremes& other) {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }
};

/// `record(from, to, count, companion)` receives each cycle, as with RainflowCounter.
class LoopCounter {
 public:
  /// For a repeating history, which must then run from its highest value round to it again.
  void start_at_highest() { turns_.push_back({{-HUGE_VAL, 0}, {}}); }

  template <class Record>
  void add(Sample sample, double companion, Record&& record) {
    if (sample.value == end_.sample.value) {
      end_.companion.take(companion);
    } else {
      if (!std::isnan(end_.sample.value)) move_on(sample.value, companion, record);
      end_ = {sample, {companion, companion}};
    }
    companion_ = companion;
  }

  /// Records what has closed no loop as half cycles.
  template <class Record>
  void finish_in_halves(Record&& record) {
    if (!turns_.empty()) turns_.back().companion.take(end_.companion);
    turns_.push_back(end_);
    for (std::size_t i = 1; i < turns_.size(); ++i)
      record(turns_[i - 1].sample, turns_[i].sample, 0.5, turns_[i - 1].companion);
  }

 private:
  struct Turn {
    Sample sample;
    Extremes companion;  // from here to the next turn
  };

  template <class Record>
  void move_on(double value, double companion, Record& record) {
    const double start = end_.sample.value;
    const bool rises = value > start;
    if (!turns_.empty()) turns_.back().companion.take(end_.companion);
    if (rises != rises_ || turns_.empty()) turns_.push_back(end_);
    rises_ = rises;
    const double sense = rises ? 1 : -1;
    for (std::size_t size = turns_.size(); size >= 3; size -= 2) {
      Turn& before = turns_[size - 3];
      Turn& from = turns_[size - 2];
      const Turn& to = turns_[size - 1];
      if (sense * value < sense * from.sample.value ||
          sense * to.sample.value < sense * before.sample.value)
        break;
      const double share = (from.sample.value - start) / (value - start);
      from.companion.take(to.companion);
      from.companion.take(companion_ + share * (companion - companion_));
      record(from.sample, to.sample, 1.0, from.companion);
      before.companion.take(from.companion);
      turns_.pop_back();
      turns_.pop_back();
    }
  }

  std::vector<Turn> turns_;
  Turn end_{{NAN, 0}, {}};
  double companion_ = 0;
  bool rises_ = true;
};

}  // namespace fatlife
