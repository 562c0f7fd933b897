#pragma once

#include "bound/packing.hpp"
#include "bound/schedule.hpp"
#include "bound/separation.hpp"

namespace nukc {

/// Raises a lower bound toward the threshold of the coverage LP, in rounds. A round seeks prices on the
/// working sets at one dilation and sets them against all sites. That may refute the dilation; it also shows
/// the sites and the clients that the working sets lack, and which dilation to try next.
class LagrangianBound {
 public:
  /// `problem` has unscaled radii, and must outlive it.
  LagrangianBound(const Problem& problem, const BoundParameters& parameters);

  /// Whether the LP has given what it can.
  [[nodiscard]] bool exhausted() const { return schedule_.exhausted(); }

  /// Does a little work on a dilation from `lower` to below `upper`, which is finite, and returns it if it is
  /// refuted. Of the clients among `hard_points`, the first that are new to it become rows. In a problem with
  /// a budget all three are budgets.
  std::optional<double> advance(double lower, double upper, std::span<const Index> hard_points,
                                Context& context);

 private:
  struct Round {
    double dilation;
    Schedule::Outcome outcome;
    Packing packing;
    PriceAscent ascent;
    std::uint64_t work = 0;
  };

  void begin_round(double lower, double upper, std::span<const Index> hard_points, const Context& context);
  double next_dilation(double lower, double upper);
  void choose_all_sites(double dilation, const Context& context);
  void take_hard_points(std::span<const Index> hard_points);
  CoverMatrix build_matrix(double dilation, double kept_dilation, const Context& context);
  double measure_dimension(double dilation, const Context& context);
  [[nodiscard]] bool wants_a_step() const;
  std::optional<double> end_round(double lower, double upper, const Context& context);
  std::optional<double> highest_refuted_budget(const Certificate& certificate, double lower, double upper);
  void drop_rows(const std::function<bool(Index)>& drops);
  [[nodiscard]] bool wants_rows() const;
  [[nodiscard]] std::size_t rows_per_round() const;

  /// Its sites may be groups.
  Problem problem_;
  BoundParameters parameters_;
  Schedule schedule_;
  Neighborhoods neighborhoods_;
  WorkingClients rows_;
  std::vector<WorkingSites> sites_;
  Separation separation_;

  /// By client, whether it has come as a hard point.
  std::vector<bool> suggested_;

  /// By row, where the last ascent ended.
  std::vector<float> prices_;
  std::optional<Round> round_;

  /// The work between the last ascent and this one.
  std::uint64_t overhead_ = 0;

  /// See BoundParameters::most_lead.
  double lead_ = parameters_.most_lead;
};

}  // namespace nukc
