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
    if (point >= instance.size()) {
      verdict.fault = fmt::format("there is no point {} among {}", point, instance.size());
    } else if (ball_class >= classes.size()) {
      verdict.fault = fmt::format("there is no class {} among {}", ball_class, classes.size());
    } else {
      ++verdict.used[ball_class];
    }
  }
  const auto above_count = [&](std::size_t i) {
    return verdict.used[i] - std::min(verdict.used[i], classes[i].count);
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

}  // namespace

Verification verify(const Instance& instance, const std::vector<Center>& centers) {
  return verify(instance, centers, 0);
}

Verification verify(const Instance& instance, const std::vector<Center>& centers, std::size_t extra_balls) {
  const bool is_solution = check_budgets(instance, centers, extra_balls).fault.empty();
  return verify_guessed(instance, centers,
                        is_solution ? guess_centers(instance, centers, false) : std::nullopt, extra_balls);
}

Verification verify_guessed(const Instance& instance, const std::vector<Center>& centers,
                            const std::optional<Guesses>& guesses, std::size_t extra_balls) {
  Verification verdict = check_budgets(instance, centers, extra_balls);
  if (!verdict.fault.empty()) return verdict;
  std::vector<double> stretches = large_vector<double>(instance.size());
  verdict.dilation = serve(instance, centers, false, guesses,
                           [&](Index point, const Service& service) { stretches[point] = service.stretch; });
  for (const double stretch : stretches) verdict.covered += is_covered(stretch, verdict.dilation) ? 1 : 0;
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
  const double dilation = serve(instance, centers, true, guess_centers(instance, centers, true),
                                [&](Index point, const Service& service) { services[point] = service; });
  std::vector<Assignment> assignments(instance.size());
  for (std::size_t point = 0; point < assignments.size(); ++point) {
    const Service& service = services[point];
    if (service.stretch < kInfinity) {
      assignments[point] = {service.by.center, service.by.distance, !is_covered(service.stretch, dilation)};
    }
  }
  return assignments;
}

}  // namespace nukc
