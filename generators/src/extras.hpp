// What any family's instance can be given afterwards: sites, weights, fixed centers, costs and an objective.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "generators/families.hpp"

namespace nukc::generators {

class Extras {
 public:
  /// Takes its own parameters out of `parameters`, and leaves what the family is to see. Throws InputError.
  explicit Extras(Parameters& parameters);

  /// Each extra draws from a stream of its own, so that a sweep over one leaves the others as they are.
  [[nodiscard]] Generated add_to(Generated plain, std::uint64_t seed) const;

 private:
  enum class Weights { unit, uniform, zipf };

  /// A number of points, or a percentage of them.
  struct Amount {
    double value = 0;
    bool is_percentage = false;

    static Amount parse(const std::string& text, const std::string& name);

    /// Rounded up, and at most all.
    [[nodiscard]] std::size_t of(std::size_t points) const;
  };

  void take_objective(Parameters& parameters);
  void take_outlier_weight(std::string& outliers);

  std::optional<Amount> sites_;
  Amount fixed_;
  Weights weights_ = Weights::unit;
  double asymmetry_ = 0;
  std::optional<Objective> objective_;

  /// The outliers as typed, where they count weight. The family sees them rounded down to whole points.
  std::optional<std::string> outlier_weight_;
};

}  // namespace nukc::generators
