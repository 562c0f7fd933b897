#include "lp/working_lp.hpp"

#include <cmath>

#include "util/numbers.hpp"

namespace nukc {

WorkingLp::WorkingLp(const Problem& problem, bool split)
    : problem_(problem),
      split_(split),
      place_(problem.clients.size(), kAbsent),
      absent_weight_(problem.clients.total()) {
  for (const Balls& balls : problem.balls) lp_.add_row(static_cast<double>(balls.count));
}

void WorkingLp::add_client(Index client) {
  if (has_client(client)) return;
  const Index point = problem_.clients.point(client);
  std::vector<double> distances(centers_.size());
  problem_.space().distances(point, center_points_, problem_.balls.front().radius, distances);

  std::vector<std::vector<LinearProgram::Entry>> rows(parts());
  std::vector<LinearProgram::Entry> sum;
  for (auto& row : rows) {
    sum.push_back({lp_.add_column(static_cast<double>(problem_.clients.weight(client)), 1), 1});
    row.push_back(sum.back());
  }
  for (std::size_t j = 0; j < centers_.size(); ++j) {
    const std::size_t ball_class = centers_[j].center.ball_class;
    if (distances[j] <= problem_.balls[ball_class].radius) {
      rows[part_of(ball_class)].push_back({centers_[j].column, -1});
    }
  }
  int last_row = 0;
  for (const auto& row : rows) last_row = lp_.add_row(0, row);
  if (split_) lp_.add_row(1, sum);

  place_[client] = static_cast<Index>(clients_.size());
  clients_.push_back({client, last_row + 1 - parts(), sum.front().index});
  client_points_.push_back(point);
  absent_weight_ -= problem_.clients.weight(client);
}

void WorkingLp::add_center(const Center& center) {
  if (!known_.insert(center).second) return;
  const double radius = problem_.balls[center.ball_class].radius;
  std::vector<double> distances(clients_.size());
  problem_.space().distances(center.point, client_points_, radius, distances);
  std::vector<LinearProgram::Entry> column{{static_cast<int>(center.ball_class), 1}};
  for (std::size_t i = 0; i < clients_.size(); ++i) {
    if (distances[i] <= radius) column.push_back({clients_[i].row + part_of(center.ball_class), -1});
  }
  centers_.push_back({center, lp_.add_column(0, kInfinity, column)});
  center_points_.push_back(center.point);
}

void WorkingLp::add_cut(const Cut& cut) {
  std::vector<LinearProgram::Entry> row;
  for (const auto [client, ball_class, coefficient] : cut.terms) {
    add_client(client);
    ClientEntry& entry = clients_[place_[client]];
    entry.in_cut = true;
    row.push_back({entry.column + part_of(ball_class), static_cast<double>(coefficient)});
  }
  if (cut.is_demand()) {
    // A shortfall keeps the LP feasible until the right centers are in. A unit of it costs more than all
    // clients bring.
    row.push_back({lp_.add_column(-static_cast<double>(problem_.clients.total() + 1), kInfinity), -1});
  }
  cuts_.push_back({cut, lp_.add_row(static_cast<double>(cut.limit), row)});
}

void WorkingLp::solve(LinearProgram::Method method, Context& context) {
  if (!lp_.solve(method, context)) throw Undecided("the LP solver missed that zero is feasible");
}

double WorkingLp::value() const { return lp_.objective() + static_cast<double>(absent_weight_); }

Coverage WorkingLp::coverage() const {
  std::vector<Opening> openings;
  for (const auto& [center, column, idle] : centers_) {
    if (lp_.value(column) > 0) openings.push_back({center, lp_.value(column)});
  }
  Coverage coverage = Coverage::of(std::move(openings), problem_);
  for (const ClientEntry& entry : clients_) {
    for (std::size_t i = 0; entry.in_cut && i < problem_.balls.size(); ++i) {
      coverage.by_class[i][entry.client] = std::clamp(lp_.value(entry.column + part_of(i)), 0.0, 1.0);
    }
  }
  return coverage;
}

std::vector<double> WorkingLp::prices(std::size_t ball_class, const PointSet& sites,
                                      const Context& context) const {
  const Balls& balls = problem_.balls[ball_class];
  BallSums sums(sites);
  for (std::size_t i = 0; i < clients_.size(); ++i) {
    const double dual = lp_.dual(clients_[i].row + part_of(ball_class));
    if (dual == 0) continue;
    context.check_time();
    sums.add(client_points_[i], balls.radius, dual);
  }
  return std::move(sums).finish();
}

double WorkingLp::bound_before_centers() const {
  auto bound = static_cast<double>(absent_weight_);
  std::vector<double> charges(clients_.size() * parts());
  for (const auto& [cut, row] : cuts_) {
    bound += lp_.dual(row) * static_cast<double>(cut.limit);
    for (const auto [client, ball_class, coefficient] : cut.terms) {
      charges[place_[client] * parts() + part_of(ball_class)] +=
          lp_.dual(row) * static_cast<double>(coefficient);
    }
  }
  for (std::size_t i = 0; i < clients_.size(); ++i) {
    double least_charge = kInfinity;
    for (int part = 0; part < parts(); ++part) {
      least_charge = std::min(least_charge, charges[i * parts() + part] + lp_.dual(clients_[i].row + part));
    }
    bound += std::max(0.0, static_cast<double>(problem_.clients.weight(clients_[i].client)) - least_charge);
  }
  return bound;
}

void WorkingLp::tidy() {
  constexpr int kPatience = 4;
  if (split_) return;
  std::vector<int> rows;
  std::vector<int> columns;
  for (ClientEntry& entry : clients_) {
    const bool idle = lp_.row_is_basic(entry.row) && !lp_.column_is_basic(entry.column);
    entry.idle = idle ? entry.idle + 1 : 0;
    if (entry.idle < kPatience) continue;
    rows.push_back(entry.row);
    columns.push_back(entry.column);
    place_[entry.client] = kAbsent;
    absent_weight_ += problem_.clients.weight(entry.client);
  }
  for (CenterEntry& entry : centers_) {
    entry.idle = lp_.column_is_basic(entry.column) ? 0 : entry.idle + 1;
    if (entry.idle < kPatience) continue;
    columns.push_back(entry.column);
    known_.erase(entry.center);
  }
  std::erase_if(clients_, [](const ClientEntry& entry) { return entry.idle >= kPatience; });
  std::erase_if(centers_, [](const CenterEntry& entry) { return entry.idle >= kPatience; });
  std::ranges::sort(columns);
  lp_.remove(rows, columns);
  renumber(rows, columns);
}

void WorkingLp::renumber(const std::vector<int>& dropped_rows, const std::vector<int>& dropped_columns) {
  const auto move_up = [](int& index, const std::vector<int>& dropped) {
    index -= static_cast<int>(std::ranges::lower_bound(dropped, index) - dropped.begin());
  };
  client_points_.clear();
  center_points_.clear();
  for (ClientEntry& entry : clients_) {
    move_up(entry.row, dropped_rows);
    move_up(entry.column, dropped_columns);
    place_[entry.client] = static_cast<Index>(client_points_.size());
    client_points_.push_back(problem_.clients.point(entry.client));
  }
  for (CenterEntry& entry : centers_) {
    move_up(entry.column, dropped_columns);
    center_points_.push_back(entry.center.point);
  }
}

LpStart WorkingLp::start_for_next() const {
  LpStart start;
  for (const ClientEntry& entry : clients_) {
    if (entry.idle < 2) start.clients.push_back(problem_.clients.point(entry.client));
  }
  for (const CenterEntry& entry : centers_) {
    if (entry.idle < 2) start.centers.push_back(entry.center);
  }
  return start;
}

}  // namespace nukc
