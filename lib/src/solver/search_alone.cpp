#include "solver/solver.hpp"
#include "solver/team.hpp"

namespace nukc {
namespace {

/// Steps for each point without a gain after which a search gives up.
constexpr std::uint64_t kSearchPatience = 2000;
constexpr std::uint64_t kPolishPatience = 200;

/// Searches until the board is settled or a limit is met, or for `patience` steps without a gain.
void search_on(Search& search, Board& board, std::uint64_t patience, Context& context) {
  const SolveOptions& options = context.options();
  const std::uint64_t first_step = context[Counter::search_steps];
  const auto finished = [&] {
    if (board.is_settled()) return true;
    if (options.iterations) return context[Counter::search_steps] - first_step >= *options.iterations;
    return !options.target && search.steps_in_vain() >= patience;
  };
  while (!finished()) {
    if (search.advance(context)) board.offer(search.best());
  }
  search.settle(context);
}

/// No limit takes the centers of `start` away.
void improve(const Problem& problem, const Start& start, std::uint64_t patience_per_point, Answer& answer,
             Context& context) {
  answer.centers = start.incumbent.centers;
  answer.lower_bound = start.lower_bound;
  Team team(problem, start, 1, context);
  std::unique_ptr<Search> search;
  try {
    search = make_search(problem, start, seed_of_search(context, 0));
    search_on(*search, team.board(), patience_per_point * problem.clients.size(), context);
  } catch (const OutOfTime&) {
    answer.cut_short = true;
  } catch (const std::bad_alloc& failure) {
    answer.cut_short = true;
    answer.obstacle = explain(failure);
  }
  if (search) team.board().offer(search->best());
  team.conclude(answer);
}

/// The problem with its counts raised by the extra balls among `centers`.
Problem with_room_for(const Centers& centers, Problem problem) {
  std::vector<std::size_t> used(problem.balls.size());
  for (const Center& center : centers) {
    std::size_t& count = problem.balls[center.ball_class].count;
    count = std::max(count, ++used[center.ball_class]);
  }
  return problem;
}

void limit_time(Context& context) {
  if (!context.options().iterations) context.default_time_limit(kDefaultSeconds);
}

}  // namespace

Answer local_search(const Problem& problem, Context& context) {
  limit_time(context);
  Answer answer;
  improve(problem, first_solution(problem, context), kSearchPatience, answer, context);
  return answer;
}

void fill(const Problem& problem, Answer& answer, const Context& context) {
  try {
    answer.centers = filled(problem, answer.centers.value(), context);
  } catch (const OutOfTime&) {
    answer.cut_short = true;
  } catch (const std::bad_alloc& failure) {
    answer.cut_short = true;
    answer.obstacle = explain(failure);
  }
}

void polish(const Problem& problem, Answer& answer, Context& context) {
  limit_time(context);
  const Problem roomy = with_room_for(answer.centers.value(), problem);
  const double lower_bound = answer.lower_bound;
  try {
    Start start = completed(roomy, answer.centers.value(), context);
    // Extra balls can do better than the bound, which is for the counts as given.
    start.lower_bound = problem.budget || roomy.total_count() == problem.total_count() ? lower_bound : 0;
    improve(roomy, start, kPolishPatience, answer, context);
  } catch (const std::bad_alloc& failure) {
    answer.cut_short = true;
    answer.obstacle = explain(failure);
  }
  answer.lower_bound = std::max(answer.lower_bound, lower_bound);
}

}  // namespace nukc
