#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "nukc/metric.hpp"

namespace nukc {

/// Up to `count` balls, each of radius `radius` times the dilation.
struct BallClass {
  double radius = 1;
  std::size_t count = 0;

  friend bool operator==(const BallClass&, const BallClass&) = default;
};

/// One ball of a solution. `point` is a position among the instance's sites, which are its points unless it
/// has others. `ball_class` is a position in Instance::classes().
struct Center {
  Index point = 0;
  std::size_t ball_class = 0;

  friend auto operator<=>(const Center&, const Center&) = default;
};

/// Asks for the fewest balls of one class, or for the fewest outliers, at a given dilation.
struct Objective {
  double dilation = 1;

  /// The class whose count is to be least; none for the outliers. The given count or outliers are ignored.
  std::optional<std::size_t> ball_class;

  friend bool operator==(const Objective&, const Objective&) = default;
};

/// What an instance may have beside a metric and its balls. A *place* is a position in the metric: the points
/// come first, and then any sites or fixed centers that are no points.
struct Model {
  /// The number of points. By default it is Metric::points().
  std::optional<std::size_t> points;

  /// Empty, or the name of each point.
  std::vector<std::string> labels;

  /// Empty, or a finite weight of at least 0 for each point. A point of weight 0 needs no covering.
  std::vector<double> weights;

  /// The weight that may stay uncovered; without weights, the number of points.
  double outliers = 0;

  /// The places where a center may go. If empty, they are the points, or for costs and one-way edges all
  /// places that are no points.
  std::vector<Index> sites;

  /// Centers that exist already and come on top of the counts. Here each `point` is a place.
  std::vector<Center> fixed;

  /// Each is empty, or has a name for each site or fixed center.
  std::vector<std::string> site_labels;
  std::vector<std::string> fixed_labels;

  /// Without one, the dilation is to be least.
  std::optional<Objective> objective;
};

/// Cover all points but the outliers with the balls of `classes`. Cheap to copy.
class Instance {
 public:
  /// Classes come in any order, and keep it. `labels` is empty or names each point. Throws InputError.
  Instance(Metric metric, std::vector<BallClass> classes, std::size_t outliers = 0,
           std::vector<std::string> labels = {});

  /// With weights, sites, fixed centers or another objective. Throws InputError.
  static Instance of(Metric metric, std::vector<BallClass> classes, Model model);

  [[nodiscard]] const Metric& metric() const { return metric_; }
  [[nodiscard]] const std::vector<BallClass>& classes() const { return classes_; }

  /// As given, with `points` and the sites of costs or one-way edges filled in.
  [[nodiscard]] const Model& model() const;

  /// The number of points.
  [[nodiscard]] std::size_t size() const { return size_; }

  /// The most points that may stay uncovered, not counting those of weight 0.
  [[nodiscard]] std::size_t outliers() const { return outliers_; }

  [[nodiscard]] bool has_labels() const { return !model().labels.empty(); }

  /// The point's name, or its position where there are no names.
  [[nodiscard]] std::string label(Index point) const;

  [[nodiscard]] std::size_t site_count() const;

  /// The place of a site, as Center::point counts them.
  [[nodiscard]] Index place_of_site(Index site) const;

  /// The name of a site or a fixed center; without one, that of the point on which it lies, or its position.
  [[nodiscard]] std::string site_label(Index site) const;
  [[nodiscard]] std::string fixed_label(std::size_t fixed) const;

 private:
  friend struct WholeWeights;
  struct Shared;

  Instance(Model model, Metric metric, std::vector<BallClass> classes);

  Metric metric_;
  std::vector<BallClass> classes_;
  std::size_t size_ = 0;
  std::size_t outliers_ = 0;
  std::shared_ptr<const Shared> shared_;
};

}  // namespace nukc
