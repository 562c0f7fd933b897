#pragma once

#include "search/weighting_search.hpp"

namespace nukc {

/// Centers with their dilation, as the algorithms measure it.
struct Incumbent {
  Centers centers;
  double dilation;
};

/// A dilation above `limit` is given as infinite.
Incumbent measured(const Problem& problem, Centers centers, double limit, const Context& context);

/// The dilation at which any better solution covers.
double just_below(double dilation);

/// Some clients that `stretches` leave uncovered at `dilation` and that are not `known`: the worst, spread
/// out.
std::vector<Index> worst_served(const Problem& problem, const std::vector<double>& stretches, double dilation,
                                const std::vector<bool>& known);

/// Runs the weighting search just below the best dilation so far. The search sees only clients that some
/// solution has left uncovered; when it covers those, either more come in or the dilation falls.
class Descent {
 public:
  /// `start` has a dilation above 0.
  Descent(Problem problem, Incumbent start, std::uint64_t seed);

  [[nodiscard]] const Incumbent& best() const { return best_; }
  [[nodiscard]] std::uint64_t steps_in_vain() const { return steps_in_vain_; }

  /// The points that the search has had to take into account.
  [[nodiscard]] std::vector<Index> hard_points() const;

  /// One step of the search, or one look at all clients. True if best() has improved. Needs a dilation above
  /// 0.
  bool advance(Context& context);

 private:
  bool look_at_all_clients(const Context& context);

  Problem problem_;
  Incumbent best_;
  WeightingSearch search_;
  std::vector<bool> known_;
  std::uint64_t steps_in_vain_ = 0;
};

}  // namespace nukc
