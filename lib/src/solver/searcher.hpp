#pragma once

#include <string>

#include "search/search.hpp"
#include "solver/board.hpp"

namespace nukc {

/// A local search with a context of its own, so that it can work on any thread.
class Searcher {
 public:
  Searcher(const Problem& problem, const Start& start, std::uint64_t seed, const Context& context)
      : problem_(problem), context_(context.for_a_thread()), search_(make_search(problem, start, seed)) {}

  [[nodiscard]] Search& search() { return *search_; }
  [[nodiscard]] Context& context() { return context_; }

  /// Whether it has run out of time or memory.
  [[nodiscard]] bool has_ended() const { return ended_; }

  /// Searches for about this much work, or until `lower_bound` or the target is met. Returns the work done.
  std::uint64_t work(std::uint64_t amount, double lower_bound);

  /// Searches for a moment, and trades solutions with the board.
  void work_with(Board& board);

 private:
  const Problem& problem_;
  Context context_;
  std::unique_ptr<Search> search_;
  bool ended_ = false;
};

}  // namespace nukc
