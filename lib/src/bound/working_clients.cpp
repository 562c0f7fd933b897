#include "bound/working_clients.hpp"

#include <algorithm>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {

std::vector<Index> WorkingClients::points() const {
  std::vector<Index> points(size());
  std::ranges::transform(rows_, points.begin(), [&](Index client) { return clients_.point(client); });
  return points;
}

void WorkingClients::add(Index client) {
  if (holds(client) || clients_.weight(client) == 0) return;
  rows_.push_back(client);
  hold_cell_of(client);
}

void WorkingClients::hold_cell_of(Index client) {
  in_a_cell_[client] = true;
  if (radius_ == 0) return;
  clients_.points().for_each_within(clients_.point(client), radius_,
                                    [&](Index near) { in_a_cell_[near] = true; });
}

void WorkingClients::keep_only(std::span<const Index> rows) {
  std::vector<Index> kept;
  for (const Index row : rows) kept.push_back(rows_[row]);
  rows_ = std::move(kept);
}

std::vector<float> WorkingClients::form_cells(const Context& context) {
  cells_.clear();
  std::fill(in_a_cell_.begin(), in_a_cell_.end(), false);
  std::vector<float> weights;
  for (const Index client : rows_) {
    context.check_time();
    in_a_cell_[client] = true;
    if (!has_outliers_) hold_cell_of(client);
    weights.push_back(static_cast<float>(clients_.weight(client)));
  }
  if (radius_ == 0 || !has_outliers_) return weights;

  std::vector<Neighbor> near;
  std::vector<Neighbor> nearest_row(clients_.size(), {0, kInfinity});
  for (Index row = 0; row < size(); ++row) {
    context.check_time();
    clients_.points().index().neighbors(clients_.point(rows_[row]), radius_, near);
    for (const auto [client, distance] : near) {
      if (distance < nearest_row[client].distance && !holds(client)) {
        nearest_row[client] = {row, distance};
      }
    }
    work_done += 4 * near.size();
  }
  cells_.resize(size());
  for (Index client = 0; client < clients_.size(); ++client) {
    const auto [row, distance] = nearest_row[client];
    if (distance == kInfinity) continue;
    in_a_cell_[client] = true;
    cells_[row].push_back({client, distance});
    weights[row] += static_cast<float>(clients_.weight(client));
    work_done += 10;
  }
  work_done += 3 * clients_.size();
  return weights;
}

std::vector<Price> WorkingClients::prices(std::span<const float> amounts, std::size_t most) const {
  std::vector<Price> spread;
  std::vector<Price> joint;
  std::vector<Neighbor> members;
  for (Index row = 0; row < size(); ++row) {
    Price& together =
        joint.emplace_back(Price{clients_.point(rows_[row]), clients_.weight(rows_[row]), amounts[row]});
    if (cells_.empty()) continue;
    const auto own = static_cast<double>(together.weight);
    spread.push_back({together.point, together.weight, std::min(together.amount, own)});
    if (together.amount <= own) continue;
    members = cells_[row];
    std::ranges::stable_sort(members, {}, &Neighbor::distance);
    work_done += 40 * members.size();
    for (const auto [client, distance] : members) {
      const double left = together.amount - static_cast<double>(together.weight);
      if (left <= 0) break;
      const Weight weight = clients_.weight(client);
      if (spread.size() <= most) {
        spread.push_back({clients_.point(client), weight, std::min(left, static_cast<double>(weight))});
      }
      together.weight += weight;
      together.margin = distance;
    }
  }
  return cells_.empty() || spread.size() > most ? joint : spread;
}

}  // namespace nukc
