#pragma once

#include <memory>

#include "core/probe.hpp"
#include "search/descent.hpp"

namespace nukc {

/// The time limit of an algorithm that might otherwise never end.
inline constexpr double kDefaultSeconds = 10;

/// Improves a solution for as long as it is called. A small problem gets one descent on all its sites. A
/// large one gets short descents on samples: sites from everywhere to find an arrangement, then ever nearer
/// the centers.
class LocalSearch {
 public:
  /// `problem` must outlive it.
  LocalSearch(const Problem& problem, Incumbent start, std::uint64_t seed);

  [[nodiscard]] const Incumbent& best() const { return best_; }
  [[nodiscard]] std::uint64_t steps_in_vain() const { return steps_in_vain_; }

  /// See Descent::hard_points(). Some may be listed twice.
  [[nodiscard]] std::vector<Index> hard_points() const;

  /// Does a little work. True if best() has improved. Needs a dilation above 0.
  bool advance(Context& context);

  /// Brings best() up to date with the sample at hand. True if it has improved.
  bool settle(const Context& context);

  /// Goes on from a better solution that was found elsewhere.
  void adopt(Incumbent better);

 private:
  void begin_stage(const Context& context);
  bool take_stage_result(const Context& context);
  [[nodiscard]] bool is_first_stage() const;

  const Problem& problem_;
  bool sampled_;
  Random random_;
  Incumbent best_;
  std::uint64_t steps_in_vain_ = 0;
  std::shared_ptr<const Space> sketch_;
  std::unique_ptr<Descent> descent_;

  /// The solution that the current series of samples refines, and how far that has come.
  Incumbent trial_;
  std::size_t stage_ = 0;
  std::vector<Index> hard_in_first_stage_;

  /// The work since a stage was last measured on all clients, and what that took.
  std::uint64_t unshown_work_ = 0;
  std::uint64_t showing_work_ = 0;
};

/// The algorithm `local-search`.
Answer local_search(const Problem& problem, Context& context);

/// Spends the balls that `answer` leaves unused, and improves it by local search. Its bound and factor stay.
void polish(const Problem& problem, Answer& answer, Context& context);

}  // namespace nukc
