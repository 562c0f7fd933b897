#pragma once

#include <deque>

#include "search/placement.hpp"
#include "util/random.hpp"

namespace nukc {

/// Looks for a cover of the working clients at one dilation, after Zhang, Lü, Su, Li, Fang and Ma (IJCAI
/// 2020): move a ball onto a random uncovered row by the best move that is not tabu, and raise the penalties
/// of the rows that stay uncovered.
///
/// With outliers some rows should stay uncovered. A move is then made only if it pays, a row that it does not
/// pay to cover gets a higher penalty for a while, and so the true weights always keep a say.
class WeightingSearch {
 public:
  /// `problem` must outlive it.
  WeightingSearch(const Problem& problem, const Centers& centers, std::uint64_t seed);

  [[nodiscard]] const Placement& placement() const { return placement_; }
  [[nodiscard]] bool covers_its_rows() const { return placement_.uncovered_weight() <= spare_; }

  /// The step at which the search last tried to cover a row, or else at which it was added.
  [[nodiscard]] std::uint64_t last_needed(Index row) const { return rows_[row].last_needed; }

  /// `penalty` is what an earlier search had given the client, or 0.
  void add_row(Weight weight, Penalty penalty, Placement::Coverers coverers);
  void set_weight(Index row, Weight weight);
  void narrow_row(Index row, Placement::Coverers coverers) {
    placement_.narrow_row(row, std::move(coverers));
  }

  /// Keeps only the given rows, in that order and with their penalties, but with new coverers.
  void replace_rows(std::span<const Index> kept, std::vector<Placement::Coverers> coverers);

  /// Tells it that the last cover was a success, so that it is in no need of a shake.
  void note_success();

  /// Needs an uncovered row.
  void step();

 private:
  struct Move {
    Index ball = kNoBall;
    Index site = 0;
    Penalty profit = -kMostPenalty;
  };
  struct RowState {
    Weight weight;
    std::uint64_t last_needed;
  };

  struct Raise {
    Index row;
    Penalty amount;
  };

  /// A ball that must stay, and the site that it has left, which must stay empty.
  struct Tabu {
    Index ball;
    Index site;
    std::uint64_t until;
  };

  [[nodiscard]] Penalty unit_for(Weight weight) const;
  [[nodiscard]] Move best_move_onto(Index row);
  [[nodiscard]] Index choose_site(std::size_t ball_class);
  [[nodiscard]] Index choose_ball(std::size_t ball_class, Index site, Penalty least_loss) const;
  void make(Index ball, Index site, std::uint64_t tenure);
  void lift_tabus(std::uint64_t before);
  void penalize_uncovered();
  void penalize_for_a_while(Index row);
  void exchange_classes();

  const Problem& problem_;
  Placement placement_;
  Weight spare_;
  Random random_;
  std::vector<RowState> rows_;
  std::uint64_t now_ = 0;
  std::uint64_t next_exchange_ = 0;

  /// The step of each ball's last move, and at which a ball last left each site.
  std::vector<std::uint64_t> ball_moved_;
  std::vector<std::vector<std::uint64_t>> site_left_;
  std::vector<Tabu> tabus_;

  /// With outliers, the rows whose penalties were raised, oldest first, and how many of those stay raised.
  std::deque<Raise> penalized_;
  std::size_t memory_ = 0;

  SiteMask best_sites_;
};

}  // namespace nukc
