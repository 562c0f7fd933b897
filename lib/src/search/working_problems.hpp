#pragma once

#include <map>

#include "cover/net.hpp"
#include "search/parameters.hpp"
#include "search/sketches.hpp"

namespace nukc {

/// Chooses the working sets for a search on a large problem.
class WorkingProblems {
 public:
  /// `problem` and `evaluator` must outlive it.
  WorkingProblems(const Problem& problem, const SearchParameters& parameters, Evaluator& evaluator)
      : problem_(problem), parameters_(parameters), sketches_(problem, evaluator) {}

  /// The whole problem, where that is not much larger than a net of `size` sites or where no net can stand
  /// for it. Otherwise the sites are such a net, with those of `incumbent`. A sketch keeps the `hard_points`.
  WorkingProblem coarse(std::size_t size, const Incumbent& incumbent, std::vector<Index> hard_points,
                        const Context& context);

  /// Some sites near each center: within `scale` times the radius of its ball. Follows a coarse one.
  WorkingProblem around(const Incumbent& incumbent, double scale, std::vector<Index> hard_points,
                        Random& random, const Context& context);

 private:
  [[nodiscard]] bool is_best_whole(std::size_t size) const;
  Net& net_of(const SharedPoints& set, std::size_t size, const Context& context);

  const Problem& problem_;
  SearchParameters parameters_;
  Sketches sketches_;
  bool is_sketched_ = false;
  std::map<SharedPoints, Net> nets_;
  std::shared_ptr<const Partition> cells_;
};

}  // namespace nukc
