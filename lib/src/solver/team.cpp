#include "solver/team.hpp"

#include <thread>

namespace nukc {
namespace {

/// Up to about here, proofs of optimality are common.
constexpr std::size_t kMostPointsInStep = 5000;

unsigned threads_for(const Context& context) {
  return context.options().iterations ? 1 : context.options().threads;
}

}  // namespace

Team::Team(const Problem& problem, const Start& start, unsigned busy, Context& context)
    : problem_(problem),
      start_(start),
      context_(context),
      free_(problem.clients.size() > kMostPointsInStep && context.seconds_left() < kInfinity),
      board_(start.incumbent, start.lower_bound, context, Board::Reports::yes),
      side_board_(start.incumbent, start.lower_bound, context, Board::Reports::no),
      threads_(problem, start, threads_for(context) - std::min(threads_for(context), free_ ? 1 : busy),
               free_ ? board_ : side_board_, context) {}

void Team::fill_in() {
  Board& board = free_ ? board_ : side_board_;
  if (!filler_)
    filler_.emplace(problem_, start_, seed_of_search(context_, context_.options().threads), context_);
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
  answer.lower_bound = board_.lower();
}

}  // namespace nukc
