#include "options/option_checks.hpp"

#include <fmt/format.h>

#include "frontend/factors.hpp"
#include "nukc/error.hpp"

namespace nukc::options {
namespace {

void require_taken(std::string_view what, bool AlgorithmInfo::* takes, const AlgorithmInfo& algorithm) {
  if (algorithm.*takes) return;
  std::string takers;
  for (const AlgorithmInfo& other : algorithms()) {
    if (other.*takes) takers += (takers.empty() ? "" : ", ") + other.name;
  }
  throw InputError(fmt::format("{} is not for {}, but for {}", what, algorithm.name, takers));
}

}  // namespace

void check_extra_balls(std::string_view what, std::size_t extra_balls, const AlgorithmInfo& algorithm) {
  if (extra_balls > 0) require_taken(what, &AlgorithmInfo::uses_extra_balls, algorithm);
}

void check_net(std::string_view what, double net, const AlgorithmInfo& algorithm) {
  if (net <= 0 || net > kCoarsestNet) {
    throw InputError(fmt::format("{}: {} is not above 0 and at most {}", what, net, kCoarsestNet));
  }
  require_taken(what, &AlgorithmInfo::uses_net, algorithm);
}

}  // namespace nukc::options
