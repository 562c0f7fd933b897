#include "hunt/scope.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/factors.hpp"
#include "nukc/error.hpp"

namespace nukc::generators {
namespace {

constexpr std::size_t kUsualHuntClasses = 3;

/// One that ignores outliers still gives solutions, so only the user can say that it takes them.
AlgorithmInfo info_of_own(const HuntOptions& options) {
  return {.name = options.own->name,
          .max_classes = AlgorithmInfo::kAnyNumber,
          .max_classes_with_outliers = options.outliers.value_or(false) ? AlgorithmInfo::kAnyNumber : 0};
}

std::vector<AlgorithmInfo> hunted_algorithms(const HuntOptions& options) {
  std::vector<AlgorithmInfo> hunted{options.own ? info_of_own(options) : algorithm_info(options.prey)};
  if (options.goal == HuntGoal::versus) hunted.push_back(algorithm_info(options.rival));
  if (options.goal == HuntGoal::cuts && !hunted[0].uses_master) {
    throw InputError(fmt::format("{} makes no cuts", hunted[0].name));
  }
  if (options.prey.master != Master::simplex && !hunted[0].uses_master) {
    throw InputError(fmt::format("{} has no master", hunted[0].name));
  }
  return hunted;
}

std::size_t hunted_classes(const HuntOptions& options, const std::vector<AlgorithmInfo>& hunted) {
  const bool with_outliers = options.outliers.value_or(false);
  std::size_t classes = options.classes.value_or(kUsualHuntClasses);
  if (classes < 1 || classes > HuntOptions::kMaxClasses) {
    throw InputError(fmt::format("a hunt takes 1 to {} classes, not {}", HuntOptions::kMaxClasses, classes));
  }
  for (const AlgorithmInfo& info : hunted) {
    const std::size_t most = with_outliers ? info.max_classes_with_outliers : info.max_classes;
    if (most == 0) throw InputError(fmt::format("{} takes no outliers", info.name));
    if (options.classes && classes > most) {
      throw InputError(fmt::format("{} takes at most {} {}{}", info.name, most,
                                   most == 1 ? "class" : "classes", with_outliers ? " with outliers" : ""));
    }
    classes = std::min(classes, most);
  }
  return classes;
}

}  // namespace

bool Scope::admits(std::size_t points, const std::vector<BallClass>& balls, std::size_t outliers) const {
  std::size_t total = 0;
  for (const BallClass& one : balls) {
    if (one.count == 0 || one.radius <= 0) return false;
    total += one.count;
  }
  return total <= kMaxBalls && outliers >= min_outliers && outliers <= max_outliers && points <= max_points &&
         points > total + outliers;
}

Scope scope_of(const HuntOptions& options) {
  const std::vector<AlgorithmInfo> hunted = hunted_algorithms(options);
  Scope scope{hunted_classes(options, hunted), options.max_points,
              options.outliers.value_or(false) ? 1U : 0U};
  const auto takes_outliers = [&](const AlgorithmInfo& info) {
    return info.max_classes_with_outliers >= scope.classes;
  };
  if (options.outliers.value_or(std::ranges::all_of(hunted, takes_outliers))) {
    scope.max_outliers = scope.max_points / 2;
  }

  const std::size_t least = scope.least_points();
  if (scope.max_points < least || scope.max_points > HuntOptions::kMaxPoints) {
    throw InputError(fmt::format("this hunt takes {} to {} points, not {}", least, HuntOptions::kMaxPoints,
                                 scope.max_points));
  }
  if (!options.time_limit && !options.iterations) {
    throw InputError("a hunt needs a limit on time or iterations");
  }
  if (options.time_limit && !(*options.time_limit > 0)) throw InputError("the time limit must be positive");
  if (options.iterations == 0U) throw InputError("the number of iterations must be positive");
  return scope;
}

}  // namespace nukc::generators
