#pragma once

#include <deque>
#include <future>

#include "solver/searcher.hpp"

namespace nukc {

/// Searches on threads of their own, each with another seed, which work with a board until it is settled. The
/// first posts its hard points there.
class SearchThreads {
 public:
  /// All arguments must outlive it.
  SearchThreads(const Problem& problem, const Start& start, unsigned count, Board& board,
                const Context& context);
  SearchThreads(const SearchThreads&) = delete;
  SearchThreads& operator=(const SearchThreads&) = delete;
  ~SearchThreads() { stopped_ = true; }

  /// Whether any is still at work. The system may have had no room for a thread.
  [[nodiscard]] bool are_running() const;

  /// Waits for them to stop, and passes on what they have thrown. Returns their steps.
  std::uint64_t stop();

 private:
  std::atomic<bool> stopped_ = false;
  std::deque<Searcher> searchers_;
  std::vector<std::future<void>> threads_;
};

/// The seed of the search with this number. That of the first is the run's own.
std::uint64_t seed_of_search(const Context& context, unsigned number);

}  // namespace nukc
