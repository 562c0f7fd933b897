// What the two forms of a table of costs share.
#pragma once

#include <string>
#include <vector>

#include "io/formats/no_route.hpp"

namespace nukc::io {

/// The cost in a cell, or infinity. Fails, as of `line`, on a negative number and on text.
double cost_in(const Reading& reading, const CellNumbers& numbers, NoRoutes& no_routes, std::size_t line,
               std::string_view cell);

/// Fails if a table of that size is past the limit.
void check_cost_table_size(const Reading& reading, std::size_t points, std::size_t sites);

/// Sets the metric and the sites. `costs` has a row for each point; `names` is empty or names each site.
void set_costs(Reading& reading, std::vector<double> costs, std::size_t sites,
               std::vector<std::string> names);

/// A row for each pair, in the columns that --columns names.
void read_cost_pairs(Reading& reading, const Table& table);

}  // namespace nukc::io
