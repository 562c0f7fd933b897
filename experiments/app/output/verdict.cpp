#include "output/verdict.hpp"

#include <fmt/format.h>

#include <cmath>

#include "output/result_json.hpp"
#include "output/text_summary.hpp"
#include "solution/claims.hpp"
#include "util/json_text.hpp"
#include "util/numbers.hpp"

namespace nukc::output {

std::string solution_fault(const io::SolutionFile& solution, const Verification& found,
                           const Instance& instance, std::size_t extra_balls) {
  if (found.extra_balls > extra_balls) {
    return fmt::format("{}; --extra-balls {} would accept that", found.fault, found.extra_balls);
  }
  if (!std::isfinite(found.dilation) && !instance.model().weights.empty()) {
    return fmt::format("at any dilation the balls leave a weight of {} uncovered, where {} is allowed",
                       found.outlier_weight, instance.model().outliers);
  }
  if (!std::isfinite(found.dilation)) {
    return fmt::format("at any dilation the balls cover only {} of the {} points that they must",
                       found.covered, instance.size() - instance.outliers());
  }
  if (!found.fault.empty()) return found.fault;
  const std::string claim = io::wrong_claim(solution, instance, found);
  return claim.empty() ? io::wrong_bound(solution, instance, found) : claim;
}

std::string verification_json(const Placement& placement, const Verification& found,
                              std::optional<double> claimed, const std::string& fault) {
  const Instance& instance = placement.instance;
  return fmt::format(
      R"({{{}, "valid": {}, "dilation": {}, )"
      R"("claimed_dilation": {}, "covered": {}, "used": {}, "message": {}, "extra_balls": {}{}}})"
      "\n",
      setting_json(instance, placement.metric,
                   found.fault.empty() ? io::minimum_of(instance, found) : std::nullopt),
      fault.empty(), io::json_number(found.dilation), io::json_number(claimed.value_or(kInfinity)),
      found.covered, io::json_array(found.used, [](std::size_t count) { return std::to_string(count); }),
      io::json_string(fault), found.extra_balls,
      instance.model().weights.empty() ? ""
                                       : R"(, "covered_weight": )" + io::json_number(found.covered_weight));
}

std::string verdict_line(const Verification& found, const std::string& fault) {
  const char* const holds = found.extra_balls > 0 ? "valid with extra balls" : "valid";
  return summary_line("verdict", fault.empty() ? holds : "a claim is wrong");
}

}  // namespace nukc::output
