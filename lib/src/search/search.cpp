#include "search/search.hpp"

#include "search/budget_search.hpp"

namespace nukc {

std::unique_ptr<Search> make_search(const Problem& problem, const Start& start, std::uint64_t seed) {
  if (problem.budget) return std::make_unique<BudgetSearch>(problem, start, seed);
  return std::make_unique<LocalSearch>(problem, start, seed);
}

}  // namespace nukc
