#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nukc/instance.hpp"
#include "nukc/options.hpp"

namespace nukc {

enum class Status {
  optimal,      ///< a solution that meets the lower bound
  feasible,     ///< a solution
  infeasible,   ///< no finite dilation exists, or no count reaches the objective's
  timeout,      ///< a limit was reached with no solution
  unsupported,  ///< the algorithm does not apply to the instance, or would not fit in memory
};

std::string_view to_string(Status status);

/// What was found for an Objective: a count, or the number or weight of the outliers.
struct Minimum {
  double value = 0;

  /// No solution at the objective's dilation has less. With the status `optimal` it is the value.
  double bound = 0;
};

struct Result {
  Status status = Status::unsupported;

  /// Why there is no solution, or why the run ended early; otherwise empty.
  std::string message;

  /// Without the fixed ones, so a solution can have none.
  std::vector<Center> centers;

  /// As verify() measures them for `centers`.
  double dilation = std::numeric_limits<double>::infinity();
  std::size_t covered = 0;

  /// No solution has a smaller dilation. True on every input.
  double lower_bound = 0;

  /// The factor proven for this run: dilation <= guarantee * lower_bound. None for a heuristic, for distances
  /// that are not a metric, and for a run cut short.
  std::optional<double> guarantee;

  /// Whether a limit or an interrupt ended the run, so that a second run may differ.
  bool cut_short = false;

  /// Whether a lack of memory is why the status is `unsupported`.
  bool out_of_memory = false;

  /// Wall time of the algorithm, without the verifier's.
  double seconds = 0;

  /// Counters of work. Every result has the same keys.
  std::map<std::string, std::uint64_t> stats;

  /// The balls above the counts, as SolveOptions::extra_balls allows. With any, the centers are no solution
  /// of the instance: the status is never `optimal`, and the dilation may be below the lower bound.
  std::size_t extra_balls = 0;

  /// The weight of the covered points; without weights, their number.
  double covered_weight = 0;

  /// For a solution of an instance with an objective. The dilation is then at most the objective's, and the
  /// lower bound is 0.
  std::optional<Minimum> minimum;
};

/// Throws InputError for bad options, and for an answer outside the range that Metric states. Any other
/// exception is a fault of the library.
Result solve(const Instance& instance, const SolveOptions& options = {});

struct AlgorithmInfo {
  static constexpr std::size_t kAnyNumber = std::numeric_limits<std::size_t>::max();

  std::string name;
  std::string summary;
  std::string source;

  /// The most classes that it takes without outliers, and with them. Classes of count 0 do not count.
  std::size_t max_classes = 0;
  std::size_t max_classes_with_outliers = 0;

  /// The proven factor in the worst case; none for a heuristic.
  std::optional<double> factor;

  /// Whether SolveOptions::master bears on it.
  bool uses_master = false;

  /// Whether SolveOptions::iterations bears on it without polishing.
  bool uses_iterations = false;

  /// Whether it takes SolveOptions::extra_balls, and SolveOptions::net.
  bool uses_extra_balls = false;
  bool uses_net = false;

  /// Whether it takes SolveOptions::tighten and SolveOptions::ties. Ties::opening also needs the coverage LP.
  bool partitions = false;
  bool uses_lp = false;

  /// Whether it takes SolveOptions::inner, and SolveOptions::on_trace.
  bool uses_inner = false;
  bool uses_trace = false;
};

/// `compress` is described with its default inner algorithm.
const std::vector<AlgorithmInfo>& algorithms();

}  // namespace nukc
