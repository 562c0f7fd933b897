#pragma once

#include <vector>

#include "core/context.hpp"

namespace nukc {

/// Tries to refute the coverage LP with no simplex, at a cost for each step that is linear in the balls'
/// boundaries.
///
/// Put a price on each client. If the prices add up to more than the balls can collect at their best sites,
/// plus what the outliers can take away, no solution exists; that needs no triangle inequality. To find such
/// prices, spread each budget over the sites by a high power of their takings, and raise the price of each
/// client that this leaves short of cover. That is a gradient step on a smoothed maximum; the steps have
/// momentum, and the power grows. They look at a sample of the sites, and only a refutation is checked
/// against all.
class DualAscent {
 public:
  /// What carries over between dilations for the same clients. Empty at first.
  struct Memory {
    std::vector<double> prices;
    std::vector<SharedPoints> site_samples;
  };

  /// Radii are scaled. `problem` and `memory` must outlive it.
  DualAscent(const Problem& problem, Memory& memory);

  /// `given_up` proves nothing, but the LP is then feasible or nearly so.
  enum class State : std::uint8_t { open, refuted, given_up };

  /// Does a little work.
  State advance(const Context& context);

 private:
  struct OfClass {
    std::vector<Hits> near;  ///< by client
    double best_takings = 0;
  };

  bool list_more_sites();
  std::vector<double> smoothed_cover();
  void move_prices(const std::vector<double>& cover, double mean_cover);
  [[nodiscard]] double surplus() const;
  bool refutes_on_all_sites(const Context& context);

  const Problem& problem_;
  std::vector<double>& prices_;
  std::vector<SharedPoints>& samples_;
  std::vector<double> momentum_;
  std::vector<OfClass> classes_;
  std::size_t listed_bytes_ = 0;
  std::size_t checked_bytes_ = 0;

  /// The power is 2 to this.
  int squarings_;
  int steps_ = 0;
  int misses_ = 0;
};

}  // namespace nukc
