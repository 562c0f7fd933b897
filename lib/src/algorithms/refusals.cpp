// Which algorithm takes which option.

#include <fmt/format.h>

#include "algorithms/registry.hpp"
#include "frontend/outcomes.hpp"

namespace nukc {
namespace {

[[noreturn]] void refuse(const char* option, const std::string& rest) {
  throw BadOption(option, option + rest);
}

/// `what` follows the option's name, and says which of its values is meant.
void require_taken(const char* option, std::string_view what, bool AlgorithmInfo::* takes,
                   const SolveOptions& options, const AlgorithmInfo& chosen) {
  if (chosen.*takes) return;
  std::string takers;
  for (const AlgorithmInfo& other : algorithms()) {
    if (other.*takes && other.name != chosen.name) takers += (takers.empty() ? "" : ", ") + other.name;
  }
  const std::string over = chosen.uses_inner && !options.inner.empty() ? " over " + options.inner : "";
  refuse(option, fmt::format("{} is not for {}{}, but for {}", what, chosen.name, over, takers));
}

}  // namespace

void check_options(const SolveOptions& options) {
  const AlgorithmInfo& chosen = algorithm_info(options);
  const auto require = [&](const char* option, bool is_given, bool AlgorithmInfo::* takes) {
    if (is_given) require_taken(option, "", takes, options, chosen);
  };
  if (options.time_limit && !(*options.time_limit > 0)) throw InputError("the time limit must be above 0");
  if (options.target && !(*options.target >= 0)) throw InputError("the target must not be negative");
  if (options.threads == 0) throw InputError("the number of threads must be at least 1");
  if (options.iterations && !options.polish && !chosen.uses_iterations) {
    refuse("iterations", " is for local-search and polishing, not for plain " + chosen.name);
  }
  if (options.net && !(*options.net > 0 && *options.net <= kCoarsestNet)) {
    refuse("net", fmt::format(": {} is not above 0 and at most {}", *options.net, kCoarsestNet));
  }
  require("inner", !options.inner.empty(), &AlgorithmInfo::uses_inner);
  require("extra_balls", options.extra_balls > 0, &AlgorithmInfo::uses_extra_balls);
  require("net", options.net.has_value(), &AlgorithmInfo::uses_net);
  require("tighten", options.tighten, &AlgorithmInfo::partitions);
  require("ties", options.ties != Ties::input, &AlgorithmInfo::partitions);
  require("trace", options.on_trace != nullptr, &AlgorithmInfo::uses_trace);
  if (options.ties != Ties::opening) return;
  require_taken("ties", ": opening needs an LP, so it", &AlgorithmInfo::uses_lp, options, chosen);
  if (chosen.uses_master && options.master == Master::ellipsoid) {
    refuse("ties", ": opening needs the simplex master, since the ellipsoid master opens no balls");
  }
}

}  // namespace nukc
