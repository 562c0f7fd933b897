// What the entries of a saved matrix mean besides distances: no route, no edge, or a stand-in for either.
#include <algorithm>

#include "io/formats/graphs.hpp"
#include "io/formats/matrices.hpp"
#include "io/formats/no_route.hpp"
#include "util/numbers.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

void set_adjacency(Reading& reading, const std::vector<double>& entries, std::size_t points,
                   const EntryPlace& place) {
  const auto is_edge = [](double entry) {
    return entry != 0 && entry != kInfinity && !marks_no_route(entry);
  };
  EdgeList edges(reading);
  for (Index row = 0; row < points; ++row) {
    for (Index column = 0; column < points; ++column) {
      const double entry = entries[row * points + column];
      if (!is_edge(entry)) continue;
      if (entry < 0) reading.fail_at(place(row, column), negative_distance(entry));
      const double opposite = entries[column * points + row];
      if (!reading.direction() && is_edge(opposite) && opposite != entry) {
        reading.fail_at(place(row, column),
                        fmt::format("the matrix is asymmetric: {} here, but {} at {}; {}", entry, opposite,
                                    place(column, row), kDirectionAdvice));
      }
      edges.add(row + 1, row, column, entry, "");
    }
  }
  edges.finish(points, Repeats::shortest_counts);
}

/// Two points at distance 0 are one place, and so are about as far from any third.
void check_zeros(Reading& reading, const std::vector<double>& entries, std::size_t points) {
  constexpr double kRoundedAway = 0.25;  // of the row's largest entry; coarse rounding can explain less
  constexpr double kSparseShare = 0.1;   // of all entries; distances hardly have so many zeros
  std::size_t zeros = 0;
  std::string witness;
  for (std::size_t u = 0; u < points; ++u) {
    const auto row = std::span(entries).subspan(u * points, points);
    zeros += std::max<std::size_t>(std::ranges::count(row, 0.0), 1) - 1;
    const std::size_t v = std::find(row.begin() + u + 1, row.end(), 0.0) - row.begin();
    if (v == points || !witness.empty()) continue;
    double largest = 0;
    for (const double entry : row) largest = entry < kInfinity ? std::max(largest, entry) : largest;
    for (std::size_t w = 0; w < points && witness.empty(); ++w) {
      const double other = entries[v * points + w];
      if (!(std::abs(row[w] - other) > kRoundedAway * largest) || std::max(row[w], other) == kInfinity) {
        continue;
      }
      witness = fmt::format("{} and {} are at distance 0, but at {} and {} from {}", reading.point_name(u),
                            reading.point_name(v), row[w], other, reading.point_name(w));
    }
  }
  if (witness.empty()) return;
  const bool detected = reading.options.format.empty() && !reading.options.metric_closure;
  if (detected && zeros > points &&
      static_cast<double>(zeros) > kSparseShare * static_cast<double>(entries.size())) {
    reading.fail("{}; pass --format adjacency if 0 means no edge, or --format matrix if it is a distance",
                 witness);
  }
  reading.warn("{}; if 0 means no edge, pass --format adjacency", witness);
}

}  // namespace

void set_saved_matrix(Reading& reading, std::vector<double> entries, std::size_t points,
                      std::string_view remark, const EntryPlace& place) {
  if (reading.options.format == "adjacency") return set_adjacency(reading, entries, points, place);
  NoRoutes no_routes;
  StandIn stand_in;
  for (std::size_t row = 0; row < points; ++row) {
    for (std::size_t column = 0; column < points; ++column) {
      double& entry = entries[row * points + column];
      stand_in.see(entry);
      if (!marks_no_route(entry)) continue;
      const double opposite = entries[column * points + row];
      if (!reading.direction() && !marks_no_route(opposite) && opposite != kInfinity) {
        reading.fail_at(place(row, column), fmt::format("the distance is missing, but it is {} at {}; {}",
                                                        opposite, place(column, row), kDirectionAdvice));
      }
      entry = row == column ? 0 : no_routes.settle(entry);
    }
  }
  reading.note("a distance matrix of {}{}", counted(points, "point"), remark);
  no_routes.note(reading, "entries");
  stand_in.warn(reading);
  check_zeros(reading, entries, points);
  set_matrix(reading, std::move(entries), points, place);
}

}  // namespace nukc::io
