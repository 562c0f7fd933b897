#include "solver/search_threads.hpp"

#include "util/parallel.hpp"
#include "util/random.hpp"

namespace nukc {

SearchThreads::SearchThreads(const Problem& problem, const Start& start, unsigned count, Board& board,
                             const Context& context) {
  const auto search = [this, &board](Searcher* searcher, bool posts) {
    try {
      while (!stopped_ && !searcher->has_ended() && !board.is_settled()) {
        searcher->work_with(board);
        if (posts && !searcher->has_ended() && searcher->search().is_warm()) {
          board.post_hard_points(searcher->search().hard_points());
        }
      }
    } catch (const std::bad_alloc&) {
      return;
    }
  };
  try {
    for (unsigned i = 0; i < count; ++i) {
      Searcher& searcher = searchers_.emplace_back(problem, start, seed_of_search(context, i + 1), context);
      searcher.context().stop_on(stopped_);
      threads_.push_back(std::async(kOnAThreadIfAny, search, &searcher, i == 0));
    }
  } catch (const std::bad_alloc&) {
    return;
  }
}

bool SearchThreads::are_running() const {
  return std::ranges::any_of(threads_, [](const std::future<void>& thread) {
    return thread.wait_for(std::chrono::seconds(0)) == std::future_status::timeout;
  });
}

std::uint64_t SearchThreads::stop() {
  stopped_ = true;
  for (std::future<void>& thread : std::exchange(threads_, {})) thread.get();
  std::uint64_t steps = 0;
  for (Searcher& searcher : searchers_) steps += searcher.context()[Counter::search_steps];
  searchers_.clear();
  return steps;
}

std::uint64_t seed_of_search(const Context& context, unsigned number) {
  return number == 0 ? context.options().seed : Random(context.options().seed).next() + number;
}

}  // namespace nukc
