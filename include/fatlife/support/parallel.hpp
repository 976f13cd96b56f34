// Work on all cores whose effects happen in a fixed order. Use it where pieces can be computed
// apart but must be written or summed in sequence: the result is the same for any number of
// threads, and memory holds one piece a thread.
#pragma once

#include <cstddef>
#include <functional>

namespace fatlife {

/// Blocks until every earlier piece has finished. The rest of the piece then runs alone.
using WaitForTurn = std::function<void()>;

struct OrderedWork {
  /// Takes the next piece into the worker's own storage; false when none is left. Runs alone.
  std::function<bool(unsigned worker)> take;
  /// Works on the piece that this worker took.
  std::function<void(unsigned worker, const WaitForTurn&)> process;
};

/// The number of threads to use: `requested`, or one a core if that is zero.
unsigned thread_count(unsigned requested);

/// Runs `work` on `threads` workers. The exception of the earliest failing piece is thrown again.
void run_in_order(unsigned threads, const OrderedWork& work);

}  // namespace fatlife
