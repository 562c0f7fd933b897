#pragma once

#include "cover/evaluator.hpp"
#include "cover/neighborhoods.hpp"
#include "search/search_rows.hpp"
#include "search/weighting_search.hpp"

namespace nukc {

/// A point that a search has had to take into account, with the penalty that it got there, or 0.
struct HardPoint {
  Index point;
  Penalty penalty = 0;
};

/// Runs the weighting search at an *aim* below the best dilation so far, on a working set of the clients.
/// When the search covers those, a look at all clients either brings more in or lowers the aim. While those
/// looks cost more than the searching between them, the aim falls in large steps; later it stays just below
/// the best.
class Descent {
 public:
  /// `start` has a dilation above 0.
  Descent(Problem problem, Incumbent start, Neighborhoods neighborhoods, std::uint64_t seed);
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;

  /// Either begins the working set: with those of some points that are clients, or with cells of all clients.
  void begin_with(std::span<const HardPoint> hard_points, const Context& context);
  void begin_with(const Partition& cells, const Context& context);

  [[nodiscard]] const Incumbent& best() const { return best_; }
  [[nodiscard]] std::uint64_t steps_in_vain() const { return steps_in_vain_; }

  /// The working set, with the most recently needed first.
  [[nodiscard]] std::vector<HardPoint> hard_points() const;

  /// One step of the search, or one piece of other work. True if best() has improved. Needs a dilation above
  /// 0. After an exception only best() is of use.
  bool advance(Context& context);

 private:
  bool look_at_all_clients(const Context& context);
  void correct_working_set(std::span<const Served> listed, const Context& context);
  void set_aim(double step, const Context& context);
  void refresh_rows(const Context& context);
  void enter_new_rows(std::span<const Penalty> penalties, const Context& context);
  [[nodiscard]] std::vector<Index> rows_by_need() const;
  std::vector<Placement::Coverers> coverers_of(std::span<const Index> rows, const Context& context);

  Problem problem_;
  Incumbent best_;
  Evaluator evaluator_;
  Neighborhoods neighborhoods_;
  std::vector<MaskBuilder> builders_;
  WeightingSearch search_;
  SearchRows rows_;
  std::size_t most_rows_;

  /// How far below the best the aim is, as a share of it.
  double step_ = 0;
  double aim_;
  bool may_lengthen_step_ = true;
  std::uint64_t steps_in_vain_ = 0;

  // Since the aim was set.
  std::uint64_t searching_work_ = 0;
  std::uint64_t looking_work_ = 0;

  /// Rows are not narrowed each time the aim falls. These are the aim at which all were last found, the work
  /// that finding them takes, and the work since.
  double rows_aim_;
  std::uint64_t rows_work_ = 0;
  std::uint64_t work_since_refresh_ = 0;
};

}  // namespace nukc
