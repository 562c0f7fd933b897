#include "io/formats/costs.hpp"

#include <numeric>

#include "util/limits.hpp"

namespace nukc::io {

double cost_in(const Reading& reading, const CellNumbers& numbers, NoRoutes& no_routes, std::size_t line,
               std::string_view cell) {
  const std::optional<double> value = distance_in(numbers, cell);
  if (!value) reading.fail_on(line, "{}", numbers.complaint(cell));
  const double cost = no_routes.settle(*value);
  if (cost < 0) reading.fail_on(line, "{}", negative_distance(cost));
  return cost;
}

void check_cost_table_size(const Reading& reading, std::size_t points, std::size_t sites) {
  if (points > kMaxPoints || points * sites > kMaxCosts) {
    reading.fail("{} points and {} sites are past the limit of {} costs; give coordinates or a graph", points,
                 sites, kMaxCosts);
  }
}

void set_costs(Reading& reading, std::vector<double> costs, std::size_t sites,
               std::vector<std::string> names) {
  if (costs.empty()) reading.fail("there are no costs");
  check_cost_table_size(reading, costs.size() / sites, sites);
  StandIn stand_in;
  for (const double cost : costs) stand_in.see(cost);
  if (reading.options.format == "costs") stand_in.warn(reading);
  Model& model = reading.data.model;
  model.sites.resize(sites);
  std::iota(model.sites.begin(), model.sites.end(), costs.size() / sites);
  model.site_labels = std::move(names);
  reading.set_metric([&] { return Metric::from_costs(std::move(costs), sites); });
}

}  // namespace nukc::io
