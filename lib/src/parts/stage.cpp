#include "parts/stage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace nukc::parts {

Run::Run(Instance given, SolveOptions asked, Attend attend)
    : instance(std::move(given)), options(std::move(asked)), context(options) {
  options.interrupt = &interrupted;
  if (attend) context.attend = [this, attend = std::move(attend)] { call_out(attend); };
}

void Run::finish() {
  options.time_limit.reset();
  options.on_trace = nullptr;
  Context unlimited(options);
  unlimited.attend = context.attend;
  context = unlimited;
}

Call::Call(Run& run) : run_(run) {
  if (run.thread != std::this_thread::get_id()) {
    throw InputError("a problem can be used only by the thread that made it");
  }
  ++run.open_calls;
}

Call::~Call() {
  // The caller learns of an interrupt by an exception, and may choose to go on.
  run_.interrupted = false;
  // No thread may be left when the host forks.
  if (--run_.open_calls == 0) run_.context.glpk.reset();
}

std::unique_ptr<TracedInstance> traced(const Stage& stage) {
  if (stage.name.empty()) return nullptr;
  return std::make_unique<TracedInstance>(stage.name, stage.problem, stage.run->context);
}

void check_radius(double radius) {
  if (!(radius >= 0 && radius < kInfinity)) {
    throw InputError(fmt::format("the radius {} is not a finite number from 0 up", radius));
  }
}

void check_class(const Problem& problem, std::size_t ball_class) {
  if (ball_class < problem.balls.size()) return;
  throw InputError(fmt::format("there is no class {}; the problem has {}, numbered from 0", ball_class,
                               problem.balls.size()));
}

Index client_at(const Problem& problem, Index point) {
  const std::optional<Index> client =
      point < problem.space().size() ? problem.clients.points().position_of(point) : std::nullopt;
  if (!client) throw InputError(fmt::format("{} is none of the problem's points", point));
  return *client;
}

Partition partition_from(const Problem& problem, const Parents& parents) {
  const std::size_t size = problem.clients.size();
  if (parents.size() != size) {
    throw InputError(
        fmt::format("the partition is of {} points, but the problem has {}", parents.size(), size));
  }
  Partition parts{.part_of = std::vector<Index>(size)};
  for (Index client = 0; client < size; ++client) {
    if (parents[client] != problem.clients.point(client)) continue;
    parts.part_of[client] = static_cast<Index>(parts.size());
    parts.representatives.push_back(client);
  }
  for (Index client = 0; client < size; ++client) {
    const Index parent = client_at(problem, parents[client]);
    if (parents[parent] != parents[client]) {
      throw InputError(fmt::format("the representative {} is not in its own part", parents[client]));
    }
    parts.part_of[client] = parts.part_of[parent];
  }
  return parts;
}

Cut cut_from(const Problem& problem, const Inequality& inequality) {
  // Beyond this the LP solver's errors are above one unit.
  constexpr Weight kLargestCoefficient = Weight{1} << 40;
  if (inequality.coefficients.size() != inequality.terms.size()) {
    throw InputError("a cut needs one coefficient for each of its points");
  }
  // The LP solver takes no variable twice in a row.
  std::map<std::pair<Index, std::size_t>, Weight> sums;
  for (std::size_t i = 0; i < inequality.terms.size(); ++i) {
    const auto [point, ball_class] = inequality.terms[i];
    const Weight coefficient = inequality.coefficients[i];
    check_class(problem, ball_class);
    Weight& sum = sums[{client_at(problem, point), ball_class}];
    if (coefficient < 0 || coefficient > kLargestCoefficient - sum) {
      throw InputError(fmt::format("a cut's coefficients must be from 0 to 2^40, but the point {} has {}",
                                   point, coefficient));
    }
    sum += coefficient;
  }
  Cut cut{.limit = inequality.limit};
  for (const auto& [variable, sum] : sums) {
    if (sum > 0) cut.terms.push_back({variable.first, variable.second, sum});
  }
  return cut;
}

Centers checked_centers(const Stage& stage, Centers centers) {
  const Problem& problem = stage.problem;
  std::set<Center> seen;
  std::erase_if(centers, [&](const Center& center) { return !seen.insert(center).second; });
  std::vector<std::size_t> used(problem.balls.size());
  for (const auto [point, ball_class] : centers) {
    if (ball_class >= used.size()) {
      fail_at(stage, fmt::format("a center has the class {}, but the problem has {}, numbered from 0",
                                 ball_class, used.size()));
    }
    if (point >= problem.space().size() || !(problem.balls[ball_class].sites->position_of(point) ||
                                             problem.clients.points().position_of(point))) {
      fail_at(stage, fmt::format("the center {} is neither a point nor a site of the problem", point));
    }
    ++used[ball_class];
  }
  for (std::size_t i = 0; i < used.size(); ++i) {
    if (used[i] <= problem.balls[i].count) continue;
    fail_at(stage, fmt::format("there are {} centers of class {}, whose count is {}", used[i], i,
                               problem.balls[i].count));
  }
  return centers;
}

void fail_at(const Stage& stage, const std::string& cause) {
  throw InputError(fmt::format("at the dilation {}: {}", stage.dilation, cause));
}

}  // namespace nukc::parts
