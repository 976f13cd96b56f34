// A model's answer: a life together with how far to trust it.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "fatlife/support/named.hpp"
#include "fatlife/units/units.hpp"

namespace fatlife {

enum class Status { ok, extrapolated, no_damage, static_failure, unavailable };

inline constexpr Names<Status, 5> status_names{{{"ok", Status::ok},
                                                {"extrapolated", Status::extrapolated},
                                                {"no-damage", Status::no_damage},
                                                {"static-failure", Status::static_failure},
                                                {"unavailable", Status::unavailable}}};

/// Something the user must know about a result. Notes are constants, and are held by address.
struct Note {
  enum class Kind {
    remark,         ///< where the number comes from, or why there is none
    caution,        ///< a known reason to doubt the number
    extrapolation,  ///< makes the status `extrapolated`
  };
  Kind kind;
  std::string_view text;
  std::string_view code = {};  ///< for programs; it stays the same when the text is reworded
};

constexpr Note remark(std::string_view text, std::string_view code = {}) {
  return {Note::Kind::remark, text, code};
}
constexpr Note caution(std::string_view text, std::string_view code = {}) {
  return {Note::Kind::caution, text, code};
}
constexpr Note extrapolation(std::string_view text, std::string_view code = {}) {
  return {Note::Kind::extrapolation, text, code};
}

/// A small set of notes that never allocates.
class Notes {
 public:
  void add(const Note& note) {
    if (!contains(note)) notes_.at(size_++) = &note;
  }
  void add(const Note&&) = delete;

  [[nodiscard]] bool contains(const Note& note) const {
    return std::find(begin(), end(), &note) != end();
  }
  [[nodiscard]] const Note* const* begin() const { return notes_.data(); }
  [[nodiscard]] const Note* const* end() const { return notes_.data() + size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }

 private:
  std::array<const Note*, 22> notes_;
  std::size_t size_ = 0;
};

/// Whether any of these notes gives a known reason to doubt a result.
template <class NoteList>
bool is_doubtful(const NoteList& notes) {
  return std::any_of(notes.begin(), notes.end(),
                     [](const Note* note) { return note->kind == Note::Kind::caution; });
}

class Life {
 public:
  /// A computed life. Under one reversal it is a static failure, and not a number is unavailable.
  explicit Life(std::optional<double> cycles) : cycles_(cycles.value_or(-1)) {
    if (!(cycles_ >= 0.5 && cycles_ < longest)) set_out_of_range();
  }

  /// No life, and the reason.
  Life(Status status, const Note& reason) : status_(status) { notes_.add(reason); }

  void note(const Note& note) {
    if (note.kind != Note::Kind::remark && status_ > Status::no_damage) return;
    if (note.kind == Note::Kind::extrapolation) {
      if (status_ == Status::no_damage) return;
      status_ = Status::extrapolated;
    }
    notes_.add(note);
  }
  void note_if(bool applies, const Note& note) {
    if (applies) this->note(note);
  }

  [[nodiscard]] Status status() const { return status_; }
  [[nodiscard]] const Notes& notes() const { return notes_; }

  /// Present for `ok` and `extrapolated` only.
  [[nodiscard]] std::optional<double> cycles() const {
    return status_ <= Status::extrapolated ? std::optional(cycles_) : std::nullopt;
  }

 private:
  static constexpr double longest = 1e200;
  void set_out_of_range();

  Status status_ = Status::ok;
  double cycles_ = 0;
  Notes notes_;
};

/// One intermediate value of a calculation, for checking it by hand.
struct Step {
  std::string_view name;
  double value;
  Dimension dimension = Dimension::none;
};

using Working = std::vector<Step>;

}  // namespace fatlife
