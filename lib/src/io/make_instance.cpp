// Joins a file's content with the radii, counts, outliers and objective that the options ask for.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "frontend/budget.hpp"
#include "frontend/dataset.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

Budget with_options(const Budget& file, const ReadOptions& options) {
  const auto chosen = [](const std::string& option, const std::string& given) {
    return option.empty() ? given : option;
  };
  Budget budget{chosen(options.radii, file.radii), chosen(options.counts, file.counts),
                options.cover.empty() ? chosen(options.outliers, file.outliers) : "",
                chosen(options.dilation, file.dilation)};
  // One count over a file's several radii asks for plain k-center.
  if (options.radii.empty() && !options.counts.empty() && split_list(budget.counts).size() == 1 &&
      split_list(budget.radii).size() > 1) {
    budget.radii.clear();
  }
  return budget;
}

/// A file's dilation lapses with its "min"; one that the user has typed does not.
std::optional<Objective> objective_of(const Budget& budget, bool dilation_is_typed) {
  const std::vector<std::string_view> counts = split_list(budget.counts);
  const std::size_t least = std::ranges::count_if(counts, is_min) + is_min(budget.outliers);
  if (least > 1) throw InputError("only one of the counts and the outliers can be min; give the others");
  if (least == 0) {
    if (!dilation_is_typed) return std::nullopt;
    throw InputError(
        "--dilation needs min as one count or as the outliers; to stop once a dilation is reached, pass "
        "--target");
  }
  if (budget.dilation.empty()) {
    throw InputError("min needs --dilation, the factor on the radii at which the fewest are sought");
  }
  Objective objective{parse_number(budget.dilation, "dilation")};
  if (objective.dilation < 0) throw InputError(fmt::format("dilation: {} is negative", budget.dilation));
  if (!is_min(budget.outliers)) objective.ball_class = std::ranges::find_if(counts, is_min) - counts.begin();
  return objective;
}

double outliers_of(const Budget& budget, const std::string& cover, const Model& model, std::size_t points) {
  if (is_min(budget.outliers)) return 0;
  if (model.weights.empty()) {
    return static_cast<double>(cover.empty() ? parse_outliers(budget.outliers, points)
                                             : parse_cover(cover, points));
  }
  // The extra bits keep the sum of many decimals within a rounding of the true one.
  const auto total = static_cast<double>(std::accumulate(model.weights.begin(), model.weights.end(), 0.0L));
  if (total == 0) return 0;
  return cover.empty() ? parse_outlier_weight(budget.outliers, total) : parse_cover_weight(cover, total);
}

void check_fixed_classes(const Dataset& data, std::size_t classes) {
  if (data.fixed_file.empty()) return;
  if (classes > 1 && !data.fixed_have_classes) {
    throw InputError(
        fmt::format("{}: with {} radii it needs a column 'class' that holds each center's position in "
                    "--radii, from 0",
                    data.fixed_file, classes));
  }
  const Model& model = data.model;
  for (std::size_t i = 0; i < model.fixed.size(); ++i) {
    if (model.fixed[i].ball_class < classes) continue;
    throw InputError(fmt::format(
        "{}: {} has the class {}, but a class is a position in --radii, from 0 to {}", data.fixed_file,
        model.fixed_labels.empty() ? fmt::format("center {}", i) : shown(model.fixed_labels[i]),
        model.fixed[i].ball_class, classes - 1));
  }
}

}  // namespace

Instance make_instance(Dataset& data, const ReadOptions& options) {
  if (!options.cover.empty() && !options.outliers.empty()) {
    throw InputError("--outliers and --cover exclude each other");
  }
  const Budget budget = with_options(data.budget, options);
  Model model = data.model;
  model.outliers = outliers_of(budget, options.cover, model, data.points());
  std::vector<BallClass> classes = parse_classes(budget.radii, without_min(budget.counts));
  model.objective = objective_of(budget, !options.dilation.empty());
  check_fixed_classes(data, classes.size());
  model.labels = std::move(data.labels);
  return Instance::of(*data.metric, std::move(classes), std::move(model));
}

}  // namespace nukc::io
