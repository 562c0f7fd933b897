#pragma once

#include <memory>

#include "search/descent.hpp"
#include "search/search.hpp"
#include "search/working_problems.hpp"

namespace nukc {

/// Lowers the dilation. A small problem gets one descent on all its sites. In a
/// large one, a *coarse* descent on a net of sites looks for a good arrangement, and from time to time its
/// best is *refined* by short descents on sites ever nearer the centers. The net grows whenever it has no
/// more to give.
class LocalSearch final : public Search {
 public:
  /// `problem` must outlive it.
  LocalSearch(const Problem& problem, const Start& start, std::uint64_t seed,
              const SearchParameters& parameters = {});

  [[nodiscard]] const Incumbent& best() const override { return best_; }
  [[nodiscard]] std::uint64_t steps_in_vain() const override { return steps_in_vain_; }
  [[nodiscard]] bool is_warm() const override { return is_warm_; }
  [[nodiscard]] std::vector<Index> hard_points() const override;
  bool advance(Context& context) override;
  void settle(const Context& context) override;
  void adopt(Incumbent better) override;

 private:
  /// A descent on one working problem.
  struct Stage {
    WorkingProblem working;
    Descent descent;

    /// Since it began or was last resumed.
    std::uint64_t work = 0;
    std::uint64_t steps_in_vain = 0;

    Stage(WorkingProblem problem, const Incumbent& from, const SearchParameters& parameters,
          std::uint64_t seed, const Context& context);
  };

  std::unique_ptr<Stage> begin(WorkingProblem working, const Incumbent& from, const Context& context);
  void advance(Stage& stage, Context& context);
  Incumbent take_result(const Stage& stage, const Context& context);
  void begin_coarse(const Context& context);
  void advance_coarse(Context& context);
  void advance_refinement(Context& context);
  [[nodiscard]] std::vector<Index> carried_points() const;

  const Problem& problem_;
  SearchParameters parameters_;
  Random random_;
  Evaluator evaluator_;
  WorkingProblems working_problems_;
  Incumbent best_;
  std::uint64_t steps_in_vain_ = 0;
  bool is_warm_;

  /// The rows that the next descent takes over.
  std::vector<HardPoint> carried_;

  std::size_t net_size_;
  std::unique_ptr<Stage> coarse_;
  bool is_whole_ = false;
  Incumbent coarse_start_;
  std::uint64_t coarse_work_;

  /// The coarse dilation that was last refined.
  double refined_ = 0;

  /// The solution that is being refined, and how near its centers the sites are; 0 between refinements.
  std::unique_ptr<Stage> fine_;
  Incumbent trial_;
  double scale_ = 0;
};

}  // namespace nukc
