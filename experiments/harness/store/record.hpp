// What became of one run: a line of the journal, and a worker's answer.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "harness/digest.hpp"
#include "util/numbers.hpp"

namespace nukc::harness {

/// The statuses of runs.csv. `pending` is none: it stands for a run that is under way, or is to be done
/// again.
enum class Outcome {
  optimal,
  feasible,
  infeasible,
  timeout,
  unsupported,
  out_of_memory,
  solver_abort,
  crashed,
  invalid,
  bad_input,
  pending,
};

inline constexpr std::array kOutcomeNames{"optimal",     "feasible",      "infeasible",   "timeout",
                                          "unsupported", "out-of-memory", "solver-abort", "crashed",
                                          "invalid",     "bad-input",     "pending"};

inline std::string name_of(Outcome outcome) { return kOutcomeNames.at(static_cast<std::size_t>(outcome)); }

/// Throws InputError.
Outcome outcome_named(std::string_view name);

/// What loading an instance tells. Only a run's own process loads one.
struct Facts {
  std::size_t points = 0;
  std::size_t classes = 0;
  std::size_t outliers = 0;
  std::string radii;
  std::string counts;
  std::optional<double> optimum;  ///< where the family's construction fixes it
  std::string warning;            ///< the reader's

  std::size_t sites = 0;  ///< 0 if they are the points
  std::size_t fixed = 0;
  std::optional<double> total_weight;

  /// The outliers as a weight, or "min"; empty if `outliers` says it all.
  std::string outlier_budget;

  /// What is to be least, "count" or "outliers"; empty for the dilation.
  std::string objective;

  /// Whether some point is no site, and whether the distances are costs or one-way, which are no metric.
  bool apart = false;
  bool two_sided = false;
};

struct Record {
  Digest key = 0;
  std::uint64_t attempt = 0;  ///< of several records of one key, the highest counts
  std::string environment;

  Outcome outcome = Outcome::pending;
  std::string message;
  bool cut_short = false;
  std::optional<Facts> facts;

  double dilation = kInfinity;
  std::size_t covered = 0;
  std::optional<double> lower_bound;
  std::optional<double> guarantee;
  std::optional<double> covered_weight;  ///< only with weights

  /// For an objective, the count or the outliers that were found, and their bound in place of `lower_bound`.
  std::optional<double> minimum;
  std::optional<double> minimum_bound;

  std::optional<double> seconds;
  std::optional<double> cpu_seconds;
  std::optional<double> load_seconds;
  std::optional<double> peak_memory_mb;

  /// The limits of a reference's search, which are not part of its key.
  std::optional<double> time_limit;
  std::optional<double> memory_limit_mb;

  /// The counters above 0, if the algorithm came to report them.
  std::optional<std::map<std::string, std::uint64_t>> stats;

  /// A JSON array, as in a solution file; empty if the record was taken from runs.csv.
  std::string centers;

  /// The number of centers, which record_from() counts, and which stays when the journal drops them.
  std::optional<std::size_t> balls_used;

  /// The centers above the counts. With any, the dilation says nothing about the instance's optimum.
  std::size_t extra_balls = 0;

  /// What a function or a command says of itself: its counters under their column_name(), and a command's
  /// time.
  std::map<std::string, double> own_stats;
  std::optional<double> reported_seconds;

  /// The digest of each file that it imported, as own/imports.hpp has them.
  std::map<std::string, std::string> imports;

  /// Of a record that was taken from runs.csv: the fault that its row showed, whose evidence may be gone.
  std::string fault;

  [[nodiscard]] bool has_solution() const { return dilation < kInfinity; }

  /// What was to be least, which is infinite without a solution, and the run's own bound on it.
  [[nodiscard]] double value() const { return minimum.value_or(dilation); }
  [[nodiscard]] std::optional<double> bound() const { return minimum_bound ? minimum_bound : lower_bound; }

  /// Whether a search for a reference did its job. One that was taken from runs.csv may have just a bound.
  [[nodiscard]] bool is_answer() const {
    return outcome == Outcome::feasible || has_solution() || is_proof();
  }

  [[nodiscard]] bool is_proof() const {
    return outcome == Outcome::optimal || outcome == Outcome::infeasible;
  }
};

/// A user's name with underscores for its blanks and punctuation, so that a list of columns can hold it.
std::string column_name(std::string_view name);

/// One line with its end, which `nukc verify` reads as a solution.
std::string to_line(const Record& record);

/// Takes the line without its end. Throws InputError.
Record record_from(std::string_view line);

}  // namespace nukc::harness
