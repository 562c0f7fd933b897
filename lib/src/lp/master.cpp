#include "lp/master.hpp"

#include "core/trace.hpp"

namespace nukc {

std::optional<Coverage> CoverageMaster::propose() {
  std::optional<Coverage> coverage = next_proposal();
  if (context_.trace) context_.trace->lp(problem_, coverage, bound());
  // The first LP of a probe is its outermost, and the others are about smaller problems.
  const bool is_outermost = !context_.outer_lp || context_.outer_lp->origin == &problem_;
  if (coverage && context_.options().tighten && is_outermost) {
    context_.outer_lp = std::make_shared<LpSolution>(LpSolution{problem_, *coverage, &problem_});
  }
  return coverage;
}

}  // namespace nukc
