#include "algorithms/registry.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/algorithms.hpp"
#include "algorithms/baselines.hpp"
#include "algorithms/coarse_weights.hpp"
#include "algorithms/on_a_net.hpp"
#include "exact/decision.hpp"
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
                 WorstFor worst_for = {}) {
  return {.info = std::move(info), .run = std::move(run), .worst_for = std::move(worst_for)};
}

/// Whether a probe counts weight exactly, or needs small numbers for an LP.
enum class Weights : std::uint8_t { any, coarse };

Algorithm probing(AlgorithmInfo info, const Probe& at_clients, const FactorFor& factor_for,
                  WorstFor worst_for, Weights weights = Weights::coarse) {
  info.uses_net = true;
  Probe probe = [at_clients](const Problem& problem, Context& context) {
    Verdict verdict = at_clients(problem, context);
    if (verdict) move_to_sites(problem, *verdict);
    return verdict;
  };
  if (weights == Weights::coarse) probe = on_coarse_weights(std::move(probe), factor_for);
  const auto run = [=](const Problem& problem, Context& context) {
    const std::optional<double> net = context.options().net;
    if (!net) return search_dilation(problem, probe, factor_for(problem), context);
    return search_dilation(problem, on_a_net(probe, *net), factor_on_a_net(problem, factor_for, *net),
                           context, bracket_for_a_net);
  };
  return {std::move(info), probe, factor_for, run, std::move(worst_for)};
}

WorstFor plain_or_apart(double plain, double apart) {
  return [=](FactorSetting setting) { return setting.apart ? apart : plain; };
}

/// With a factor that is the same for all radii, and `apart` where some clients are no sites.
Algorithm probing(AlgorithmInfo info, const Probe& at_clients, double apart,
                  Weights weights = Weights::coarse) {
  const double plain = info.factor.value();
  const auto factor_for = [=](const Problem& problem) {
    return (problem.balls.front().apart ? apart : plain) * problem.most_widened();
  };
  return probing(std::move(info), at_clients, factor_for, plain_or_apart(plain, apart), weights);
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
  return {
      direct({"gonzalez", "farthest-first traversal", "Gonzalez 1985", 1, 0, 2}, gonzalez,
             plain_or_apart(2, 3)),
      probing(
          {"hochbaum-shmoys", "greedy partition at twice the radius", "Hochbaum and Shmoys 1985", 1, 0, 2},
          hochbaum_shmoys, 3),
      probing({"outliers-greedy", "the heaviest ball first", "Charikar, Khuller, Mount and Narasimhan 2001",
               1, 1, 3},
              outliers_greedy, 3, Weights::any),
      probing({"outliers-lp", "LP, then partition by coverage", kCgk, 1, 1, 2}, outliers_lp, 3),
      probing({"cgk", "LP, then a firefighter instance", kCgk, 2, 0, 1 + std::sqrt(5.0)}, cgk,
              (3 + std::sqrt(33.0)) / 2),
      probing({"bottom-up", "round or cut, small radius first", kJrss, 2, 2, 10, kUsesMaster}, bottom_up, 7),
      probing({"top-down", "round or cut, large radius first", "Chakrabarty and Negahbani 2021", 2, 2, 10,
               kUsesMaster},
              top_down, 11),
      probing({"compress-greedy", "compression over outliers-greedy", kJrss, 2, 0, 8},
              compress(outliers_greedy), 5),
      probing({"compress-lp", "compression over outliers-lp", kJrss, 2, 0, 6}, compress(outliers_lp), 5),
      probing({"compress-bottom-up", "compression over bottom-up", kJrss, 3, 0, 22, kUsesMaster},
              compress(bottom_up), 9),
      probing({"compress-top-down", "compression over top-down", kJrss, 3, 0, 22, kUsesMaster},
              compress(top_down), 13),
      probing({"compress-exact", "compression over an exact solver", kJrss, kAny, 0, 4},
              compress(exact_probe), 3),
      probing({"sharp", "bottom-up and compression, with no center ruled out", kOurs, 4, 3, 8, kUsesMaster},
              sharp, sharp_factor, worst_of_sharp),
      probing({.name = "tree-branch",
               .summary = "LP, then a firefighter tree; branches on extra balls",
               .source = kOurs,
               .max_classes = kAny,
               .max_classes_with_outliers = kAny,
               .factor = 8,
               .uses_extra_balls = true},
              tree_branch, tree_factor, worst_of_tree_branch),
      direct({.name = "greedy-cover",
              .summary = "largest radius first, each ball where it covers most",
              .source = "a baseline",
              .max_classes = kAny,
              .max_classes_with_outliers = kAny,
              .uses_net = true},
             greedy_cover),
      direct({"random", "centers drawn uniformly at random", "a baseline", kAny, kAny}, random_centers),
      direct({.name = "local-search",
              .summary = "moves balls towards the points that stay uncovered",
              .source = "after Zhang et al. 2020",
              .max_classes = kAny,
              .max_classes_with_outliers = kAny,
              .uses_iterations = true},
             local_search),
      direct({"exact", "local search, then LP and branch and bound", "this project", kAny, kAny, 1}, exact),
      direct({"auto", "the best solution and bound in the time given", "this project", kAny, kAny},
             automatic),
  };
}

}  // namespace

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

const AlgorithmInfo& algorithm_info(std::string_view algorithm) { return find_algorithm(algorithm).info; }

std::optional<double> worst_factor(std::string_view algorithm, FactorSetting setting,
                                   std::optional<double> net) {
  return find_algorithm(algorithm).worst_factor(setting, net);
}

}  // namespace nukc
