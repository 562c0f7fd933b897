#pragma once

#include <limits>
#include <vector>

#include "search/cover_lists.hpp"

namespace nukc {

/// Balls on sites, a penalty on each row, and what it takes to score moving a ball: the penalty that each
/// site would newly cover (its gain), and that each ball covers alone (its loss). All are kept up to date
/// move by move.
class Placement {
 public:
  using Penalty = std::int64_t;
  static constexpr Index kNoBall = std::numeric_limits<Index>::max();

  struct Ball {
    std::size_t ball_class;
    Index site;
  };

  /// One ball for each of `centers`, which must lie on sites; a repeated one goes to a free site.
  Placement(const Problem& problem, const Centers& centers, double dilation);

  [[nodiscard]] const CoverLists& lists() const { return lists_; }
  [[nodiscard]] Centers centers() const;

  /// The balls of a class are those from first_ball(i) up to first_ball(i + 1).
  [[nodiscard]] const std::vector<Ball>& balls() const { return balls_; }
  [[nodiscard]] Index first_ball(std::size_t ball_class) const { return first_ball_[ball_class]; }
  [[nodiscard]] Index ball_at(std::size_t ball_class, Index site) const {
    return classes_[ball_class].ball_at[site];
  }

  [[nodiscard]] const std::vector<Index>& uncovered() const { return uncovered_; }
  [[nodiscard]] Weight uncovered_weight() const { return uncovered_weight_; }
  [[nodiscard]] Weight weight(Index row) const { return rows_[row].weight; }
  [[nodiscard]] Penalty penalty(Index row) const { return rows_[row].penalty; }

  [[nodiscard]] Penalty loss(Index ball) const { return loss_[ball]; }
  [[nodiscard]] const std::vector<Penalty>& gains(std::size_t ball_class) const {
    return classes_[ball_class].gain;
  }

  /// By site, the part of a ball's loss that it would keep there. Held for classes with few balls; otherwise
  /// empty, and summed from sole_ball() when needed.
  [[nodiscard]] const std::vector<Penalty>& kept(Index ball) const { return kept_[ball]; }

  /// The one ball that covers a row, or the number of balls if there are none or several.
  [[nodiscard]] Index sole_ball(Index row) const { return rows_[row].sole; }

  void add_row(Index client, Penalty penalty);
  void lower_dilation(double dilation, const Context& context);
  void add_penalty(Index row, Penalty amount);

  /// `site` must have no ball of that class.
  void move(Index ball, Index site);

 private:
  struct Row {
    Penalty penalty;
    Weight weight;
    Index sole;
    Index count = 0;
    Index ball_bits = 0;  ///< the exclusive or of the balls that cover it
    Index place = 0;      ///< in uncovered_
  };
  struct OfClass {
    std::vector<Index> ball_at;
    std::vector<Penalty> gain;
  };

  void recount(Index row);
  void enter(Index row);
  void withdraw(Index row);
  void score(Index row, Penalty amount);
  void toggle(Index row, Index ball, int change);

  CoverLists lists_;
  std::vector<Ball> balls_;
  std::vector<Index> first_ball_;
  std::vector<OfClass> classes_;
  std::vector<Row> rows_;
  std::vector<Penalty> loss_;
  std::vector<std::vector<Penalty>> kept_;
  std::vector<Index> uncovered_;
  std::vector<std::uint8_t> marks_;
  Weight uncovered_weight_ = 0;
};

}  // namespace nukc
