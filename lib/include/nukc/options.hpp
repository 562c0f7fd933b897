#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace nukc {

/// What proposes fractional coverages to the round-or-cut algorithms.
enum class Master { simplex, ellipsoid };

/// Which point a partition takes first wherever the proof allows any. Every rule keeps the guarantee.
enum class Ties {
  input,    ///< the earlier one
  random,   ///< as the seed decides
  weight,   ///< the one with the most weight within the partition's radius
  opening,  ///< the one at which the LP opens most
};

/// The best dilation and lower bound so far. For an Objective they are its value and its bound.
struct Progress {
  double dilation = 0;
  double lower_bound = 0;
  double seconds = 0;
};

struct SolveOptions {
  /// A name from algorithms().
  std::string algorithm = "auto";

  /// Spend unused balls, then improve the answer by local search. The guarantee and the bound stay.
  bool polish = false;

  Master master = Master::simplex;

  /// Seconds of wall time. Unset, `auto`, `local-search` and polishing take 10 at most; the rest have no
  /// limit.
  std::optional<double> time_limit;

  /// Stop once the dilation is this low.
  std::optional<double> target;

  /// The most steps of local search, for `local-search` and polishing. Unlike a time limit, it repeats
  /// exactly.
  std::optional<std::uint64_t> iterations;

  std::uint64_t seed = 1;
  unsigned threads = 1;

  /// Set it, from any thread or a signal handler, to end the run as a time limit would.
  const std::atomic<bool>* interrupt = nullptr;

  /// Called when either figure improves, by one thread at a time.
  std::function<void(const Progress&)> on_progress;

  /// Lets `tree-branch` stop with up to so many balls above the counts, in all classes together.
  std::size_t extra_balls = 0;

  /// Runs each probe on a weighted net whose radius is this fraction of the smallest positive scaled radius.
  /// Above 0, and at most 10. The bound stays true, and the guarantee includes the loss.
  std::optional<double> net;

  /// Place the balls that the algorithm leaves unused, farthest-first, and move none. The guarantee and the
  /// bound stay.
  bool fill = false;

  /// Round the algorithm's own LP solution again at searched radii, and keep the best answer. The guarantee
  /// and the bound stay.
  bool tighten = false;

  Ties ties = Ties::input;

  /// The algorithm inside `compress`, which is `bottom-up` if this is empty.
  std::string inner;

  /// Called with one JSON object for each step of an algorithm with probes.
  std::function<void(std::string_view)> on_trace;
};

}  // namespace nukc
