#pragma once

#include <vector>

#include "core/problem.hpp"
#include "search/move_scores.hpp"

namespace nukc {

/// Balls on sites, and *rows*: the working clients, each with a penalty and the sites that cover it. It keeps
/// the scores of all moves up to date. Sites are slots of their class's index.
class Placement {
 public:
  struct PlacedBall {
    Index ball_class;
    Index site;
  };

  struct Coverers {
    /// The sites that cover a row, by class.
    std::vector<SiteMask> sites;

    /// Whether a fixed ball does.
    bool fixed = false;
  };

  /// One ball for each of `centers`, which must lie on sites; a repeated one goes to a free site. `problem`
  /// must outlive it.
  Placement(const Problem& problem, const Centers& centers);

  [[nodiscard]] Centers centers() const;

  /// The balls of a class are those from first_ball(i) up to first_ball(i + 1).
  [[nodiscard]] const std::vector<PlacedBall>& balls() const { return balls_; }
  [[nodiscard]] Index first_ball(std::size_t ball_class) const { return first_ball_[ball_class]; }

  /// The class's site on a point, if it has one there with no ball.
  [[nodiscard]] std::optional<Index> free_site_on(std::size_t ball_class, Index point) const;

  [[nodiscard]] std::size_t row_count() const { return rows_.size(); }
  [[nodiscard]] const std::vector<Index>& uncovered() const { return uncovered_; }
  [[nodiscard]] Weight uncovered_weight() const { return uncovered_weight_; }
  [[nodiscard]] bool is_covered(Index row) const { return rows_[row].count > 0; }
  [[nodiscard]] Penalty penalty(Index row) const { return rows_[row].penalty; }
  [[nodiscard]] std::int64_t total_penalty() const { return total_penalty_; }
  [[nodiscard]] const SiteMask& sites_of(std::size_t ball_class, Index row) const {
    return classes_[ball_class].masks[row];
  }

  [[nodiscard]] std::span<const Penalty> losses() const { return losses_; }
  [[nodiscard]] std::span<const BlockScores> scores(std::size_t ball_class) const {
    return classes_[ball_class].scores;
  }

  /// Penalties must stay above 0, and their total below kMostPenalty.
  void add_row(Weight weight, Penalty penalty, Coverers coverers);
  void add_penalty(Index row, Penalty amount);
  void set_weight(Index row, Weight weight);
  void clear_rows();

  /// `coverers` must be among the row's present ones.
  void narrow_row(Index row, Coverers coverers);

  /// `site` must have no ball of that class.
  void move(Index ball, Index site);

  /// Spoils the scores of all moves of a ball, or to a site, or with `sign` −1 restores them.
  void forbid_ball(Index ball, int sign) { losses_[ball] += sign * kForbidden; }
  void forbid_site(std::size_t ball_class, Index site, int sign) {
    classes_[ball_class].scores[site / kBlockSize].gain[site % kBlockSize] -= sign * kForbidden;
  }

 private:
  struct Row {
    Weight weight;
    Penalty penalty;
    bool fixed;
    Index count = 0;
    Index ball_bits = 0;  ///< the exclusive or of the balls that cover it, which names a sole one
    Index place = 0;      ///< in uncovered_
  };
  struct ColumnEntry {
    Index row;
    std::uint16_t bits;
  };
  struct OfClass {
    std::vector<SiteMask> masks;                    ///< by row
    std::vector<std::vector<ColumnEntry>> columns;  ///< by block, in the order of the rows
    std::vector<BlockScores> scores;                ///< by block
    std::vector<std::uint16_t> occupied;            ///< by block
    std::vector<Index> ball_at;                     ///< by site
  };

  void occupy(Index ball, Index site);
  void list_rows(const OfClass& of_class, Index site, std::vector<Index>& rows) const;
  void recount(Index row);
  void enter(Index row);
  void withdraw(Index row);
  void score(Index row, Penalty amount);
  void toggle(Index row, Index ball, int change);

  const Problem& problem_;
  std::vector<PlacedBall> balls_;
  std::vector<Index> first_ball_;
  std::vector<Penalty> losses_;
  std::vector<OfClass> classes_;
  std::vector<Row> rows_;
  std::vector<Index> uncovered_;
  Weight uncovered_weight_ = 0;
  std::int64_t total_penalty_ = 0;

  // Scratch space of move().
  std::vector<Index> before_;
  std::vector<Index> after_;
  std::vector<std::uint8_t> marks_;
};

}  // namespace nukc
