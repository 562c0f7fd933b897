#include "solver/board.hpp"

#include <utility>

#include "util/numbers.hpp"

namespace nukc {

Board::Board(Incumbent best, double lower_bound, const Context& context, Reports reports)
    : context_(context),
      reports_(reports),
      centers_(std::move(best.centers)),
      upper_(best.dilation),
      lower_(lower_bound) {
  report();
}

Incumbent Board::best() const {
  const std::scoped_lock lock(mutex_);
  return {centers_, upper_};
}

void Board::offer(const Incumbent& solution) {
  const std::scoped_lock lock(mutex_);
  if (solution.dilation >= upper_) return;
  centers_ = Centers(solution.centers);
  upper_ = solution.dilation;
  report();
}

void Board::raise(double lower_bound) {
  const std::scoped_lock lock(mutex_);
  if (lower_bound <= lower_) return;
  lower_ = lower_bound;
  report();
}

void Board::post_hard_points(std::vector<Index> points) {
  const std::scoped_lock lock(mutex_);
  hard_points_ = std::move(points);
}

std::vector<Index> Board::take_hard_points() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(hard_points_, {});
}

void Board::report() const {
  if (reports_ == Reports::yes && upper_ < kInfinity) context_.report(upper_, lower_);
}

}  // namespace nukc
