// The steps of the algorithms one by one, for `nukc.parts` and `nukc explain`. These are the library's own
// functions behind checks: whatever a caller gets wrong is an InputError. Clients, representatives and
// centers are all given as places of the metric, and a class is a position among the falling radii.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "frontend/outcomes.hpp"
#include "nukc/solve.hpp"

namespace nukc::parts {

/// What a caller's function throws to end the run as Ctrl-C does. It may throw OutOfTime and Undecided too.
struct Interrupted : OutOfTime {};

/// Called often during a step, on the caller's thread.
using Attend = std::function<void()>;

using Centers = std::vector<Center>;
using Verdict = std::optional<Centers>;

/// A problem with scaled radii, and the run that it belongs to. Only the thread that began the run may hand
/// it to a step.
struct Stage;
using Handle = std::shared_ptr<Stage>;

struct Description {
  double dilation = 0;
  std::vector<double> radii;
  std::vector<std::size_t> counts;
  std::vector<Index> points;
  std::vector<std::int64_t> weights;
  std::int64_t required = 0;

  /// By how much a proposal may break a cut that it is taken to obey.
  double tolerance = 0;
};

Description describe(const Stage& stage);
std::vector<Index> sites_of(const Stage& stage, std::size_t ball_class);

/// What a probe at the dilation would get, in a run of its own.
Handle problem_at(const Instance& instance, double dilation, const SolveOptions& options, Attend attend);

struct Proposal {
  /// By class and client.
  std::vector<std::vector<double>> coverage;
  Centers opened;
  std::vector<double> openings;
};

/// The sum of coefficient · cov_class(point) over the terms is at most the limit.
struct Inequality {
  Centers terms;
  std::vector<std::int64_t> coefficients;
  std::int64_t limit = 0;
};

std::optional<Proposal> coverage_lp(Stage& stage, const std::vector<Inequality>& cuts);
Verdict round_or_cut(Stage& stage,
                     const std::function<std::variant<Centers, Inequality>(const Proposal&)>& round);

/// For each client, its representative. `by` is empty, or has a value for each client.
using Parents = std::vector<Index>;
Parents partition(Stage& stage, double radius, std::vector<double> by);

/// With the given radii, and with the representatives as the only sites unless those are kept.
Handle contract(Stage& stage, const Parents& parents, const std::vector<double>& radii, bool keep_sites);

/// What is left once the ball is open.
Handle open_ball(Stage& stage, const Center& ball);

Verdict stars_dp(Stage& stage, const Parents& stars);
Verdict laminar_dp(Stage& stage, const std::vector<Index>& roots, double radius);

using Probe = std::function<Verdict(const Handle&)>;
Verdict compress(Stage& stage, const Probe& robust);

/// Of the algorithm and the inner algorithm that the options name.
Probe probe_of(const SolveOptions& options);

struct Bisected {
  Result result;

  /// The lower bound that would follow if each no of the probe were true.
  double claimed_bound = 0;

  /// Why the last undecided probe was so.
  std::string undecided;
};

/// solve() with the caller's probe, whose centers are held to the factor if there is one.
Bisected bisect(const Instance& instance, const Probe& probe, std::optional<double> factor,
                const SolveOptions& options, Attend attend);

/// solve() with one probe at the dilation in place of the bisection.
Result solve_at(const Instance& instance, const SolveOptions& options, double dilation);

}  // namespace nukc::parts
