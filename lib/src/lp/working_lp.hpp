#pragma once

#include <set>
#include <vector>

#include "lp/coverage.hpp"
#include "lp/linear_program.hpp"

namespace nukc {

/// The coverage LP of JRSS (LP1) on some of the clients and some of the centers. The other clients count as
/// covered.
///
/// Without cuts, only a client's total coverage matters, and it takes one variable and one row. With cuts it
/// is *split*: one of each for every class, and a row that keeps their sum at most 1.
class WorkingLp {
 public:
  WorkingLp(const Problem& problem, bool split);

  [[nodiscard]] bool is_split() const { return split_; }
  [[nodiscard]] bool has_client(Index client) const { return place_[client] != kAbsent; }
  [[nodiscard]] bool has_center(const Center& center) const { return known_.contains(center); }
  [[nodiscard]] std::size_t client_count() const { return clients_.size(); }
  [[nodiscard]] std::size_t center_count() const { return centers_.size(); }

  /// Each skips what is there already. A cut needs the split form, and unless it is a demand, a limit that is
  /// not negative.
  void add_client(Index client);
  void add_center(const Center& center);
  void add_cut(const Cut& cut);

  void solve(LinearProgram::Method method, Context& context);

  // The rest is about the last solution.

  /// With the absent clients' weight.
  [[nodiscard]] double value() const;

  /// What the open centers give every client, absent or not.
  [[nodiscard]] Coverage coverage() const;

  /// For each slot of `sites`, the dual values of the clients that the class's ball there holds.
  [[nodiscard]] std::vector<double> prices(std::size_t ball_class, const PointSet& sites,
                                           const Context& context) const;

  /// The price above which a center improves the solution.
  [[nodiscard]] double budget_price(std::size_t ball_class) const {
    return lp_.dual(static_cast<int>(ball_class));
  }

  /// The Lagrangian bound, without what the budgets can buy at the best prices. It holds for any dual values,
  /// so a refutation does not rest on the solver's accuracy.
  [[nodiscard]] double bound_before_centers() const;

  /// Drops clients and centers that have played no part for a while.
  void tidy();

  [[nodiscard]] LpStart start_for_next() const;

 private:
  static constexpr Index kAbsent = std::numeric_limits<Index>::max();

  /// The rows and the columns of a client follow each other.
  struct ClientEntry {
    Index client;
    int row;
    int column;
    int idle = 0;
    bool in_cut = false;
  };
  struct CenterEntry {
    Center center;
    int column;
    int idle = 0;
  };
  struct CutEntry {
    Cut cut;
    int row;
  };

  [[nodiscard]] int parts() const { return split_ ? static_cast<int>(problem_.balls.size()) : 1; }
  [[nodiscard]] int part_of(std::size_t ball_class) const {
    return split_ ? static_cast<int>(ball_class) : 0;
  }
  void renumber(const std::vector<int>& dropped_rows, const std::vector<int>& dropped_columns);

  const Problem& problem_;
  bool split_;
  LinearProgram lp_;
  std::vector<ClientEntry> clients_;
  std::vector<CenterEntry> centers_;
  std::vector<CutEntry> cuts_;
  std::vector<Index> client_points_;
  std::vector<Index> center_points_;
  std::vector<Index> place_;
  std::set<Center> known_;
  Weight absent_weight_;
};

}  // namespace nukc
