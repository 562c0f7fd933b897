#include "nukc/instance.hpp"

#include <fmt/format.h>

#include "metric/magnitudes.hpp"
#include "nukc/error.hpp"

namespace nukc {

Instance::Instance(Metric metric, std::vector<BallClass> classes, std::size_t outliers,
                   std::vector<std::string> labels)
    : metric_(std::move(metric)),
      classes_(std::move(classes)),
      outliers_(outliers),
      labels_(std::make_shared<std::vector<std::string>>(std::move(labels))) {
  if (classes_.empty()) throw InputError("there is no class of balls");
  for (const auto [radius, count] : classes_) {
    if (radius != 0 && !(radius >= kLeastRadius && radius <= kLargestRadius)) {
      throw InputError(fmt::format("the radius {} is neither 0 nor between {} and {}", radius, kLeastRadius,
                                   kLargestRadius));
    }
  }
  if (outliers_ >= size()) {
    throw InputError(fmt::format("{} outliers leave none of the {} points to cover", outliers_, size()));
  }
  if (has_labels() && labels_->size() != size()) {
    throw InputError(fmt::format("there are {} labels for {} points", labels_->size(), size()));
  }
}

std::string Instance::label(Index point) const {
  return has_labels() ? labels_->at(point) : std::to_string(point);
}

}  // namespace nukc
