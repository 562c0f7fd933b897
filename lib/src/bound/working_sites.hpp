#pragma once

#include <optional>

#include "cover/net.hpp"

namespace nukc {

/// The sites of one class on which a bound's prices are sought: all, or a net with the sites that have stood
/// in the way of a refutation.
class WorkingSites {
 public:
  /// Up to `most_whole` sites are never thinned.
  WorkingSites(SharedPoints all, std::size_t most_whole);

  /// A net has at most this spacing. Valid until the next call.
  const PointSet& choose(double spacing, const Context& context);
  [[nodiscard]] const PointSet& chosen() const { return *chosen_; }

  /// How far the chosen sites are from the others.
  [[nodiscard]] double spacing() const { return net_ ? net_->spacing() : 0; }

  /// Takes the values of all sites by slot, and remembers up to `most` more that beat the chosen ones.
  void learn(const std::vector<double>& values, std::size_t most);

 private:
  SharedPoints all_;
  SharedPoints chosen_;
  std::optional<Net> net_;

  /// Slots of `all_`.
  std::vector<Index> learned_;
};

}  // namespace nukc
