#include "nukc/verify.hpp"

#include <fmt/format.h>

#include "nukc/error.hpp"
#include "util/memory.hpp"
#include "verify/serve.hpp"

namespace nukc {
namespace {

/// Fills in `used`, and `fault` if there is one.
Verification check_budgets(const Instance& instance, const std::vector<Center>& centers,
                           std::size_t extra_balls) {
  const std::vector<BallClass>& classes = instance.classes();
  Verification verdict{.used = std::vector<std::size_t>(classes.size())};
  for (const auto [point, ball_class] : centers) {
    if (point >= instance.site_count()) {
      verdict.fault =
          fmt::format("there is no {} {} among {}", instance.model().sites.empty() ? "point" : "site", point,
                      instance.site_count());
    } else if (ball_class >= classes.size()) {
      verdict.fault = fmt::format("there is no class {} among {}", ball_class, classes.size());
    } else {
      ++verdict.used[ball_class];
    }
  }
  const std::optional<Objective>& objective = instance.model().objective;
  const auto above_count = [&](std::size_t i) {
    return objective && objective->ball_class == i
               ? 0
               : verdict.used[i] - std::min(verdict.used[i], classes[i].count);
  };
  for (std::size_t i = 0; i < classes.size(); ++i) verdict.extra_balls += above_count(i);
  if (!verdict.fault.empty() || verdict.extra_balls <= extra_balls) return verdict;
  std::size_t first = 0;
  while (above_count(first) == 0) ++first;
  verdict.fault = fmt::format("class {} has {} centers, above its count of {}", first, verdict.used[first],
                              classes[first].count);
  if (extra_balls > 0) {
    verdict.fault +=
        fmt::format("; {} balls are extra in all, and {} may be", verdict.extra_balls, extra_balls);
  }
  return verdict;
}

bool is_covered(double stretch, double dilation) { return stretch <= dilation && stretch < kInfinity; }

/// The centers with their places, and then the fixed ones.
std::vector<Center> all_balls(const Instance& instance, std::vector<Center> centers) {
  for (Center& center : centers) center.point = instance.place_of_site(center.point);
  centers.insert(centers.end(), instance.model().fixed.begin(), instance.model().fixed.end());
  return centers;
}

void count_covered(const Instance& instance, const std::vector<double>& stretches, Verification& verdict) {
  const std::vector<double>& weights = instance.model().weights;
  // The extra digits keep a sum of decimals from showing its rounding.
  std::array<long double, 2> sums{};
  for (std::size_t point = 0; point < stretches.size(); ++point) {
    const std::size_t covered = is_covered(stretches[point], verdict.dilation) ? 1 : 0;
    verdict.covered += covered;
    if (!weights.empty()) sums[covered] += weights[point];
  }
  verdict.covered_weight = static_cast<double>(weights.empty() ? verdict.covered : sums[1]);
  verdict.outlier_weight =
      static_cast<double>(weights.empty() ? stretches.size() - verdict.covered : sums[0]);
}

}  // namespace

Verification verify(const Instance& instance, const std::vector<Center>& centers) {
  return verify(instance, centers, 0);
}

Verification verify(const Instance& instance, const std::vector<Center>& centers, std::size_t extra_balls) {
  const bool is_solution = check_budgets(instance, centers, extra_balls).fault.empty();
  return verify_guessed(
      instance, centers,
      is_solution ? guess_centers(instance, all_balls(instance, centers), false) : std::nullopt, extra_balls);
}

Verification verify_guessed(const Instance& instance, const std::vector<Center>& centers,
                            const std::optional<Guesses>& guesses, std::size_t extra_balls) {
  Verification verdict = check_budgets(instance, centers, extra_balls);
  if (!verdict.fault.empty()) return verdict;
  std::vector<double> stretches = large_vector<double>(instance.size());
  verdict.dilation = serve(instance, all_balls(instance, centers), false, guesses,
                           [&](Index point, const Service& service) { stretches[point] = service.stretch; });
  count_covered(instance, stretches, verdict);
  if (const std::optional<Objective>& objective = instance.model().objective;
      objective && verdict.dilation > objective->dilation) {
    verdict.fault = fmt::format("the dilation {} is above the {} that is asked for", verdict.dilation,
                                objective->dilation);
  }
  return verdict;
}

std::vector<Assignment> assign(const Instance& instance, const std::vector<Center>& centers) {
  return assign(instance, centers, 0);
}

std::vector<Assignment> assign(const Instance& instance, const std::vector<Center>& centers,
                               std::size_t extra_balls) {
  const Verification verdict = check_budgets(instance, centers, extra_balls);
  if (!verdict.fault.empty()) throw InputError(verdict.fault);
  std::vector<Service> services(instance.size());
  const std::vector<Center> balls = all_balls(instance, centers);
  const double dilation = serve(instance, balls, true, guess_centers(instance, balls, true),
                                [&](Index point, const Service& service) { services[point] = service; });
  std::vector<Assignment> assignments(instance.size());
  for (std::size_t point = 0; point < assignments.size(); ++point) {
    const Service& service = services[point];
    if (service.stretch < kInfinity) {
      const bool fixed = service.by.center >= centers.size();
      assignments[point] = {service.by.center - (fixed ? centers.size() : 0), service.by.distance,
                            !is_covered(service.stretch, dilation), fixed};
    }
  }
  return assignments;
}

}  // namespace nukc
