// The end of a segment comes first, so it becomes the center, where the midpoint would reach half as far.
#include "layout.hpp"

namespace nukc::generators {

Family tight_k_center_family() {
  return {
      gadget_info("tight-k-center",
                  "Ratio 2 for gonzalez, hochbaum-shmoys and outliers-lp, which pick the ends of segments."),
      [](const Settings& settings) { return repeat_gadget({{0, 1, 2}, {{{1, 1}}}}, settings); }};
}

}  // namespace nukc::generators
