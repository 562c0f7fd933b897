#pragma once

#include <cstddef>
#include <memory>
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

/// Cover all points but `outliers` with the balls of `classes`, centered on points. Cheap to copy.
class Instance {
 public:
  /// Classes come in any order, and keep it. `labels` is empty or names each point. Throws InputError.
  Instance(Metric metric, std::vector<BallClass> classes, std::size_t outliers = 0,
           std::vector<std::string> labels = {});

  [[nodiscard]] const Metric& metric() const { return metric_; }
  [[nodiscard]] std::size_t size() const { return metric_.size(); }
  [[nodiscard]] const std::vector<BallClass>& classes() const { return classes_; }
  [[nodiscard]] std::size_t outliers() const { return outliers_; }

  [[nodiscard]] bool has_labels() const { return !labels_->empty(); }

  /// The point's name, or its position where there are no names.
  [[nodiscard]] std::string label(Index point) const;

 private:
  Metric metric_;
  std::vector<BallClass> classes_;
  std::size_t outliers_;
  std::shared_ptr<const std::vector<std::string>> labels_;
};

/// One ball of a solution. `ball_class` is a position in Instance::classes().
struct Center {
  Index point = 0;
  std::size_t ball_class = 0;

  friend auto operator<=>(const Center&, const Center&) = default;
};

}  // namespace nukc
