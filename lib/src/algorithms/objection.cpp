#include "algorithms/objection.hpp"

#include <fmt/format.h>

#include "core/task.hpp"
#include "lp/master.hpp"

namespace nukc {
namespace {

bool has_fixed_of_another_radius(const Instance& instance) {
  const std::vector<BallClass>& classes = instance.classes();
  const auto placed = std::ranges::find_if(classes, [](const BallClass& balls) { return balls.count > 0; });
  return placed != classes.end() && std::ranges::any_of(instance.model().fixed, [&](const Center& center) {
           return classes[center.ball_class].radius != placed->radius;
         });
}

/// What an approximation algorithm cannot do for the instance.
std::string shortcoming(const Algorithm& algorithm, const Instance& instance) {
  constexpr const char* kSolvers = "auto, exact and local-search take any instance";
  constexpr const char* kOthers = "tree-branch, with a proven factor, and auto take any instance";
  if (instance.model().objective) {
    return fmt::format("makes the dilation least, and no count or outliers; {}", kSolvers);
  }
  if (Space::of(instance.metric()).has_two_sides()) {
    return fmt::format(
        "needs the distances between points, which costs and one-way distances do not give; {}", kSolvers);
  }
  if (const std::string reason = objection_to_setting(algorithm, setting_of(instance)); !reason.empty()) {
    return fmt::format("{}; {}", reason, kOthers);
  }
  if (!algorithm.probe && has_fixed_of_another_radius(instance)) {
    return "takes one radius, and a fixed center has another; hochbaum-shmoys takes fixed centers of any "
           "radius";
  }
  return {};
}

}  // namespace

FactorSetting setting_of(const Instance& instance) {
  const auto classes =
      std::ranges::count_if(instance.classes(), [](const BallClass& balls) { return balls.count > 0; });
  return {static_cast<std::size_t>(classes), instance.outliers() > 0, has_sites_apart(instance)};
}

std::string objection_to_setting(const Algorithm& algorithm, FactorSetting setting) {
  const char* with_outliers = setting.outliers ? " with outliers" : "";
  const std::size_t most = algorithm.most_classes(setting.outliers);
  if (setting.classes > most) {
    if (most == 0) return "takes no outliers";
    return fmt::format("takes at most {} {}{}, not {}", most, most == 1 ? "radius" : "radii", with_outliers,
                       setting.classes);
  }
  if (algorithm.worst_for && !algorithm.worst_for(setting)) {
    return fmt::format("has no proven factor for {} radii{} and sites apart from the points", setting.classes,
                       with_outliers);
  }
  return {};
}

std::string objection(const Algorithm& algorithm, const Instance& instance, const SolveOptions& options) {
  if (!algorithm.worst_for) {
    const bool takes_a_net = !instance.model().objective && !Space::of(instance.metric()).has_two_sides();
    if (!options.net || takes_a_net) return {};
    return algorithm.info.name +
           " takes no net with costs, one-way distances, or a count or outliers to be least";
  }
  if (const std::string reason = shortcoming(algorithm, instance); !reason.empty()) {
    return algorithm.info.name + " " + reason;
  }
  if (algorithm.info.uses_master && options.master == Master::ellipsoid &&
      instance.size() > kMostPointsForEllipsoid) {
    return fmt::format(
        "the ellipsoid master takes at most {} points, not {}; the simplex master has no such limit",
        kMostPointsForEllipsoid, instance.size());
  }
  return {};
}

}  // namespace nukc
