#pragma once

#include "core/probe.hpp"
#include "cover/evaluator.hpp"
#include "exact/branch_and_bound.hpp"

namespace nukc {

/// Decides exactly whether a problem can be covered at one dilation, on any distances. It covers a *core* of
/// the clients from all sites; a refutation there is final, and a cover that misses other clients brings
/// those in.
class Decision {
 public:
  /// `problem` has unscaled radii. The core begins with the clients among the points of `core`.
  Decision(Problem problem, double dilation, const std::vector<Index>& core);
  Decision(const Decision&) = delete;
  Decision& operator=(const Decision&) = delete;

  /// Does a little work. After an exception the object is of no further use.
  Standing advance(Context& context);

  /// Once solved.
  [[nodiscard]] const Centers& solution() const { return tree_->solution(); }

 private:
  Problem problem_;
  double dilation_;
  Evaluator evaluator_;
  std::vector<Index> core_;
  std::vector<bool> in_core_;
  std::unique_ptr<BranchAndBound> tree_;
};

/// The probe of factor 1.
Verdict exact_probe(const Problem& problem, Context& context);

}  // namespace nukc
