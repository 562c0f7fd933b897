#include "nukc/instance.hpp"

#include <fmt/format.h>

#include <numeric>

#include "metric/magnitudes.hpp"
#include "model/whole_weights.hpp"
#include "nukc/error.hpp"

namespace nukc {
namespace {

void check_classes(const std::vector<BallClass>& classes) {
  if (classes.empty()) throw InputError("there is no class of balls");
  for (const auto [radius, count] : classes) {
    if (radius != 0 && !(radius >= kLeastRadius && radius <= kLargestRadius)) {
      throw InputError(fmt::format("the radius {} is neither 0 nor between {} and {}", radius, kLeastRadius,
                                   kLargestRadius));
    }
  }
}

void check_length(std::size_t given, const char* what, std::size_t owners, const char* whose) {
  if (given != 0 && given != owners) {
    throw InputError(fmt::format("there are {} {} for {} {}", given, what, owners, whose));
  }
}

void check_class(std::size_t ball_class, std::size_t classes, std::string_view user) {
  if (ball_class >= classes) {
    throw InputError(
        fmt::format("{} has the class {}, but the classes are 0 to {}", user, ball_class, classes - 1));
  }
}

/// Fills in the points, and the sites of a metric with two sides.
void settle_places(const Metric& metric, std::size_t classes, Model& model) {
  const std::size_t points = model.points.emplace(model.points.value_or(metric.points()));
  if (points == 0 || points > metric.points()) {
    throw InputError(
        fmt::format("the metric has places for 1 to {} points, not {}", metric.points(), points));
  }
  const std::size_t first = metric.points() < metric.size() ? metric.points() : 0;
  if (first > 0 && model.sites.empty()) {
    model.sites.resize(metric.size() - first);
    std::iota(model.sites.begin(), model.sites.end(), first);
  }
  const auto check_place = [&](Index place, const char* kind, std::size_t position) {
    if (place >= first && place < metric.size()) return;
    throw InputError(fmt::format("{} {} is at place {}, outside {} to {}", kind, position, place, first,
                                 metric.size() - 1));
  };
  for (std::size_t i = 0; i < model.sites.size(); ++i) check_place(model.sites[i], "site", i);
  for (std::size_t i = 0; i < model.fixed.size(); ++i) {
    check_place(model.fixed[i].point, "fixed center", i);
    check_class(model.fixed[i].ball_class, classes, fmt::format("fixed center {}", i));
  }
  check_length(model.labels.size(), "labels", points, "points");
  check_length(model.site_labels.size(), "labels", model.sites.size(), "sites");
  check_length(model.fixed_labels.size(), "labels", model.fixed.size(), "fixed centers");
}

void check_weights(const Model& model, std::size_t points) {
  check_length(model.weights.size(), "weights", points, "points");
  for (std::size_t point = 0; point < model.weights.size(); ++point) {
    const double weight = model.weights[point];
    if (weight == 0 || (weight >= kLeastWeight && weight <= kLargestWeight)) continue;
    throw InputError(fmt::format("the weight {} of point {} is neither 0 nor between {} and {}", weight,
                                 model.labels.empty() ? std::to_string(point) : model.labels[point],
                                 kLeastWeight, kLargestWeight));
  }
  if (!(model.outliers >= 0)) {
    throw InputError(fmt::format("the outliers must be at least 0, not {}", model.outliers));
  }
  if (model.weights.empty() && model.outliers >= static_cast<double>(points)) {
    throw InputError(fmt::format("{} outliers leave none of the {} points to cover", model.outliers, points));
  }
}

void check_objective(const Objective& objective, std::size_t classes) {
  if (!(objective.dilation >= 0 && objective.dilation < kInfinity)) {
    throw InputError(fmt::format("the dilation must be finite and at least 0, not {}", objective.dilation));
  }
  if (objective.ball_class) check_class(*objective.ball_class, classes, "the objective");
}

WholeWeights whole_weights_of(const Model& model, std::size_t points) {
  const bool least = model.objective && !model.objective->ball_class;
  const double total = std::accumulate(model.weights.begin(), model.weights.end(), 0.0);
  if (!model.weights.empty() && total == 0) {
    throw InputError("all weights are 0, so there is nothing to cover");
  }
  const double outliers = model.weights.empty() ? model.outliers : std::min(model.outliers, 2 * total);
  WholeWeights whole =
      WholeWeights::make(model.weights, points, least ? std::nullopt : std::optional(outliers));
  if (whole.spare >= whole.total) {
    throw InputError(fmt::format("outliers of weight {} leave none of the total weight {:.15g} to cover",
                                 model.outliers, total));
  }
  return whole;
}

}  // namespace

struct Instance::Shared {
  Model model;
  WholeWeights weights;
};

const WholeWeights& WholeWeights::of(const Instance& instance) { return instance.shared_->weights; }

Instance::Instance(Metric metric, std::vector<BallClass> classes, std::size_t outliers,
                   std::vector<std::string> labels)
    : Instance({.labels = std::move(labels), .outliers = static_cast<double>(outliers)}, std::move(metric),
               std::move(classes)) {}

Instance Instance::of(Metric metric, std::vector<BallClass> classes, Model model) {
  return {std::move(model), std::move(metric), std::move(classes)};
}

Instance::Instance(Model model, Metric metric, std::vector<BallClass> classes)
    : metric_(std::move(metric)),
      classes_(std::move(classes)),
      size_(model.points.value_or(metric_.points())) {
  check_classes(classes_);
  settle_places(metric_, classes_.size(), model);
  if (const std::optional<Objective>& objective = model.objective) {
    check_objective(*objective, classes_.size());
    if (objective->ball_class) {
      classes_[*objective->ball_class].count = 0;
    } else {
      model.outliers = 0;
    }
  }
  check_weights(model, size_);
  WholeWeights weights = whole_weights_of(model, size_);
  outliers_ = weights.most_outliers;
  shared_ = std::make_shared<Shared>(Shared{std::move(model), std::move(weights)});
}

const Model& Instance::model() const { return shared_->model; }

std::string Instance::label(Index point) const {
  return has_labels() ? model().labels.at(point) : std::to_string(point);
}

std::size_t Instance::site_count() const { return model().sites.empty() ? size_ : model().sites.size(); }

Index Instance::place_of_site(Index site) const {
  return model().sites.empty() ? site : model().sites.at(site);
}

std::string Instance::site_label(Index site) const {
  if (!model().site_labels.empty()) return model().site_labels.at(site);
  const Index place = place_of_site(site);
  return place < size_ ? label(place) : std::to_string(site);
}

std::string Instance::fixed_label(std::size_t fixed) const {
  if (!model().fixed_labels.empty()) return model().fixed_labels.at(fixed);
  const Index place = model().fixed.at(fixed).point;
  return place < size_ ? label(place) : std::to_string(fixed);
}

}  // namespace nukc
