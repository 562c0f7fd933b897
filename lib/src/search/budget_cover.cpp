#include "search/budget_cover.hpp"

#include <queue>

#include "core/budget.hpp"
#include "core/partition.hpp"
#include "cover/evaluator.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// The sites are thinned so that weighing each once takes about this much work.
constexpr double kWorkForOffers = 5e7;

class BudgetCover {
 public:
  BudgetCover(const Problem& problem, const Context& context)
      : problem_(problem), context_(context), left_(problem.clients.weights()), used_(problem.balls.size()) {}

  Incumbent run(Centers given) {
    std::ranges::sort(given);
    given.erase(std::unique(given.begin(), given.end()), given.end());
    for (const Center& center : given) open(center);
    const std::optional<std::size_t> counted = problem_.budget.value().ball_class;
    for (std::size_t i = 0; i < used_.size(); ++i) {
      if (counted != i) spend(i, problem_.balls[i].count);
    }
    if (!counted) return {std::move(centers_), static_cast<double>(total_left_)};
    spend(*counted, std::numeric_limits<std::size_t>::max());
    return {std::move(centers_), is_done() ? static_cast<double>(used_[*counted]) : kInfinity};
  }

 private:
  [[nodiscard]] bool is_done() const {
    return total_left_ <= (problem_.budget->ball_class ? problem_.spare() : 0);
  }

  [[nodiscard]] Weight gain(Index site, double radius) const {
    context_.check_time();
    Weight sum = 0;
    problem_.clients.points().for_each_within(site, radius, [&](Index client) {
      sum += left_[client];
      ++work_done;
    });
    return sum;
  }

  void open(Center center) {
    context_.check_time();
    centers_.push_back(center);
    ++used_[center.ball_class];
    problem_.clients.points().for_each_within(
        center.point, problem_.balls[center.ball_class].radius,
        [&](Index client) { total_left_ -= std::exchange(left_[client], 0); });
  }

  [[nodiscard]] std::vector<Index> affordable_sites(const Balls& balls) const {
    constexpr std::size_t kMeasured = 16;
    const WorkBudget meter(0);
    const std::vector<Index> some = evenly_thinned(*balls.sites, kMeasured);
    for (const Index site : some) static_cast<void>(gain(site, balls.radius));
    const double each = 1 + static_cast<double>(meter.used()) / static_cast<double>(some.size());
    return evenly_thinned(*balls.sites, kMeasured + static_cast<std::size_t>(kWorkForOffers / each));
  }

  void spend(std::size_t ball_class, std::size_t count) {
    const Balls& balls = problem_.balls[ball_class];
    const auto wanted = [&] { return used_[ball_class] < count && !is_done(); };
    if (!wanted()) return;
    // A gain only falls, so an old one is an upper bound.
    std::priority_queue<std::pair<Weight, Index>> offers;
    const std::vector<Index> sites = affordable_sites(balls);
    for (const Index site : sites) offers.emplace(gain(site, balls.radius), site);
    while (wanted() && offers.top().first > 0) {
      const auto [promised, site] = offers.top();
      offers.pop();
      const Weight now = gain(site, balls.radius);
      if (now == promised) open({site, ball_class});
      offers.emplace(now == promised ? 0 : now, site);
    }
    if (!wanted() || sites.size() == balls.sites->size()) return;
    // The thinned sites reach no more.
    for (const Index client : by_falling({left_.begin(), left_.end()})) {
      if (left_[client] == 0 || !wanted()) continue;
      context_.check_time();
      const Index point = problem_.clients.point(client);
      if (!balls.admits(point)) continue;
      open({(*balls.sites)[nearest_member(*balls.sites, point, balls.radius).position], ball_class});
    }
  }

  const Problem& problem_;
  const Context& context_;
  std::vector<Weight> left_;
  Weight total_left_ = problem_.clients.total();
  std::vector<std::size_t> used_;
  Centers centers_;
};

/// For each client, the number of balls that hold it once they are some times as large.
class Holders {
 public:
  Holders(const Problem& problem, double dilation, const Centers& centers, const Context& context)
      : problem_(problem.scaled(dilation)), counts_(problem.clients.size()) {
    for (const Center& center : centers) {
      context.check_time();
      visit(center, [&](Index client) { ++counts_[client]; });
    }
  }

  [[nodiscard]] Weight held_alone(Center center) const {
    Weight weight = 0;
    visit(center,
          [&](Index client) { weight += counts_[client] == 1 ? problem_.clients.weight(client) : 0; });
    return weight;
  }

  void remove(Center center) {
    visit(center, [&](Index client) { --counts_[client]; });
  }

 private:
  template <class Visit>
  void visit(Center center, const Visit& each) const {
    problem_.clients.points().for_each_within(center.point, problem_.balls[center.ball_class].radius, each);
  }

  Problem problem_;
  std::vector<Index> counts_;
};

}  // namespace

Incumbent budget_cover(const Problem& problem, Centers centers, const Context& context) {
  return BudgetCover(problem, context).run(std::move(centers));
}

Problem beyond_the_budget(const Problem& problem, const Context& context) {
  std::vector<bool> is_beyond(problem.clients.size());
  for (const Served& client :
       from_every_site(problem, problem.budget.value().ball_class.value(), context).worst) {
    is_beyond[client.position] = client.stretch > 1;
  }
  Problem rest = with_budget(problem, 0);
  rest.clients = problem.clients.only([&](Index client) { return is_beyond[client]; });
  rest.required = rest.clients.total() - problem.spare();
  return rest;
}

Centers without_the_least_useful(const Problem& problem, std::size_t ball_class, Centers centers,
                                 const Context& context) {
  // A ball on an island holds little, but no neighbor can take its place. So where all must be covered, what
  // it holds alone among balls that are this much larger counts first.
  constexpr double kGrown = 1.5;
  Holders grown(problem, problem.spare() > 0 ? 1 : kGrown, centers, context);
  Holders own(problem, 1, centers, context);
  using Loss = std::tuple<Weight, Weight, Index>;
  const auto loss_at = [&](Index site) {
    context.check_time();
    return Loss{grown.held_alone({site, ball_class}), own.held_alone({site, ball_class}), site};
  };
  // A loss only rises, so an old one is a lower bound.
  std::priority_queue<Loss, std::vector<Loss>, std::greater<>> losses;
  std::erase_if(centers, [&](const Center& center) {
    if (center.ball_class == ball_class) losses.push(loss_at(center.point));
    return center.ball_class == ball_class;
  });
  while (losses.size() > problem.balls[ball_class].count) {
    const Loss least = losses.top();
    const Center center{std::get<Index>(least), ball_class};
    losses.pop();
    if (const Loss now = loss_at(center.point); now > least) {
      losses.push(now);
    } else {
      grown.remove(center);
      own.remove(center);
    }
  }
  for (; !losses.empty(); losses.pop()) centers.push_back({std::get<Index>(losses.top()), ball_class});
  return centers;
}

}  // namespace nukc
