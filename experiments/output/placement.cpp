#include "output/placement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/csv_field.hpp"
#include "io/text.hpp"

namespace nukc::output {
namespace {

/// The labels of a class's centers, on indented lines.
std::string center_lines(const Placement& placement, std::size_t ball_class) {
  constexpr std::size_t kWidth = 100;
  constexpr std::size_t kMostListed = 200;
  const std::string indent(13, ' ');
  std::vector<Center> centers = placement.centers;
  std::erase_if(centers, [&](const Center& center) { return center.ball_class != ball_class; });
  std::ranges::sort(centers);
  std::string lines;
  std::string line;
  for (std::size_t i = 0; i < std::min(centers.size(), kMostListed); ++i) {
    std::string label = io::printable(placement.instance.site_label(centers[i].point));
    if (label.empty()) label = fmt::format("(point {})", centers[i].point);
    if (label.find(',') != std::string::npos) label = fmt::format("\"{}\"", label);
    if (i + 1 < centers.size()) label += ',';
    if (!line.empty() && indent.size() + line.size() + label.size() >= kWidth) {
      lines += fmt::format("{}{}\n", indent, line);
      line.clear();
    }
    line += (line.empty() ? "" : " ") + label;
  }
  if (centers.size() > kMostListed) {
    line += fmt::format(" and {} more; --json lists all", centers.size() - kMostListed);
  }
  return line.empty() ? lines : lines + indent + line + '\n';
}

}  // namespace

std::string Placement::balls_used(std::size_t ball_class) const {
  const std::size_t used = std::ranges::count(centers, ball_class, &Center::ball_class);
  const std::size_t count = instance.classes()[ball_class].count;
  return used > count ? fmt::format("{}, {} extra", io::counted(used, "ball"), used - count)
                      : fmt::format("{} of {}", used, io::counted(count, "ball"));
}

std::string figure(double value, int digits) {
  const double size = std::abs(value);
  return size >= std::pow(10, digits - 1) && size < 1e15 ? fmt::format("{:.0f}", value)
                                                         : fmt::format("{:.{}g}", value, digits);
}

std::string gap_text(double dilation, double lower_bound) {
  if (dilation <= lower_bound) return "0%";
  if (lower_bound == 0) return "unbounded";
  return fmt::format("{:.2f}%", std::ceil((dilation / lower_bound - 1) * 1e4 - 1e-6) / 100 + 0.0);
}

std::string summary_line(std::string_view name, std::string_view text) {
  return fmt::format("{:<13}{}\n", name, text);
}

std::string result_summary(std::string_view algorithm, const Result& result) {
  return summary_line("status", fmt::format("{} ({}, {:.2f} s{})", to_string(result.status), algorithm,
                                            result.seconds, result.cut_short ? ", cut short" : "")) +
         summary_line("guarantee", result.guarantee
                                       ? "at most " + figure(*result.guarantee, 4) + " times the optimum"
                                       : "none");
}

std::string placement_summary(const Placement& placement) {
  const Instance& instance = placement.instance;
  const bool has_extra = placement.extra_balls > 0;
  std::string text;
  if (has_extra) {
    text += summary_line(
        "extra balls", fmt::format("{}, so this is no solution for the counts given", placement.extra_balls));
  }
  text += summary_line("dilation", figure(placement.dilation, 7));
  if (const auto bound = placement.lower_bound) {
    const std::string remark =
        has_extra ? "without extra balls" : "gap " + gap_text(placement.dilation, *bound);
    text += summary_line("lower bound", fmt::format("{} ({})", figure(*bound, 7), remark));
  }
  text += summary_line("outliers", fmt::format("{} of {} ({} allowed)", instance.size() - placement.covered,
                                               io::counted(instance.size(), "point"), instance.outliers()));
  for (std::size_t i = 0; i < instance.classes().size(); ++i) {
    const std::size_t used = std::ranges::count(placement.centers, i, &Center::ball_class);
    const char* const named_by = used == 0               ? ""
                                 : instance.has_labels() ? ", at"
                                                         : ", at these points, counted from 0";
    text += summary_line(fmt::format("class {}", i),
                         fmt::format("radius {}{}, {}{}", figure(placement.radius(i), 7), placement.unit(),
                                     placement.balls_used(i), named_by));
    text += center_lines(placement, i);
  }
  return text;
}

std::string assignments_csv(const Placement& placement, const std::vector<Assignment>& assigned) {
  const Instance& instance = placement.instance;
  std::vector<std::string> center_fields;
  center_fields.reserve(placement.centers.size());
  for (const Center& center : placement.centers) {
    center_fields.push_back(fmt::format("{},{},{}", center.point,
                                        io::csv_field(instance.site_label(center.point)), center.ball_class));
  }
  std::string csv = "point,label,center,center_label,class,distance,outlier\n";
  for (Index point = 0; point < assigned.size(); ++point) {
    const Assignment& to = assigned[point];
    csv += fmt::format("{},{},", point, io::csv_field(instance.label(point)));
    csv += to.outlier ? ",,,,true\n" : fmt::format("{},{},false\n", center_fields[*to.center], to.distance);
  }
  return csv;
}

}  // namespace nukc::output
