#include "output/text_summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/instance_terms.hpp"
#include "util/text.hpp"

namespace nukc::output {
namespace {

/// For a list: an empty label gives way to the position.
std::string listed_label(const std::string& given, std::string_view noun, std::size_t position) {
  const std::string label = io::printable(given);
  if (label.empty()) return fmt::format("({} {})", noun, position);
  return label.find(',') == std::string::npos ? label : fmt::format("\"{}\"", label);
}

std::string label_lines(const std::vector<std::string>& labels) {
  constexpr std::size_t kWidth = 87;  // 100 with the indent
  constexpr std::size_t kMostListed = 200;
  std::string lines;
  std::string line;
  for (std::size_t i = 0; i < std::min(labels.size(), kMostListed); ++i) {
    const std::string label = labels[i] + (i + 1 < labels.size() ? "," : "");
    if (!line.empty() && line.size() + label.size() >= kWidth) {
      lines += summary_line("", line);
      line.clear();
    }
    line += (line.empty() ? "" : " ") + label;
  }
  if (labels.size() > kMostListed) {
    line += fmt::format(" and {} more; --json lists all", labels.size() - kMostListed);
  }
  return line.empty() ? lines : lines + summary_line("", line);
}

std::string chosen_lines(const Placement& placement, std::size_t ball_class) {
  const Instance& instance = placement.instance;
  const char* const noun = instance.place_of_site(0) < instance.size() ? "point" : "site";
  std::vector<Center> centers = placement.centers;
  std::ranges::sort(centers);
  std::vector<std::string> labels;
  for (const auto [site, own_class] : centers) {
    if (own_class == ball_class) labels.push_back(listed_label(instance.site_label(site), noun, site));
  }
  std::string named_by =
      io::has_site_labels(instance) ? ", at" : fmt::format(", at these {}s, counted from 0", noun);
  if (labels.empty()) named_by.clear();
  return summary_line(fmt::format("class {}", ball_class),
                      fmt::format("radius {}{}, {}{}", figure(placement.radius(ball_class), 7),
                                  placement.unit(), placement.balls_used(ball_class), named_by)) +
         label_lines(labels);
}

std::string fixed_lines(const Instance& instance, std::size_t ball_class) {
  const std::vector<Center>& fixed = instance.model().fixed;
  std::vector<std::string> labels;
  for (std::size_t i = 0; i < fixed.size(); ++i) {
    if (fixed[i].ball_class == ball_class) {
      labels.push_back(listed_label(instance.fixed_label(i), "fixed", i));
    }
  }
  if (labels.empty()) return "";
  return summary_line("", fmt::format("and {} fixed, at", labels.size())) + label_lines(labels);
}

std::string outlier_line(const Placement& placement) {
  const Instance& instance = placement.instance;
  const std::string points =
      fmt::format("{} of {}", instance.size() - placement.covered, io::counted(instance.size(), "point"));
  std::string allowed = placement.outliers_allowed();
  if (!allowed.empty()) allowed = " (" + allowed + ")";
  if (instance.model().weights.empty()) return summary_line("outliers", points + allowed);
  return summary_line("outliers", fmt::format("weight {} of {}{}, at {}", figure(placement.outlier_weight, 7),
                                              figure(io::total_weight(instance), 7), allowed, points));
}

std::string bound_line(const Placement& placement) {
  if (!placement.lower_bound) return "";
  const double bound = *placement.lower_bound;
  const std::string remark =
      placement.extra_balls > 0 ? "without extra balls" : "gap " + gap_text(placement.value(), bound);
  return summary_line("lower bound", fmt::format("{} ({})", figure(bound, 7), remark));
}

/// The lower bound stands right below what it bounds.
std::string measure_lines(const Placement& placement) {
  const std::optional<Objective>& objective = placement.instance.model().objective;
  const std::string dilation = summary_line(
      "dilation", figure(placement.dilation, 7) +
                      (objective ? fmt::format(" ({} allowed)", figure(objective->dilation, 7)) : ""));
  if (!objective) return dilation + bound_line(placement) + outlier_line(placement);
  if (!objective->ball_class) return outlier_line(placement) + bound_line(placement) + dilation;
  return summary_line("count",
                      fmt::format("{} of class {}", value_text(placement.instance, placement.value()),
                                  *objective->ball_class)) +
         bound_line(placement) + dilation + outlier_line(placement);
}

}  // namespace

std::string summary_line(std::string_view name, std::string_view text) {
  return fmt::format("{:<13}{}\n", name, text);
}

std::string result_summary(std::string_view algorithm, const Result& result) {
  std::string status =
      summary_line("status", fmt::format("{} ({}, {:.2f} s{})", to_string(result.status), algorithm,
                                         result.seconds, result.cut_short ? ", cut short" : ""));
  if (result.minimum) return status;  // a guarantee is about the dilation
  return status + summary_line("guarantee", result.guarantee ? "at most " + figure(*result.guarantee, 4) +
                                                                   " times the optimum"
                                                             : "none");
}

std::string placement_summary(const Placement& placement) {
  std::string text;
  if (placement.extra_balls > 0) {
    text += summary_line(
        "extra balls", fmt::format("{}, so this is no solution for the counts given", placement.extra_balls));
  }
  text += measure_lines(placement);
  for (std::size_t i = 0; i < placement.instance.classes().size(); ++i) {
    text += chosen_lines(placement, i) + fixed_lines(placement.instance, i);
  }
  return text;
}

}  // namespace nukc::output
