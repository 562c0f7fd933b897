#include "algorithms/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "algorithms/algorithms.hpp"
#include "algorithms/baselines.hpp"
#include "algorithms/coarse_weights.hpp"
#include "algorithms/on_a_net.hpp"
#include "algorithms/tighten.hpp"
#include "core/trace.hpp"
#include "exact/decision.hpp"
#include "frontend/outcomes.hpp"
#include "lp/coverage.hpp"
#include "nukc/error.hpp"
#include "solver/solver.hpp"
#include "util/suggest.hpp"

namespace nukc {
namespace {

constexpr std::size_t kAny = AlgorithmInfo::kAnyNumber;
constexpr bool kUsesMaster = true;

constexpr const char* kJrss = "Jia, Rohwedder, Sheth and Svensson";
constexpr const char* kCgk = "Chakrabarty, Goyal and Krishnaswamy 2016";
constexpr const char* kOurs = "this project; not peer reviewed";

using FactorFor = std::function<double(const Problem&)>;
using WorstFor = std::function<std::optional<double>(FactorSetting)>;

Algorithm direct(AlgorithmInfo info, std::function<Answer(const Problem&, Context&)> run,
                 WorstFor worst_for = {}, Probe bare_probe = {}) {
  return {.info = std::move(info),
          .run = std::move(run),
          .worst_for = std::move(worst_for),
          .bare_probe = std::move(bare_probe)};
}

/// What a probe is made of. The first counts weight exactly; the others get the small numbers that an LP
/// needs.
enum class Method : std::uint8_t { greedy, partitions, lp };

Algorithm probing(AlgorithmInfo info, Method method, const Probe& at_clients, const FactorFor& factor_for,
                  WorstFor worst_for, RoundingKind rounding = {.compresses = true}) {
  info.uses_net = info.uses_trace = true;
  info.partitions = method != Method::greedy;
  info.uses_lp = method == Method::lp;
  Probe probe = [at_clients](const Problem& problem, Context& context) {
    Verdict verdict = at_clients(problem, context);
    if (verdict) move_to_sites(problem, *verdict);
    return verdict;
  };
  if (method != Method::greedy) probe = on_coarse_weights(std::move(probe), factor_for);
  const auto run = [=](const Problem& problem, Context& context) {
    return search_with_options(problem, probe, factor_for, rounding, context);
  };
  return {std::move(info), probe, factor_for, run, std::move(worst_for), at_clients};
}

WorstFor plain_or_apart(double plain, double apart) {
  return [=](FactorSetting setting) { return setting.apart ? apart : plain; };
}

/// With a factor that is the same for all radii, and `apart` where some clients are no sites.
Algorithm probing(AlgorithmInfo info, Method method, const Probe& at_clients, double apart,
                  RoundingKind rounding = {}) {
  const double plain = info.factor.value();
  const auto factor_for = [=](const Problem& problem) {
    return (problem.balls.front().apart ? apart : plain) * problem.most_widened();
  };
  return probing(std::move(info), method, at_clients, factor_for, plain_or_apart(plain, apart), rounding);
}

/// The exact solver as a probe. Its centers are a whole solution of the coverage LP, which tightening rounds.
Verdict traced_exact_probe(const Problem& problem, Context& context) {
  Verdict verdict = exact_probe(problem, context);
  if (context.trace) {
    context.trace->rounding("exact", verdict.value_or(Centers()), verdict ? problem.required : 0,
                            problem.required);
  }
  if (verdict && context.options().tighten && !context.outer_lp) {
    std::vector<Opening> openings;
    for (const Center& center : *verdict) openings.push_back({center, 1});
    context.outer_lp = std::make_shared<LpSolution>(LpSolution{problem, Coverage::of(openings, problem)});
  }
  return verdict;
}

Algorithm exact_algorithm() {
  return direct({"exact", "local search, then LP and branch and bound", "this project", kAny, kAny, 1}, exact,
                {}, traced_exact_probe);
}

/// Theorem 1 of JRSS. Sites apart are all kept, so that the radii need no doubling.
double compressed_factor(double inner, bool apart) { return (apart ? inner : 2 * inner) + 2; }

/// `info` has the name, and the rest of the descriptor follows from `inner`.
Algorithm compress_over(const Algorithm& inner, AlgorithmInfo info) {
  const std::size_t most = inner.most_classes(true);
  info.source = kJrss;
  info.max_classes = most == kAny ? kAny : most + 1;
  info.factor = compressed_factor(inner.info.factor.value(), false);
  info.uses_master = inner.info.uses_master;
  info.uses_extra_balls = inner.info.uses_extra_balls;
  const auto worst_for = [inner](FactorSetting setting) -> std::optional<double> {
    const std::size_t classes = std::max<std::size_t>(2, setting.classes) - 1;
    const std::optional<double> factor = inner.worst_factor({classes, true, setting.apart}, std::nullopt);
    return factor ? std::optional(compressed_factor(*factor, setting.apart)) : factor;
  };
  const auto factor_for = [inner](const Problem& problem) {
    // A factor depends only on the quotients of the radii, and on whether there are outliers.
    Problem reduced{problem.clients, problem.balls, 0};
    if (reduced.balls.size() > 1) reduced.balls.pop_back();
    for (Balls& balls : reduced.balls) balls.widening = 0;
    const double factor = inner.factor_for ? inner.factor_for(reduced) : inner.info.factor.value();
    return compressed_factor(factor, problem.balls.front().apart) * problem.most_widened();
  };
  return probing(std::move(info), inner.info.uses_lp ? Method::lp : Method::partitions,
                 compress(inner.bare_probe), factor_for, worst_for,
                 {.compresses = true, .greedy = inner.probe && !inner.info.partitions});
}

AlgorithmInfo compress_info() {
  return {
      .name = "compress", .summary = "compression over --inner, by default bottom-up", .uses_inner = true};
}

std::optional<double> worst_of_sharp(FactorSetting setting) {
  return setting.apart ? worst_sharp_factor_apart(setting.classes, setting.outliers)
                       : worst_sharp_factor(setting.classes, setting.outliers);
}

double worst_of_tree_branch(FactorSetting setting) {
  const double unmerged = 2 * static_cast<double>(std::max<std::size_t>(1, setting.classes));
  if (setting.apart) return std::min(unmerged + 1, 10.0);
  if (setting.classes == 2) return 1 + std::sqrt(5.0);
  return setting.classes == 3 ? 4 : std::min(unmerged, 8.0);
}

/// Each descriptor: name, summary, source, most classes without and with outliers, factor.
std::vector<Algorithm> make_registry() {
  const Algorithm greedy = probing(
      {"outliers-greedy", "the heaviest ball first", "Charikar, Khuller, Mount and Narasimhan 2001", 1, 1, 3},
      Method::greedy, outliers_greedy, 3);
  const Algorithm lp =
      probing({"outliers-lp", "LP, then partition by coverage", kCgk, 1, 1, 2}, Method::lp, outliers_lp, 3);
  const Algorithm small_first =
      probing({"bottom-up", "round or cut, small radius first", kJrss, 2, 2, 10, kUsesMaster}, Method::lp,
              bottom_up, 7);
  const Algorithm large_first = probing({"top-down", "round or cut, large radius first",
                                         "Chakrabarty and Negahbani 2021", 2, 2, 10, kUsesMaster},
                                        Method::lp, top_down, 11);
  return {
      direct({"gonzalez", "farthest-first traversal", "Gonzalez 1985", 1, 0, 2}, gonzalez,
             plain_or_apart(2, 3)),
      probing(
          {"hochbaum-shmoys", "greedy partition at twice the radius", "Hochbaum and Shmoys 1985", 1, 0, 2},
          Method::partitions, hochbaum_shmoys, 3),
      greedy,
      lp,
      probing({"cgk", "LP, then a firefighter instance", kCgk, 2, 0, 1 + std::sqrt(5.0)}, Method::lp, cgk,
              (3 + std::sqrt(33.0)) / 2, {.compresses = true}),
      small_first,
      large_first,
      compress_over(greedy, {"compress-greedy", "compression over outliers-greedy"}),
      compress_over(lp, {"compress-lp", "compression over outliers-lp"}),
      compress_over(small_first, {"compress-bottom-up", "compression over bottom-up"}),
      compress_over(large_first, {"compress-top-down", "compression over top-down"}),
      compress_over(exact_algorithm(), {"compress-exact", "compression over an exact solver"}),
      compress_over(small_first, compress_info()),
      probing({"sharp", "bottom-up and compression, with no center ruled out", kOurs, 4, 3, 8, kUsesMaster},
              Method::lp, sharp, sharp_factor, worst_of_sharp),
      probing({.name = "tree-branch",
               .summary = "LP, then a firefighter tree; branches on extra balls",
               .source = kOurs,
               .max_classes = kAny,
               .max_classes_with_outliers = kAny,
               .factor = 8,
               .uses_extra_balls = true},
              Method::lp, tree_branch, tree_factor, worst_of_tree_branch),
      direct({.name = "greedy-cover",
              .summary = "largest radius first, each ball where it covers most",
              .source = "a baseline",
              .max_classes = kAny,
              .max_classes_with_outliers = kAny,
              .uses_net = true,
              .uses_trace = true},
             greedy_cover, {}, largest_first),
      direct({"random", "centers drawn uniformly at random", "a baseline", kAny, kAny}, random_centers),
      direct({.name = "local-search",
              .summary = "moves balls towards the points that stay uncovered",
              .source = "after Zhang et al. 2020",
              .max_classes = kAny,
              .max_classes_with_outliers = kAny,
              .uses_iterations = true},
             local_search),
      exact_algorithm(),
      direct({"auto", "the best solution and bound in the time given", "this project", kAny, kAny},
             automatic),
  };
}

/// `compress` over the named algorithm.
const Algorithm& compress_with_inner(std::string_view name) {
  static const auto by_inner = [] {
    std::vector<std::pair<std::string, Algorithm>> all;
    for (const Algorithm& inner : registry()) {
      if (!inner.bare_probe || !inner.info.factor || inner.most_classes(true) == 0) continue;
      all.emplace_back(inner.info.name, compress_over(inner, compress_info()));
    }
    return all;
  }();
  std::vector<std::string> names;
  for (const auto& [inner, algorithm] : by_inner) {
    if (inner == name) return algorithm;
    names.push_back(inner);
  }
  const auto other = std::ranges::find(algorithms(), name, &AlgorithmInfo::name);
  if (other == algorithms().end()) {
    throw BadOption("inner", "inner: " + unknown_name("algorithm", name, names));
  }
  throw BadOption("inner", fmt::format("inner: {} {}, which compression needs; take one of {}", name,
                                       other->factor ? "takes no outliers" : "has no proven factor",
                                       fmt::join(names, ", ")));
}

}  // namespace

Answer search_with_options(const Problem& problem, const Probe& probe, const FactorFor& factor_for,
                           RoundingKind rounding, Context& context) {
  const std::optional<double> net = context.options().net;
  Answer answer =
      net ? search_dilation(problem, on_a_net(probe, *net), factor_on_a_net(problem, factor_for, *net),
                            context, bracket_for_a_net)
          : search_dilation(problem, probe, factor_for(problem), context);
  if (context.options().tighten) tighten(problem, rounding, answer, context);
  return answer;
}

std::optional<double> Algorithm::worst_factor(FactorSetting setting, std::optional<double> net) const {
  const std::optional<double> factor = worst_for ? worst_for(setting) : info.factor;
  return factor && net ? factor_on_a_net(*factor, *net) : factor;
}

const std::vector<Algorithm>& registry() {
  static const std::vector<Algorithm> all = make_registry();
  return all;
}

const std::vector<AlgorithmInfo>& algorithms() {
  static const std::vector<AlgorithmInfo> infos = [] {
    std::vector<AlgorithmInfo> list;
    for (const Algorithm& algorithm : registry()) list.push_back(algorithm.info);
    return list;
  }();
  return infos;
}

const Algorithm& find_algorithm(std::string_view name) {
  std::vector<std::string> names;
  for (const Algorithm& algorithm : registry()) {
    if (algorithm.info.name == name) return algorithm;
    names.push_back(algorithm.info.name);
  }
  throw InputError(unknown_name("algorithm", name, names));
}

const Algorithm& algorithm_for(const SolveOptions& options) {
  const Algorithm& named = find_algorithm(options.algorithm);
  return named.info.uses_inner && !options.inner.empty() ? compress_with_inner(options.inner) : named;
}

const AlgorithmInfo& algorithm_info(const SolveOptions& options) { return algorithm_for(options).info; }

std::optional<double> worst_factor(const SolveOptions& options, FactorSetting setting) {
  return algorithm_for(options).worst_factor(setting, options.net);
}

}  // namespace nukc
