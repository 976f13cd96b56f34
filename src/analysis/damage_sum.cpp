#include "fatlife/analysis/damage_sum.hpp"

#include <algorithm>

namespace fatlife {
namespace {

constexpr std::size_t most_worst = 10;

}  // namespace

void DamageSum::add(const CountedCycle& counted, std::optional<double> local_max_stress,
                    const Life& life) {
  cycles_ += counted.count;
  const Status status = life.status();
  if (status > Status::no_damage) {
    // A static failure outranks a cycle that the model cannot rate.
    if (!deciding_ || status < deciding_->second.status()) {
      deciding_.emplace(DamagingCycle{counted, local_max_stress, std::nullopt, status}, life);
    }
    return;
  }
  for (const Note* note : life.notes()) {
    if (std::find(notes_.begin(), notes_.end(), note) == notes_.end()) notes_.push_back(note);
  }
  if (status == Status::no_damage || counted.count == 0) return;
  const double damage = counted.count / *life.cycles();
  damage_ += damage;
  extrapolated_ += status == Status::extrapolated ? damage : 0;
  matrix_.add(counted.range, counted.mean, damage);
  if (worst_.size() == most_worst && damage <= worst_.back().damage) return;
  const auto place = std::find_if(worst_.begin(), worst_.end(), [&](const DamagingCycle& other) {
    return other.damage < damage;
  });
  worst_.insert(place, {counted, local_max_stress, life.cycles(), status, damage});
  if (worst_.size() > most_worst) worst_.pop_back();
}

Status DamageSum::status() const {
  if (deciding_) return deciding_->second.status();
  if (damage_ == 0) return Status::no_damage;
  return extrapolated_ > tolerated_share * damage_ ? Status::extrapolated : Status::ok;
}

std::optional<double> DamageSum::damage() const {
  return deciding_ ? std::nullopt : std::optional(damage_);
}

std::optional<double> DamageSum::repeats() const {
  return damage() > 0 ? std::optional(1 / damage_) : std::nullopt;
}

std::optional<double> DamageSum::extrapolated_share() const {
  return damage() > 0 ? std::optional(extrapolated_ / damage_) : std::nullopt;
}

std::vector<DamagingCycle> DamageSum::worst() const {
  return deciding_ ? std::vector{deciding_->first} : worst_;
}

std::vector<const Note*> DamageSum::notes() const {
  if (deciding_) return {deciding_->second.notes().begin(), deciding_->second.notes().end()};
  std::vector<const Note*> notes = notes_;
  if (status() != Status::extrapolated) {
    std::erase_if(notes, [](const Note* note) { return note->kind == Note::Kind::extrapolation; });
  }
  return notes;
}

}  // namespace fatlife
