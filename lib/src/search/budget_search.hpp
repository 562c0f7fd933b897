#pragma once

#include "search/local_search.hpp"

namespace nukc {

/// Lowers a budget. Each *attempt* is a LocalSearch with a smaller one, which succeeds at a dilation of 1.
/// The step down grows while attempts are easy, and shrinks when one takes too long. The attempt just below
/// the best is never given up.
class BudgetSearch final : public Search {
 public:
  /// `problem` must outlive it.
  BudgetSearch(const Problem& problem, const Start& start, std::uint64_t seed);

  [[nodiscard]] const Incumbent& best() const override { return best_; }
  [[nodiscard]] std::uint64_t steps_in_vain() const override { return steps_in_vain_; }
  [[nodiscard]] bool is_warm() const override { return true; }
  [[nodiscard]] std::vector<Index> hard_points() const override;
  bool advance(Context& context) override;
  void settle(const Context& context) override;
  void adopt(Incumbent better) override;

 private:
  struct Attempt {
    Attempt(double aim, Problem at_aim) : budget(aim), problem(std::move(at_aim)) {}

    double budget;
    Problem problem;
    std::optional<LocalSearch> search;
    std::uint64_t work = 0;
  };

  void begin_attempt(const Context& context);
  void end_attempt(const Context& context);
  [[nodiscard]] double patience() const;

  const Problem& problem_;
  Random random_;
  Incumbent best_;
  std::vector<Index> hard_points_;
  std::optional<Attempt> attempt_;

  /// How far below the best the next budget is, as a share of it.
  double step_;
  std::uint64_t steps_in_vain_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace nukc
