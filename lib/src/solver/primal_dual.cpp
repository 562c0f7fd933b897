#include <utility>

#include "core/budget.hpp"
#include "solver/prover.hpp"
#include "solver/solver.hpp"
#include "solver/team.hpp"
#include "util/parallel.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// How the effort is shared once the search has stalled.
struct Shares {
  double prover_per_search;
  Prover::Parameters prover;
};
constexpr Shares kExactShares{.prover_per_search = 3,
                              .prover = {.proof_share = 0.85, .most_entries = kInfinity}};

/// A larger model would take most of a gigabyte, and seldom be decided in time.
constexpr Shares kAutoShares{.prover_per_search = 1, .prover = {.proof_share = 0.5, .most_entries = 6e6}};

struct RoundParameters {
  /// Rounds grow with the run, so that a small instance is done at once and a large one is not held up by
  /// turns.
  double first_work_per_point = 1000;
  double growth = 0.1;
  double most_work = 2e8;

  /// The prover waits until the search has taken this many steps for each ball in vain, or for one long
  /// round.
  double steps_to_stall = 60;

  /// The search gets less the longer it finds nothing: half after this many steps for each point, and in the
  /// end this share.
  double steps_to_halve = 50;
  double least_search_share = 0.25;

  /// In a large graph the search has a sketch, but each row of the bound is a search of the whole.
  double prover_bonus_for_slow_balls = 2;
};
constexpr RoundParameters kRounds;

/// Closes the gap from two sides: local search from above, and a Prover from below. They work in rounds, and
/// see each other's results only between rounds, so the outcome is the same whether they take turns or run on
/// two threads. Where the team runs free, its threads do the searching and the prover never waits.
class PrimalDual {
 public:
  PrimalDual(const Problem& problem, const Start& start, Shares shares, Context& context)
      : problem_(problem),
        shares_(shares),
        context_(context),
        team_(problem, start, 2, context),
        board_(team_.board()),
        searcher_(problem, start, seed_of_search(context, 0), context),
        prover_(problem, start.lower_bound, shares.prover) {
    prover_.aim_at(board_.upper(), start.hard_points);
  }

  Answer run() {
    Answer answer;
    try {
      answer.cut_short = !play_to_the_end();
      answer.obstacle = prover_.obstacle();
    } catch (const std::bad_alloc& failure) {
      answer.cut_short = true;
      answer.obstacle = explain(failure);
    }
    team_.conclude(answer);
    if (board_.lower() >= board_.upper() && problem_.space().is_metric()) answer.factor = 1;
    return answer;
  }

 private:
  /// False if it has to stop before the gap is closed or the target met.
  bool play_to_the_end() {
    while (!board_.is_settled()) {
      // With no proof to come, only a time limit would ever end the search.
      const bool stuck =
          !prover_.obstacle().empty() && (searcher_.has_ended() || context_.seconds_left() == kInfinity);
      if (stuck || context_.out_of_time()) return false;
      team_.runs_free() ? work_freely() : play_round();
    }
    return true;
  }

  void work_freely() {
    constexpr std::uint64_t kMoment = 10'000'000;
    std::vector<Index> hard_points = board_.take_hard_points();
    warm_ = warm_ || !hard_points.empty();
    if (!warm_ || !prover_.obstacle().empty()) return team_.fill_in();
    prover_.aim_at(board_.upper(), std::move(hard_points));
    post(prove(WorkBudget(kMoment), board_.upper()));
  }

  void hand_out_work() {
    const auto points = static_cast<double>(problem_.clients.size());
    const auto in_vain = static_cast<double>(searcher_.search().steps_in_vain());
    const double round =
        std::min(kRounds.most_work, kRounds.first_work_per_point * points + kRounds.growth * total_work_);
    total_work_ += round;
    search_credit_ +=
        round * std::max(kRounds.least_search_share, 1 / (1 + in_vain / (kRounds.steps_to_halve * points)));
    const bool stalled = in_vain >= kRounds.steps_to_stall * static_cast<double>(problem_.total_count());
    if (searcher_.has_ended() ||
        (searcher_.search().is_warm() && (stalled || total_work_ >= kRounds.most_work))) {
      prover_credit_ += round * shares_.prover_per_search *
                        (problem_.has_slow_balls() ? kRounds.prover_bonus_for_slow_balls : 1);
    }
  }

  void play_round() {
    hand_out_work();
    const double upper = board_.upper();
    const double lower = board_.lower();
    const bool proving = prover_credit_ > 0;
    prover_.aim_at(
        upper, proving && !searcher_.has_ended() ? searcher_.search().hard_points() : std::vector<Index>());

    const bool together = context_.options().threads > 1 && proving;
    std::atomic<bool> proved = false;
    std::future<void> searching = std::async(together ? kOnAThreadIfAny : std::launch::deferred, [&] {
      search_credit_ -= static_cast<double>(
          searcher_.work(static_cast<std::uint64_t>(std::max(0.0, search_credit_)), lower));
      while (!proved) team_.fill_in();
    });
    const WorkBudget budget(static_cast<std::uint64_t>(std::max(0.0, prover_credit_)));
    std::optional<Centers> found;
    try {
      found = prove(budget, upper);
    } catch (...) {
      proved = true;
      throw;
    }
    proved = true;
    prover_credit_ -= static_cast<double>(budget.used());
    if (together || prover_.lower_bound() < upper) searching.get();
    context_.collect(searcher_.context());
    board_.offer(searcher_.search().best());
    post(std::move(found));
    if (board_.upper() < searcher_.search().best().dilation) searcher_.search().adopt(board_.best());
  }

  std::optional<Centers> prove(const WorkBudget& budget, double upper) {
    std::optional<Centers> found;
    try {
      while (!found && !budget.spent() && prover_.lower_bound() < upper && prover_.obstacle().empty()) {
        found = prover_.advance(context_);
      }
    } catch (const OutOfTime&) {
      return std::nullopt;
    }
    return found;
  }

  void post(std::optional<Centers> found) {
    board_.raise(prover_.lower_bound());
    if (found) board_.offer(completed(problem_, std::move(*found), context_).incumbent);
  }

  const Problem& problem_;
  Shares shares_;
  Context& context_;
  Team team_;
  Board& board_;
  Searcher searcher_;
  Prover prover_;

  /// See Search::is_warm().
  bool warm_ = !problem_.has_slow_balls();
  double total_work_ = 0;
  double search_credit_ = 0;
  double prover_credit_ = 0;
};

Answer close_the_gap(const Problem& problem, Shares shares, Context& context) {
  const Start start = first_solution(problem, context);
  // Effort and working sets go by the number of balls and outliers, so those should be about right.
  Problem sized = problem;
  if (sized.budget) set_budget(sized, std::max(1.0, start.incumbent.dilation));
  return PrimalDual(sized, start, shares, context).run();
}

}  // namespace

Answer exact(const Problem& problem, Context& context) {
  return close_the_gap(problem, kExactShares, context);
}

Answer automatic(const Problem& problem, Context& context) {
  context.default_time_limit(kDefaultSeconds);
  return close_the_gap(problem, kAutoShares, context);
}

}  // namespace nukc
