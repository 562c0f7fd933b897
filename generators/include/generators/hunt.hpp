// A search among small instances for those on which an algorithm does worst. docs/hunt.md gives the method.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "nukc/solve.hpp"

namespace nukc {

enum class HuntSpace { line, plane, metric, any };

enum class HuntGoal {
  ratio,   ///< the dilation over the optimum
  versus,  ///< the dilation over that of HuntOptions::rival
  cuts,    ///< the outer and inner cuts together
};

/// An algorithm from outside the library, of which nothing is proven.
struct OwnAlgorithm {
  /// What `run` throws if the algorithm fails on an instance.
  struct Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
  };

  std::string name;
  std::optional<double> claimed_factor;

  /// Gives the verified dilation and any claimed bound. The status `unsupported` declines the instance. Once
  /// the options' time limit or interrupt has come, the result is `cut_short`.
  std::function<Result(const Instance&, const SolveOptions&)> run;
};

struct HuntOptions {
  static constexpr std::size_t kMaxPoints = 24;
  static constexpr std::size_t kMaxClasses = 4;

  /// The algorithm, with its options. Its `interrupt` ends the hunt as a limit would.
  SolveOptions prey;

  /// If set, it is hunted in the place of `prey.algorithm`. A fault then does not end the hunt, which goes on
  /// among smaller instances.
  std::optional<OwnAlgorithm> own;

  HuntGoal goal = HuntGoal::ratio;
  SolveOptions rival;

  HuntSpace space = HuntSpace::any;
  std::size_t max_points = 12;

  /// The number of radii; unset, the most that the algorithms take, up to three. `own` is tried for that.
  std::optional<std::size_t> classes;

  /// Whether instances have outliers; unset, they may where the algorithms allow it, but not for `own`.
  std::optional<bool> outliers;

  /// Seconds of wall time, and the number of instances tried. Without a time limit a hunt repeats exactly.
  std::optional<double> time_limit;
  std::optional<std::uint64_t> iterations;

  /// Stop at this score; unset, a hunt for the ratio stops at the algorithm's factor.
  std::optional<double> target;

  std::uint64_t seed = 1;

  /// Called with the score and the iterations so far whenever the score improves.
  std::function<void(double, std::uint64_t)> on_progress;

  /// What runs the algorithms. The tests of the hunt put faulty ones here.
  std::function<Result(const Instance&, const SolveOptions&)> solver = solve;
};

/// An instance and what happened on it.
struct Finding {
  Instance instance;
  double optimum = 0;

  /// The value of the goal.
  double score = 0;
  Result prey;
  Result rival;

  /// If not empty, the bug that the instance shows: a broken guarantee, a false bound, an exception.
  std::string fault;

  /// Whether the fault is a ratio above the factor claimed for HuntOptions::own.
  bool refutes_claim = false;
};

struct HuntResult {
  /// The first instance with a fault (for HuntOptions::own, the smallest), or else the one of the highest
  /// score, shrunk. None if a limit came first.
  std::optional<Finding> worst;
  std::uint64_t iterations = 0;
  double seconds = 0;
};

/// Throws InputError for options that the algorithms do not take, and if there is no limit.
HuntResult hunt(const HuntOptions& options);

}  // namespace nukc
