#pragma once

#include "core/probe.hpp"
#include "solver/search_threads.hpp"

namespace nukc {

/// The threads of a run beside the caller's, and the board on which all post their results.
///
/// A run that ends on its own should give the same centers on any number of threads. So its further searches
/// get a board of their own, which counts only if a limit ends the run. A large problem with a time limit
/// will hardly end otherwise, and there all threads *run free* on one board.
class Team {
 public:
  /// The caller will keep `busy` threads busy itself, or one if they run free. The arguments must outlive it.
  Team(const Problem& problem, const Start& start, unsigned busy, Context& context);

  [[nodiscard]] Board& board() { return board_; }
  [[nodiscard]] bool runs_free() const { return free_ && threads_.are_running(); }

  /// Searches for a moment on a thread that has nothing else to do. One thread at a time.
  void fill_in();

  /// Stops the threads, and gives the centers and the bound.
  void conclude(Answer& answer);

 private:
  const Problem& problem_;
  const Start& start_;
  Context& context_;
  bool free_;
  Board board_;
  Board side_board_;
  std::optional<Searcher> filler_;
  SearchThreads threads_;
};

}  // namespace nukc
