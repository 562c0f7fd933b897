#include "cli/hunt_summary.hpp"

#include <fmt/format.h>

#include <array>

#include "frontend/budget.hpp"
#include "options/options.hpp"
#include "util/json_text.hpp"
#include "util/numbers.hpp"
#include "util/text.hpp"

namespace nukc::cli {
namespace {

const char* goal_name(HuntGoal goal) {
  return std::array{"ratio", "versus", "cuts"}[static_cast<std::size_t>(goal)];
}

const char* space_name(const Instance& instance) {
  return std::array{"metric", "line", "plane"}[instance.metric().dimension()];
}

std::string claim_text(const OwnAlgorithm& own, const Finding& worst) {
  if (!own.claimed_factor) return "none; --factor states one";
  return fmt::format("the factor {} {}", *own.claimed_factor,
                     worst.refutes_claim   ? "fails"
                     : worst.fault.empty() ? "held on every instance tried, which proves nothing"
                                           : "needs a solution with true bounds");
}

std::string balls_text(const Instance& instance) {
  std::string text;
  for (const BallClass& balls : instance.classes()) {
    text += fmt::format("{} of radius {}, ", balls.count, balls.radius);
  }
  return text + io::counted(instance.outliers(), "outlier");
}

}  // namespace

std::string hunt_text(const HuntOptions& options, const HuntResult& result, const std::string& path) {
  const Finding& worst = *result.worst;
  std::string text;
  const auto row = [&](const char* name, const std::string& value) {
    text += fmt::format("{:<11}{}\n", name, value);
  };
  if (options.goal == HuntGoal::cuts) row("cuts", fmt::format("{}", worst.score));
  if (options.goal == HuntGoal::versus) {
    row("versus", fmt::format("{:.6g} times the dilation {:.6g} of {}", worst.score, worst.rival.dilation,
                              options.rival.algorithm));
  }
  row("ratio",
      worst.prey.dilation == kInfinity
          ? fmt::format("none (no solution, optimum {:.6g})", worst.optimum)
          : fmt::format("{:.6g} (dilation {:.6g}, optimum {:.6g})",
                        ratio_of(worst.prey.dilation, worst.optimum), worst.prey.dilation, worst.optimum));
  if (options.own) {
    row("claim", claim_text(*options.own, worst));
    row("balls", balls_text(worst.instance));
  } else {
    row("guarantee", worst.prey.guarantee ? fmt::format("{:.6g}", *worst.prey.guarantee) : "none");
  }
  row("instance", fmt::format("{} ({}), in {}", io::counted(worst.instance.size(), "point"),
                              space_name(worst.instance), io::printable(path)));
  row("search", fmt::format("{} in {:.1f} s", io::counted(result.iterations, "iteration"), result.seconds));
  row("replay", options.own
                    ? fmt::format("call it on that file with the seed {}", options.seed)
                    : fmt::format("nukc solve on that file with {}", options::as_flags(options.prey)));
  return text;
}

std::string hunt_json(const HuntOptions& options, const HuntResult& result, const std::string& path) {
  const Finding& worst = *result.worst;
  std::string json = R"({"format_version": 1)";
  const auto member = [&](const char* key, const std::string& value) {
    json += fmt::format(R"(, "{}": {})", key, value);
  };
  member("algorithm", io::json_string(options.own ? options.own->name : options.prey.algorithm));
  member("goal", io::json_string(goal_name(options.goal)));
  member("versus", options.goal == HuntGoal::versus ? io::json_string(options.rival.algorithm) : "null");
  member("score", io::json_number(worst.score));
  member("ratio", io::json_number(ratio_of(worst.prey.dilation, worst.optimum)));
  member("dilation", io::json_number(worst.prey.dilation));
  member("optimum", io::json_number(worst.optimum));
  member("guarantee", io::json_number(worst.prey.guarantee.value_or(kInfinity)));
  member("claimed_factor",
         io::json_number(options.own ? options.own->claimed_factor.value_or(kInfinity) : kInfinity));
  member("bug", worst.fault.empty() ? "null" : io::json_string(worst.fault));
  member("file", io::json_string(path));
  member("space", io::json_string(space_name(worst.instance)));
  member("n", std::to_string(worst.instance.size()));
  member("seed", std::to_string(options.seed));
  member("iterations", std::to_string(result.iterations));
  member("seconds", io::json_number(result.seconds));
  return json + ", " + io::json_budget(worst.instance) + "}\n";
}

}  // namespace nukc::cli
