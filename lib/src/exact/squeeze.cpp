#include "exact/squeeze.hpp"

#include <future>
#include <utility>

#include "exact/prover.hpp"
#include "search/local_search.hpp"
#include "search/start.hpp"
#include "util/parallel.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// How the effort is shared once the search has stalled.
struct Shares {
  double prover_per_search;
  double proof_in_prover;
};

/// The two sides work in rounds, and see each other's results only between rounds. So the outcome is the same
/// whether they take turns or run on two threads.
class Squeeze {
 public:
  Squeeze(const Problem& problem, Start start, Shares shares, Context& context)
      : problem_(problem),
        shares_(shares),
        context_(context),
        search_context_(context),
        search_(problem, std::move(start.incumbent), context.options().seed),
        prover_(problem, start.lower_bound, shares.proof_in_prover) {}

  Answer run() {
    Answer answer;
    try {
      answer.cut_short = !play_to_the_end();
      answer.obstacle = prover_.obstacle();
    } catch (const std::bad_alloc& failure) {
      answer.cut_short = true;
      answer.obstacle = explain(failure);
    }
    answer.centers = search_.best().centers;
    answer.lower_bound = prover_.lower_bound();
    if (is_closed() && problem_.space().is_metric()) answer.factor = 1;
    return answer;
  }

 private:
  [[nodiscard]] bool is_closed() const { return prover_.lower_bound() >= search_.best().dilation; }

  /// False if it has to stop before the gap is closed or the target met.
  bool play_to_the_end() {
    while (report(), !is_closed() && !context_.meets_target(search_.best().dilation)) {
      // With no proof to come, only a time limit would ever end the search.
      const bool stuck =
          !prover_.obstacle().empty() && (search_failed_ || context_.seconds_left() == kInfinity);
      if (stuck || context_.out_of_time()) return false;
      play_round();
    }
    return true;
  }

  void report() {
    const std::pair now(search_.best().dilation, prover_.lower_bound());
    if (now.first < kInfinity && std::exchange(reported_, now) != now) context_.report(now.first, now.second);
  }

  /// Rounds grow with the run, so that a small instance is done at once and a large one is not held up by
  /// turns. The prover waits until the search first stalls, and gains on it the longer the search finds
  /// nothing.
  void hand_out_work() {
    constexpr double kLongestRound = 2e8;
    const auto points = static_cast<double>(problem_.clients.size());
    const auto in_vain = static_cast<double>(search_.steps_in_vain());
    const double round = std::min(kLongestRound, 1000 * points + total_work_ / 10);
    total_work_ += round;
    search_credit_ += round / std::min(4.0, 1 + in_vain / (50 * points));
    const bool stalled = in_vain >= 20 * static_cast<double>(problem_.total_count()) || search_failed_;
    if (stalled || total_work_ >= kLongestRound) prover_credit_ += round * shares_.prover_per_search;
  }

  void play_round() {
    hand_out_work();
    prover_.aim_at(search_.best().dilation,
                   prover_credit_ > 0 ? search_.hard_points() : std::vector<Index>());

    const double upper = search_.best().dilation;
    const double lower = prover_.lower_bound();
    const bool together = context_.options().threads > 1 && prover_credit_ > 0 && search_credit_ > 0;
    std::future<void> searching =
        std::async(together ? kOnAThreadIfAny : std::launch::deferred, [&] { search(lower); });
    std::optional<Centers> found = prove(upper);
    if (together || prover_.lower_bound() < upper) searching.get();
    context_.collect(search_context_);
    if (!found) return;
    Incumbent other = farthest_first_start(problem_, std::move(*found), context_).incumbent;
    if (other.dilation < search_.best().dilation) search_.adopt(std::move(other));
  }

  void search(double lower) {
    const WorkBudget budget(static_cast<std::uint64_t>(std::max(0.0, search_credit_)));
    const auto wanted = [&] {
      return search_.best().dilation > lower && !context_.meets_target(search_.best().dilation);
    };
    try {
      while (!search_failed_ && !budget.spent() && wanted()) search_.advance(search_context_);
    } catch (const OutOfTime&) {
      return;
    } catch (const std::bad_alloc&) {
      search_failed_ = true;
    }
    search_credit_ -= static_cast<double>(budget.used());
  }

  std::optional<Centers> prove(double upper) {
    const WorkBudget budget(static_cast<std::uint64_t>(std::max(0.0, prover_credit_)));
    std::optional<Centers> found;
    try {
      while (!found && !budget.spent() && prover_.lower_bound() < upper && prover_.obstacle().empty()) {
        found = prover_.advance(context_);
      }
    } catch (const OutOfTime&) {
      return std::nullopt;
    }
    prover_credit_ -= static_cast<double>(budget.used());
    return found;
  }

  const Problem& problem_;
  Shares shares_;
  Context& context_;
  Context search_context_;
  LocalSearch search_;
  Prover prover_;
  std::pair<double, double> reported_{kInfinity, 0};
  bool search_failed_ = false;
  double total_work_ = 0;
  double search_credit_ = 0;
  double prover_credit_ = 0;
};

Answer squeeze(const Problem& problem, Shares shares, Context& context) {
  return Squeeze(problem, farthest_first_start(problem, {}, context), shares, context).run();
}

}  // namespace

Answer exact(const Problem& problem, Context& context) { return squeeze(problem, {3, 0.85}, context); }

Answer automatic(const Problem& problem, Context& context) {
  context.default_time_limit(kDefaultSeconds);
  return squeeze(problem, {1, 0.5}, context);
}

}  // namespace nukc
