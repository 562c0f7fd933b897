// Balls at 0 and 2 cover all. The greedy rule opens the fuller one, at 0, counts everything within three
// radii as covered, and never opens the other.
#include "layout.hpp"

namespace nukc::generators {

Family tight_greedy_family() {
  return {
      gadget_info("tight-greedy", "Ratio 3 for outliers-greedy: the tripled first ball swallows the second."),
      [](const Settings& settings) { return repeat_gadget({{0, -1, -1, 1, 2, 3}, {{{1, 2}}}}, settings); }};
}

}  // namespace nukc::generators
