#pragma once

#include <optional>
#include <vector>

#include "core/context.hpp"

namespace nukc {

struct Colors {
  Weight red = 0;
  Weight blue = 0;
};

/// A large center at the root takes all leaves, and a small center one of them.
struct ColoredStar {
  struct Leaf {
    Index point = 0;
    Colors weight;
    bool may_open = true;
  };

  /// None for the loose leaves.
  std::optional<Index> root;
  std::vector<Leaf> leaves;
};

/// At most `roots` roots (class 0) and `singles` leaves (class 1) that meet both demands, if there are any.
/// The table holds the most blue weight for each two budgets and each red weight up to its demand.
std::optional<Centers> cover_two_colors(const std::vector<ColoredStar>& stars, std::size_t roots,
                                        std::size_t singles, Colors demand, const Context& context);

}  // namespace nukc
