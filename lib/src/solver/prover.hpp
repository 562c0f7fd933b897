#pragma once

#include "bound/lagrangian_bound.hpp"
#include "exact/decision.hpp"

namespace nukc {

/// Works from below. It shares its effort between the proof that nothing beats the best solution, which is
/// all or nothing, and bounds that come by degrees: first the LP's, then exact decisions inside the gap.
/// In a problem with a budget, its dilations and bounds are budgets.
class Prover {
 public:
  struct Parameters {
    /// The proof's share of the effort.
    double proof_share;

    /// No decision is begun whose model would have more entries.
    double most_entries;
  };

  /// `problem` must outlive it, and it must stay on one thread.
  Prover(const Problem& problem, double lower_bound, Parameters parameters);

  [[nodiscard]] double lower_bound() const { return lower_bound_; }

  /// Why it can do no more; empty while it can.
  [[nodiscard]] const std::string& obstacle() const { return obstacle_; }

  /// Takes the best dilation so far, and the points that the search has found hard to cover below it.
  void aim_at(double dilation, std::vector<Index> hard_points);

  /// Does a little work, and now and then comes upon a better solution. Needs a gap and no obstacle.
  std::optional<Centers> advance(Context& context);

 private:
  /// Whether any solution reaches a value.
  struct Question {
    Question(const Problem& problem, double asked, const std::vector<Index>& core, const Context& context);

    double value;
    Decision decision;
  };

  [[nodiscard]] bool model_would_be_large() const;
  [[nodiscard]] double model_entries(double dilation) const;
  [[nodiscard]] bool proof_is_due() const;
  std::optional<Centers> advance_decision(std::optional<Question>& question, double value, Context& context);
  void take_refutation(double value);
  void give_up_deciding(const char* reason);

  const Problem& problem_;
  Parameters parameters_;
  double lower_bound_;
  double upper_bound_ = kInfinity;
  std::vector<Index> core_;

  /// Until it is exhausted or fails.
  std::optional<LagrangianBound> relaxation_;
  std::optional<Question> proof_;
  std::optional<Question> step_;
  bool decisions_failed_ = false;
  std::string obstacle_;

  double proof_work_ = 0;
  double bound_work_ = 0;
};

}  // namespace nukc
