#include "harness/table/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "harness/table/aligned.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

/// Of one algorithm on one problem.
struct Tally {
  std::string label;
  std::optional<double> factor;
  std::vector<double> ratios;
  std::vector<double> seconds;
  bool against_bound = false;
  std::size_t runs = 0;
  std::map<std::string, std::size_t> remarks;
  bool has_extra_balls = false;
  bool has_claim = false;

  void add(const Row& row) {
    ++runs;
    has_claim = row.factor && row.run->variant->is_external();
    // A run's own guarantee can be better than the algorithm's worst case over all radii.
    if (const auto worst_case = row.factor) {
      factor = std::max(factor.value_or(0), std::min(*worst_case, row.record->guarantee.value_or(kInfinity)));
    }
    if (!row.fault.empty()) ++remarks["FAULTY"];
    if (!row.record->has_solution()) return void(++remarks[name_of(row.record->outcome)]);
    if (row.record->cut_short) ++remarks["cut short"];
    if (row.record->extra_balls > 0) {
      ++remarks["with extra balls"];
      has_extra_balls = true;
    }
    ratios.push_back(*row.ratio());
    seconds.push_back(row.record->seconds.value_or(0));
    against_bound = against_bound || !row.is_optimum;
  }
};

/// Lines of one kind have ratios of the same thing, and an algorithm has one factor on all their instances.
struct ProblemKind {
  std::string objective;
  std::optional<std::size_t> classes;  ///< none if the instance could not be loaded
  bool outliers = false;
  bool apart = false;
  bool two_sided = false;

  static ProblemKind of(const Facts* facts) {
    if (facts == nullptr) return {};
    return {facts->objective, facts->classes, facts->outliers > 0, facts->apart, facts->two_sided};
  }

  friend auto operator<=>(const ProblemKind&, const ProblemKind&) = default;
};

using SummaryLine = std::vector<std::string>;

std::string problem_name(const ProblemKind& problem) {
  if (!problem.classes) return "other";
  std::string name = fmt::format("{} {}", *problem.classes, problem.classes == 1U ? "radius" : "radii");
  if (problem.outliers) name += ", outliers";
  if (problem.apart || problem.two_sided) name += problem.two_sided ? ", costs" : ", sites";
  if (!problem.objective.empty()) {
    name += problem.objective == "count" ? ", fewest balls" : ", fewest outliers";
  }
  return name;
}

std::string median_time(std::vector<double> seconds) {
  std::ranges::sort(seconds);
  const double median = (seconds[(seconds.size() - 1) / 2] + seconds[seconds.size() / 2]) / 2;
  return median < 1 ? fmt::format("{:.2f} ms", median * 1e3) : fmt::format("{:.2f} s ", median);
}

SummaryLine summary_line(const std::string& problem, const Tally& tally) {
  const std::vector<double>& ratios = tally.ratios;
  const auto ratio = [&](double value) {
    return fmt::format("{:.3f}{}", value, tally.against_bound ? "*" : " ");
  };
  std::string remarks;
  for (const auto& [remark, count] : tally.remarks) {
    remarks += fmt::format("{}{} {}", remarks.empty() ? "" : ", ", count, remark);
  }
  const bool any = !ratios.empty();
  const std::string factor = tally.factor ? fmt::format("{:.3g}", *tally.factor) : "-";
  return {problem,
          io::printable(tally.label) + (tally.has_extra_balls ? "‡" : ""),
          fmt::format("{}/{}", ratios.size(), tally.runs),
          any ? ratio(std::accumulate(ratios.begin(), ratios.end(), 0.0) / ratios.size()) : "- ",
          any ? ratio(std::ranges::max(ratios)) : "- ",
          tally.has_claim ? fmt::format("({})", factor) : factor,
          any ? median_time(tally.seconds) : "-",
          remarks};
}

}  // namespace

std::string summary_table(const std::vector<Row>& rows) {
  std::map<ProblemKind, std::vector<Tally>> problems;
  for (const Row& row : rows) {
    std::vector<Tally>& tallies = problems[ProblemKind::of(row.facts)];
    const auto found = std::ranges::find(tallies, row.run->variant->label, &Tally::label);
    (found != tallies.end() ? *found : tallies.emplace_back(Tally{row.run->variant->label})).add(row);
  }
  std::vector<SummaryLine> lines{
      {"problem", "algorithm", "solved", "mean ratio ", "worst ratio ", "factor", "median time", ""}};
  bool has_bounds = false;
  bool has_extra_balls = false;
  bool has_claims = false;
  bool is_uneven = false;

  for (const auto& [problem, tallies] : problems) {
    std::string heading = problem_name(problem);
    for (const Tally& tally : tallies) {
      lines.push_back(summary_line(std::exchange(heading, ""), tally));
      has_bounds = has_bounds || tally.against_bound;
      has_extra_balls = has_extra_balls || tally.has_extra_balls;
      has_claims = has_claims || tally.has_claim;
      const bool is_whole = tally.ratios.size() == tally.runs && tally.runs == tallies.front().runs;
      is_uneven = is_uneven || (!tally.ratios.empty() && !is_whole);
    }
  }
  const std::vector is_figure{false, false, true, true, true, true, true, false};
  std::string text = aligned_lines(lines, is_figure) +
                     "\nratio = dilation / optimum; factor = its proven limit for these radii.\n";
  if (has_claims) text += "A factor in parentheses is claimed, not proven.\n";
  if (!problems.empty() && !problems.rbegin()->first.objective.empty()) {
    text += "For the fewest balls or outliers, the ratio is that of their number or weight.\n";
  }
  if (has_bounds) {
    text += "* Includes ratios against a lower bound in place of the optimum, which overestimate.\n";
  }
  if (has_extra_balls) {
    text +=
        "‡ Includes runs with extra balls. They are no solutions for the counts given, and may go below 1.\n";
  }
  if (is_uneven) {
    text += "Each line covers the runs that it solved; `nukc report` compares on common instances.\n";
  }
  return text;
}

}  // namespace nukc::harness
