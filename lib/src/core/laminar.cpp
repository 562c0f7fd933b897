#include "core/laminar.hpp"

#include <algorithm>
#include <utility>

#include "core/trace.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// For each client, the position of the one site whose ball holds it, or the number of sites.
std::vector<Index> disjoint_balls(const PointSet& clients, const Balls& balls) {
  const auto none = static_cast<Index>(balls.sites->size());
  std::vector<Index> ball_of(clients.size(), none);
  for (Index site = 0; site < none; ++site) {
    clients.for_each_within((*balls.sites)[site], balls.radius, [&](Index client) {
      if (ball_of[client] != none) throw Undecided("two balls of a laminar instance overlap");
      ball_of[client] = site;
    });
  }
  return ball_of;
}

/// Fills `kept` with the points that the class admits. Returns each point's position there, or its size.
std::vector<Index> keep_admitted(const std::vector<Index>& points, const Balls& balls,
                                 std::vector<Index>& kept) {
  std::vector<Index> positions;
  for (const Index point : points) {
    const bool admitted = balls.admits(point);
    positions.push_back(admitted ? static_cast<Index>(kept.size()) : std::numeric_limits<Index>::max());
    if (admitted) kept.push_back(point);
  }
  for (Index& position : positions) position = std::min(position, static_cast<Index>(kept.size()));
  return positions;
}

/// One entry of the paper's global table: how the last group was used.
struct GroupUse {
  std::uint32_t open : 1 = 0;
  std::uint32_t small : 31 = 0;
};

}  // namespace

struct Laminar::Group {
  /// The paper's local table for one group, with its large ball open or closed: the small balls by falling
  /// gain. They are disjoint, so the best j are the first j.
  struct LocalTable {
    Weight base = 0;
    std::vector<std::pair<Weight, Index>> gains;

    void keep_best(std::size_t count) {
      std::ranges::stable_sort(gains, std::greater(), &std::pair<Weight, Index>::first);
      gains.resize(std::min(count, gains.size()));
    }
  };

  std::array<LocalTable, 2> by_openness;
};

Laminar Laminar::of_balls(const PointSet& clients, const Balls& large, const Balls& small) {
  Laminar laminar;
  laminar.large_centers_ = large.sites->points();
  laminar.small_centers_ = small.sites->points();
  laminar.large_of_client_ = disjoint_balls(clients, large);
  laminar.small_of_client_ = disjoint_balls(clients, small);
  const auto no_parent = static_cast<Index>(large.sites->size());
  laminar.parent_of_small_.assign(small.sites->size(), no_parent);
  for (Index client = 0; client < clients.size(); ++client) {
    const Index parent = laminar.large_of_client_[client];
    const Index child = laminar.small_of_client_[client];
    if (parent == no_parent || child == small.sites->size()) continue;
    const Index before = std::exchange(laminar.parent_of_small_[child], parent);
    if (before != no_parent && before != parent) throw Undecided("a small ball meets two large ones");
  }
  return laminar;
}

Laminar Laminar::of_stars(const PointSet& leaves, const Partition& stars, const Balls& large,
                          const Balls& small) {
  Laminar laminar;
  laminar.name_ = "stars";
  std::vector<Index> roots;
  roots.reserve(stars.representatives.size());
  for (const Index root : stars.representatives) roots.push_back(leaves[root]);
  const std::vector<Index> large_of_star = keep_admitted(roots, large, laminar.large_centers_);
  laminar.small_of_client_ = keep_admitted(leaves.points(), small, laminar.small_centers_);
  for (Index leaf = 0; leaf < leaves.size(); ++leaf) {
    laminar.large_of_client_.push_back(large_of_star[stars.part_of[leaf]]);
    if (laminar.small_of_client_[leaf] < laminar.small_centers_.size()) {
      laminar.parent_of_small_.push_back(laminar.large_of_client_.back());
    }
  }
  return laminar;
}

/// One group for each large ball, and a last one, with no large ball, for the small balls that meet none.
std::vector<Laminar::Group> Laminar::weigh(const Clients& clients, std::size_t small) const {
  const std::size_t loose = large_centers_.size();
  std::vector<Group> groups(loose + 1);
  std::vector<Weight> whole(small_centers_.size() + 1);
  std::vector<Weight> sticking_out(whole.size());
  for (Index client = 0; client < clients.size(); ++client) {
    const Weight weight = clients.weight(client);
    whole[small_of_client_[client]] += weight;
    if (large_of_client_[client] == loose) {
      sticking_out[small_of_client_[client]] += weight;
    } else {
      groups[large_of_client_[client]].by_openness[1].base += weight;
    }
  }
  for (Index child = 0; child < small_centers_.size(); ++child) {
    auto& [closed, open] = groups[parent_of_small_[child]].by_openness;
    if (whole[child] > 0) closed.gains.emplace_back(whole[child], small_centers_[child]);
    if (sticking_out[child] > 0) open.gains.emplace_back(sticking_out[child], small_centers_[child]);
  }
  for (Group& group : groups) {
    for (Group::LocalTable& table : group.by_openness) table.keep_best(small);
  }
  return groups;
}

Laminar::Choice Laminar::best(const Clients& clients, std::size_t large, std::size_t small,
                              const Context& context) const {
  large = std::min(large, large_centers_.size());
  small = std::min(small, small_centers_.size());
  const std::vector<Group> groups = weigh(clients, small);
  const std::size_t width = small + 1;
  const std::size_t budgets = (large + 1) * width;
  require_memory(static_cast<double>(budgets) * (groups.size() * sizeof(GroupUse) + 2 * sizeof(Weight)),
                 "the dynamic program");

  // most[a * width + b] is the most weight in the groups so far with at most a large and b small balls.
  std::vector<Weight> most(budgets);
  std::vector<std::vector<GroupUse>> uses(groups.size());
  for (std::size_t g = 0; g < groups.size(); ++g) {
    const std::vector<Weight> before = most;
    uses[g].resize(budgets);
    for (std::uint32_t open = 0; open <= (g < large_centers_.size() ? 1U : 0U); ++open) {
      const Group::LocalTable& local = groups[g].by_openness[open];
      Weight gain = local.base;
      for (std::uint32_t j = 0; j <= local.gains.size(); ++j) {
        context.check_time();
        work_done += budgets;
        if (j > 0) gain += local.gains[j - 1].first;
        for (std::size_t row = open * width; row < budgets; row += width) {
          for (std::size_t at = row + j; at < row + width; ++at) {
            const Weight weight = before[at - open * width - j] + gain;
            if (weight <= most[at]) continue;
            most[at] = weight;
            uses[g][at] = {open, j};
          }
        }
      }
    }
  }

  Choice choice{.weight = most.back()};
  for (std::size_t g = groups.size(), at = budgets - 1; g-- > 0;) {
    const GroupUse use = uses[g][at];
    if (use.open) choice.centers.push_back({large_centers_[g], 0});
    for (std::uint32_t j = 0; j < use.small; ++j) {
      choice.centers.push_back({groups[g].by_openness[use.open].gains[j].second, 1});
    }
    at -= use.open * width + use.small;
  }
  return choice;
}

std::optional<Centers> Laminar::cover(const Clients& clients, std::size_t large, std::size_t small,
                                      Weight required, const Context& context) const {
  Choice choice = best(clients, large, small, context);
  if (context.trace) context.trace->rounding(name_, choice.centers, choice.weight, required);
  if (choice.weight < required) return std::nullopt;
  return std::move(choice.centers);
}

}  // namespace nukc
