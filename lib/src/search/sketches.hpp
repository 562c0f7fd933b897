#pragma once

#include "cover/evaluator.hpp"
#include "search/working_problem.hpp"
#include "util/random.hpp"

namespace nukc {

/// Working problems for a large graph. Each lives on a sketch, whose terminals take the weight of the clients
/// nearest to them.
class Sketches {
 public:
  /// Both must outlive it.
  Sketches(const Problem& problem, Evaluator& evaluator) : problem_(problem), evaluator_(evaluator) {}

  /// With at least `size` terminals from everywhere, those in `more`, and all sites that the sketch has.
  /// Nothing if that is not much smaller than the graph.
  std::optional<WorkingProblem> coarse(std::size_t size, const Incumbent& incumbent, std::vector<Index> more,
                                       const Context& context);

  /// With the terminals of the last coarse one, those in `more`, and clients that a move could uncover. Its
  /// sites are within `scale` times the radius of a ball from its center.
  WorkingProblem around(const Incumbent& incumbent, double scale, std::vector<Index> more, Random& random,
                        const Context& context);

 private:
  void spread_terminals(std::size_t size, const Context& context);
  [[nodiscard]] WorkingProblem sketched(std::vector<Index> more, const Incumbent& incumbent,
                                        const Context& context) const;

  const Problem& problem_;
  Evaluator& evaluator_;
  std::vector<Index> terminals_;
};

/// A small partition of the clients, for a problem with outliers and costly rows; null if it has no outliers.
std::shared_ptr<const Partition> few_cells(const Problem& problem, const Context& context);

}  // namespace nukc
