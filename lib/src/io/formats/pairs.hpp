// Finds the two columns of a table that name the ends of pairs, by how their values recur.
#pragma once

#include <array>
#include <optional>

#include "io/table/table.hpp"

namespace nukc::io {

struct Pairs {
  const SampleRow* header = nullptr;
  std::array<std::size_t, 2> ends{};
  std::size_t value = 0;  ///< the column named like a length, or else the only other one with numbers

  /// Whether both ends are of one kind, and the value a distance between them. Otherwise they may be sites
  /// and points, or no pairs at all.
  bool certain = false;
};

std::optional<Pairs> find_pairs(const Reading& reading, const Table& table);

}  // namespace nukc::io
