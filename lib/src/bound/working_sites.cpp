#include "bound/working_sites.hpp"

#include <algorithm>

#include "cover/site_mask.hpp"
#include "cover/spread.hpp"

namespace nukc {

namespace {

/// A net with a third of the sites saves too little.
constexpr std::size_t kLeastSaving = 3;

/// As shares of the best value among the chosen sites: above the first a site is learned, and below the
/// second it is forgotten.
constexpr double kLearnedAbove = 0.995;
constexpr double kForgottenBelow = 0.9;

}  // namespace

WorkingSites::WorkingSites(SharedPoints all, std::size_t most_whole) : all_(std::move(all)), chosen_(all_) {
  // A costly ball costs as much for a net as for all sites.
  const bool pays = !all_->index().has_costly_balls() && all_->size() > most_whole;
  if (pays || all_->size() > kMostMaskedSites) net_.emplace(all_);
}

const PointSet& WorkingSites::choose(double spacing, const Context& context) {
  if (!net_) return *all_;
  const std::size_t most = std::min(all_->size() / kLeastSaving, kMostMaskedSites / 2);
  while (net_->spacing() > spacing && net_->points().size() < most) net_->add((*all_)[net_->next()], context);
  if (net_->points().size() >= most && all_->size() <= kMostMaskedSites) {
    net_.reset();
    chosen_ = all_;
    return *all_;
  }
  std::vector<Index> points = net_->points();
  for (const Index slot : learned_) points.push_back(all_->in_slot(slot));
  points.resize(std::min(points.size(), kMostMaskedSites));
  chosen_ = make_points(all_->space(), std::move(points));
  return *chosen_;
}

void WorkingSites::learn(const std::vector<double>& values, std::size_t most) {
  if (!net_) return;
  double best = 0;
  for (const Index point : chosen_->points()) best = std::max(best, values[all_->slot_of(point).value()]);
  std::erase_if(learned_, [&](Index slot) { return values[slot] < kForgottenBelow * best; });
  std::vector<Index> better;
  for (Index slot = 0; slot < values.size(); ++slot) {
    if (values[slot] > kLearnedAbove * best) better.push_back(slot);
  }
  work_done += values.size();
  for (const Index i : best_spread_out(better.size(), most, [&](Index at) { return values[better[at]]; })) {
    learned_.push_back(better[i]);
  }
  std::ranges::sort(learned_);
  learned_.erase(std::unique(learned_.begin(), learned_.end()), learned_.end());
}

}  // namespace nukc
