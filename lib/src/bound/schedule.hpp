#pragma once

#include "bound/parameters.hpp"

namespace nukc {

/// Chooses the dilation and the power of each round of a LagrangianBound from how the last ones went.
class Schedule {
 public:
  struct Outcome {
    /// That of the certificate.
    double ratio = 0;

    /// The exponent by which balls grow with their radius, and so by which the ratio falls with the dilation.
    double dimension = 2;

    /// Whether the round had noticeably more rows than the one before.
    bool grown = false;
  };

  explicit Schedule(const BoundParameters& parameters)
      : parameters_(parameters), squarings_(parameters.first_squarings) {}

  /// Aims at the dilation where the last prices would just refute, from `lower` to below `upper`.
  double next_dilation(double lower, double upper);

  /// Doubles the power once a round gains less than smoothing costs.
  void record(const Outcome& outcome);

  /// Takes the ratio that the last prices have for the problem of the next round, where that is another one.
  void restate(double ratio) { promised_ = promise_of({ratio, last_.dimension}); }

  [[nodiscard]] int squarings() const { return squarings_; }

  /// As a share of the smallest ball's radius.
  [[nodiscard]] double cell_radius() const { return cell_radius_; }

  /// False while the rows at hand should first find their own threshold, which matters where new ones are
  /// costly.
  [[nodiscard]] bool needs_rows() const;
  [[nodiscard]] bool exhausted() const;

 private:
  [[nodiscard]] double follow_last_ratio(double lower);
  [[nodiscard]] double promise_of(const Outcome& outcome) const;

  BoundParameters parameters_;
  int squarings_;
  double cell_radius_ = parameters_.cell_radius;
  double dilation_ = 0;
  Outcome last_;

  /// The highest dilation that a round at this power has promised to refute.
  double promised_ = 0;

  /// Where the ratio jumps, the last failure on the same rows is a better guide. Each success moves it up.
  double failed_at_ = 0;
  double least_fall_ = 0;
  bool is_at_the_bound_ = false;
  int idle_rounds_ = 0;
  int rounds_on_these_rows_ = 0;
};

}  // namespace nukc
