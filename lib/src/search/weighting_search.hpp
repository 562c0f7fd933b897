#pragma once

#include <deque>

#include "search/placement.hpp"
#include "util/random.hpp"

namespace nukc {

/// Looks for a cover at one dilation, after Zhang, Lü, Su, Li, Fang and Ma (IJCAI 2020): move a ball onto a
/// random uncovered row by the best move that is not tabu, and raise the penalties of the rows that stay
/// uncovered.
///
/// With outliers some rows should stay uncovered. A move is then made only if it pays, a row that it does not
/// pay to cover gets a higher penalty for a while, and so the true weights always keep a say.
class WeightingSearch {
 public:
  WeightingSearch(const Problem& problem, const Centers& centers, double dilation, std::uint64_t seed);

  [[nodiscard]] const Placement& placement() const { return placement_; }
  [[nodiscard]] bool covers_its_rows() const { return placement_.uncovered_weight() <= spare_; }

  void add_row(Index client);
  void lower_dilation(double dilation, const Context& context);

  /// Needs an uncovered row.
  void step();

 private:
  using Penalty = Placement::Penalty;

  struct Move {
    Index ball = Placement::kNoBall;
    Index site = 0;
    Penalty profit = std::numeric_limits<Penalty>::min();
    std::uint64_t last_touched = 0;
  };

  [[nodiscard]] Move best_move_onto(Index row);
  void try_by_table(std::size_t ball_class, Move& best) const;
  void try_by_sums(std::size_t ball_class, Index cheapest, Move& best);
  void offer(Index ball, Index site, Penalty profit, Move& best) const;
  void make(Index ball, Index site, std::uint64_t tenure);
  void penalize_for_a_while(Index row);
  void exchange_classes();

  Placement placement_;
  Weight spare_;
  Random random_;
  std::uint64_t now_ = 0;
  std::uint64_t next_exchange_ = 0;

  /// The step until which each ball must stay, and each site must stay empty.
  std::vector<std::uint64_t> ball_tabu_;
  std::vector<std::vector<std::uint64_t>> site_tabu_;

  std::deque<Index> penalized_;
  std::size_t memory_ = 0;
  std::vector<Index> candidates_;
  std::vector<Penalty> sums_;
};

}  // namespace nukc
