#pragma once

#include <memory>

#include "core/measure.hpp"
#include "search/weighting_search.hpp"

namespace nukc {

/// The dilation at which any better solution covers.
double just_below(double dilation);

/// Some clients that `stretches` leave uncovered at `dilation` and that are not `known`: the worst, spread
/// out.
std::vector<Index> worst_served(const Problem& problem, const std::vector<double>& stretches, double dilation,
                                const std::vector<bool>& known);

/// Runs the weighting search below the best dilation so far. The search sees only clients that some solution
/// has left uncovered; when it covers those, a look at all clients either brings more in or lowers the aim.
/// While those looks cost more than the searching between them, the aim falls in strides; later it stays just
/// below the best.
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
  void shorten_stride(const Context& context);

  Problem problem_;
  Incumbent best_;
  double aim_;
  Random random_;
  std::unique_ptr<WeightingSearch> search_;
  std::vector<bool> known_;
  std::uint64_t steps_in_vain_ = 0;

  /// How far below the best the aim is set, as a share of it.
  double stride_ = 0;
  bool may_stride_ = true;

  // Since the aim was set.
  std::uint64_t searching_work_ = 0;
  std::uint64_t looking_work_ = 0;
};

}  // namespace nukc
