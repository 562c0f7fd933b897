#pragma once

#include "metric/panels.hpp"

namespace nukc {

/// An exact traversal, in which rough keys pick the few distances to compute. With boxes, a new center goes
/// at once to the panels where it can be the nearest. Without, a panel meets the new centers only when it may
/// hold the farthest point, and then all in one block.
std::unique_ptr<Traversal> make_panel_traversal(const Panels& panels);

}  // namespace nukc
