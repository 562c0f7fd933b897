#include "solver/searcher.hpp"

#include "util/work.hpp"

namespace nukc {

std::uint64_t Searcher::work(std::uint64_t amount, double lower_bound) {
  const WorkBudget budget(amount);
  const auto wanted = [&] {
    return search_->best().dilation > lower_bound && !context_.meets_target(search_->best().dilation);
  };
  try {
    while (!ended_ && !budget.spent() && wanted()) search_->advance(context_);
  } catch (const OutOfTime&) {
    ended_ = true;
  } catch (const std::bad_alloc&) {
    ended_ = true;
  }
  return budget.used();
}

void Searcher::work_with(Board& board) {
  constexpr std::uint64_t kMoment = 10'000'000;
  // Searches that share too early all end in the same local optimum.
  constexpr std::uint64_t kStepsOnItsOwnPerBall = 3000;
  work(kMoment, board.lower());
  board.offer(search_->best());
  const bool stalled = search_->steps_in_vain() > kStepsOnItsOwnPerBall * problem_.total_count();
  if (!ended_ && stalled && board.upper() < search_->best().dilation) search_->adopt(board.best());
}

}  // namespace nukc
