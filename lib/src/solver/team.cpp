#include "solver/team.hpp"

#include <algorithm>
#include <thread>
#include "search/parameters.hpp"

namespace nukc {
namespace {

/// Up to about here, proofs of optimality are common.
constexpr std::size_t kMostPointsInStep = 5000;

/// What a search may take: its kept balls and masks, and its tables by point.
constexpr double kBytesPerSearch = 5e7;
constexpr double kSearchBytesPerPoint = 200;

/// As many as were asked for, or as fit.
unsigned threads_for(const Problem& problem, const Context& context) {
  const unsigned wanted = context.options().iterations ? 1 : context.options().threads;
  if (wanted <= 2) return wanted;
  const double kept = problem.clients.points().index().has_costly_balls() ? SearchParameters().kept_bytes : 0;
  const double each =
      kBytesPerSearch + 2 * kept + kSearchBytesPerPoint * static_cast<double>(problem.clients.size());
  return static_cast<unsigned>(std::clamp<double>(available_bytes() / each, 2, wanted));
}

unsigned threads_beside(unsigned busy, const Problem& problem, const Context& context) {
  const unsigned all = threads_for(problem, context);
  return all - std::min(all, busy);
}

}  // namespace

Team::Team(const Problem& problem, const Start& start, unsigned busy, Context& context)
    : problem_(problem),
      start_(start),
      context_(context),
      free_(problem.clients.size() > kMostPointsInStep && context.seconds_left() < kInfinity),
      board_(start.incumbent, start.lower_bound, context, Board::Reports::yes),
      side_board_(start.incumbent, start.lower_bound, context, Board::Reports::no),
      threads_(problem, start, threads_beside(free_ ? 1 : busy, problem, context),
               free_ ? board_ : side_board_, context) {}

void Team::fill_in() {
  Board& board = free_ ? board_ : side_board_;
  if (!filler_) {
    filler_.emplace(problem_, start_, seed_of_search(context_, context_.options().threads), context_);
  }
  if (filler_->has_ended() || board.is_settled()) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  } else {
    filler_->work_with(board);
  }
}

void Team::conclude(Answer& answer) {
  const std::uint64_t steps = threads_.stop() + (filler_ ? filler_->context()[Counter::search_steps] : 0);
  if (free_ || answer.cut_short) {
    context_.count(Counter::search_steps, steps);
    board_.offer(side_board_.best());
  }
  answer.centers = board_.best().centers;
  if (problem_.budget && board_.upper() == kInfinity) answer.centers.reset();
  answer.lower_bound = board_.lower();
}

}  // namespace nukc
