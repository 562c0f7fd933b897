// Two equal balls cover two segments of length 2. Compression keeps the inner end of each. They are 2a apart,
// which an inner algorithm of factor a takes for one ball of the doubled radius, and the far end of the other
// segment is 2a + 2 from its center.
#include "layout.hpp"

namespace nukc::generators {
namespace {

Builder prepare_tight_compression(const Settings& settings) {
  const double apart = settings.choice("inner", {"lp", "greedy"}) == 0 ? 4 : 6;
  return repeat_gadget({{0, apart, -1, -2, apart + 1, apart + 2}, {{{1, 1}, {1, 1}}}}, settings);
}

}  // namespace

Family tight_compression_family() {
  FamilyInfo info =
      gadget_info("tight-compression",
                  "Ratio 6 for compress-lp or 8 for compress-greedy: every slack of the reduction adds up.");
  info.parameters.push_back({"inner", "lp", "the inner algorithm to defeat: lp or greedy"});
  return {std::move(info), prepare_tight_compression};
}

}  // namespace nukc::generators
