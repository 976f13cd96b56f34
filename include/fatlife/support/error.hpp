// The two ways a request is refused. Each message names the cause and what to do about it.
#pragma once

#include <stdexcept>

namespace fatlife {

/// A file or a value cannot be used. The program exits with 1.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The request itself is malformed or contradictory. The program exits with 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace fatlife
