#include "output/result_json.hpp"

#include <fmt/format.h>

#include "io/json_text.hpp"
#include "io/solution_file.hpp"

namespace nukc::output {

using io::json_array;
using io::json_number;
using io::json_string;

std::string result_json(const Instance& instance, std::string_view algorithm, const Result& result,
                        std::string_view metric) {
  const auto center_json = [&](const Center& center) {
    return fmt::format(R"({{"point": {}, "label": {}, "class": {}}})", center.point,
                       json_string(instance.label(center.point)), center.ball_class);
  };
  std::string stats;
  for (const auto& [name, count] : result.stats) {
    stats += fmt::format("{}{}: {}", stats.empty() ? "" : ", ", json_string(name), count);
  }
  return fmt::format(
      R"({{"format_version": {}, {}, "metric": {}, "points": {}, "status": "{}", "algorithm": {}, )"
      R"("dilation": {}, "lower_bound": {}, "guarantee": {}, "covered": {}, "seconds": {}, )"
      R"("cut_short": {}, "message": {}, "extra_balls": {}, "centers": {}, "stats": {{{}}}}})"
      "\n",
      io::kSolutionFormatVersion, io::json_budget(instance),
      json_string(metric.empty() ? instance.metric().name() : metric), instance.size(),
      to_string(result.status), json_string(algorithm), json_number(result.dilation),
      json_number(result.lower_bound), result.guarantee ? json_number(*result.guarantee) : "null",
      result.covered, json_number(result.seconds), result.cut_short, json_string(result.message),
      result.extra_balls, json_array(result.centers, center_json), stats);
}

}  // namespace nukc::output
