#pragma once

#include <memory>

#include "search/start.hpp"

namespace nukc {

/// Improves a solution for as long as it is called.
class Search {
 public:
  Search() = default;
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  virtual ~Search() = default;

  [[nodiscard]] virtual const Incumbent& best() const = 0;
  [[nodiscard]] virtual std::uint64_t steps_in_vain() const = 0;

  /// False while its first answer on a sketch is still to come. A bound begun so far above the optimum would
  /// search balls that are much too large.
  [[nodiscard]] virtual bool is_warm() const = 0;

  /// The working set of clients, with the most recently needed first. Some may be listed twice, or be none.
  [[nodiscard]] virtual std::vector<Index> hard_points() const = 0;

  /// Does a little work. True if best() has improved, which must be above the start's lower bound. After an
  /// exception only best() is of use.
  virtual bool advance(Context& context) = 0;

  /// Brings best() up to date with a descent whose dilations are only estimates.
  virtual void settle(const Context& context) = 0;

  /// Goes on from a better solution that was found elsewhere.
  virtual void adopt(Incumbent better) = 0;
};

/// A LocalSearch, or a series of them for a problem with a budget. `problem` must outlive it.
std::unique_ptr<Search> make_search(const Problem& problem, const Start& start, std::uint64_t seed);

}  // namespace nukc
