#include "bound/site_groups.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "core/partition.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

class GroupIndex final : public BallIndex {
 public:
  GroupIndex(SharedPoints sites, const Partition& groups) : sites_(std::move(sites)) {
    constexpr Index kNoSlot = std::numeric_limits<Index>::max();
    std::vector<Index> slot_of_group(groups.size(), kNoSlot);
    for (const Index site : sites_->index().layout()) {
      Index& slot = slot_of_group[groups.part_of[site]];
      if (slot == kNoSlot) {
        slot = static_cast<Index>(layout_.size());
        layout_.push_back(groups.part_of[site]);
      }
      group_slots_.push_back(slot);
    }
  }

  [[nodiscard]] std::span<const Index> layout() const override { return layout_; }
  [[nodiscard]] bool has_costly_balls() const override { return true; }

  void rough_neighbors(std::span<const Ball> balls, const RoughVisit& visit,
                       const Poll& poll) const override {
    constexpr float kUnseen = 2;
    std::vector<float> depths(layout_.size(), kUnseen);
    std::vector<RoughNeighbor> groups;
    const auto regroup = [&](std::size_t ball, std::span<const RoughNeighbor> members) {
      groups.clear();
      for (const auto [site, depth] : members) {
        const Index slot = group_slots_[site];
        if (depths[slot] == kUnseen) groups.push_back({slot, 0});
        depths[slot] = std::min(depths[slot], depth);
      }
      for (RoughNeighbor& group : groups) group.depth = std::exchange(depths[group.slot], kUnseen);
      work_done += 2 * members.size();
      visit(ball, groups);
    };
    sites_->index().rough_neighbors(balls, regroup, poll);
  }

  void hits(Index /*center*/, double /*radius*/, Hits& /*found*/) const override { refuse(); }
  void neighbors(Index /*center*/, double /*radius*/, std::vector<Neighbor>& /*found*/) const override {
    refuse();
  }
  [[nodiscard]] std::unique_ptr<Traversal> traverse() const override { refuse(); }

 private:
  [[noreturn]] static void refuse() { throw std::logic_error("groups of sites have no exact distances"); }

  SharedPoints sites_;
  std::vector<Index> layout_;

  /// By slot of the sites.
  std::vector<Index> group_slots_;
};

}  // namespace

SharedPoints group_sites(const SharedPoints& sites, double radius, const Context& context) {
  const std::span<const Index> layout = sites->index().layout();
  const Partition groups = partition(*sites, {layout.begin(), layout.end()}, radius, context);
  std::vector<Index> names;
  names.reserve(groups.size());
  for (const Index site : groups.representatives) names.push_back((*sites)[site]);
  return std::make_shared<PointSet>(sites->space(), std::move(names),
                                    std::make_unique<GroupIndex>(sites, groups));
}

}  // namespace nukc
