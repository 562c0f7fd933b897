// All radii are 1. Each leg of a star ends in a segment of length 2, which one ball covers from its middle.
// Compression keeps the inner end of each segment. The kept points lie within 2a of one another, so an inner
// algorithm of factor a, working with doubled radii, opens one ball for them all. The smallest ball mends one
// more leg, and the tip of the third is 2a + 2 from a center.
#include "layout.hpp"

namespace nukc::generators {
namespace {

Builder prepare_tight_compression(const Settings& settings) {
  const Gadget gadgets[] = {{{2, 3, 4}, {{{1, 2}, {1, 1}}}, true},
                            {{3, 4, 5}, {{{1, 2}, {1, 1}}}, true},
                            // The points at 8 become the roots. With balls to spare the LP covers every
                            // point, and input order decides.
                            {{8, 12, 13, 14}, {{{1, 5}, {1, 1}, {1, 1}}}, true}};
  return repeat_gadget(gadgets[settings.choice("inner", {"lp", "greedy", "round-or-cut"})], settings);
}

}  // namespace

Family tight_compression_family() {
  FamilyInfo info =
      gadget_info("tight-compression",
                  "Each step of compression loses the most that it can, which gives the ratio 6, 8 or 22.");
  info.parameters.push_back({"inner", "lp", "lp (6), greedy (8), or round-or-cut (22, with three radii)"});
  return {std::move(info), prepare_tight_compression};
}

}  // namespace nukc::generators
