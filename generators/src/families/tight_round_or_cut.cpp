// Both radii are 1, and one ball covers the segment at the end of each leg of a star. The inner ends of the
// segments are 8 apart, so they fall under one root, whose ball must reach the tips, 10 away.
#include "layout.hpp"

namespace nukc::generators {

Family tight_round_or_cut_family() {
  return {
      gadget_info("tight-round-or-cut",
                  "Ratio 10 for bottom-up and top-down, which use one ball where the optimum uses several."),
      [](const Settings& settings) {
        return repeat_gadget({{4, 5, 6}, {{{1, 3}, {1, 1}}, 1}, true}, settings);
      }};
}

}  // namespace nukc::generators
