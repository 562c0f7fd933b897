#include "frontend/budget.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "metric/magnitudes.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

struct Share {
  std::size_t rounded_down = 0;
  bool whole = true;
};

/// A number of points, or a percentage of them. The product is taken digit by digit, since in binary 29% of
/// 100 is just under 29.
Share parse_share(std::string_view text, std::size_t points, std::string_view what) {
  text = trim(text);
  if (!text.ends_with('%')) {
    if (const auto count = to_integer(text)) return {*count};
    throw InputError(
        fmt::format("{}: {} is neither a whole number nor a percentage such as 5%", what, shown(text)));
  }
  const std::string_view number = trim(text.substr(0, text.size() - 1));
  const auto percent = to_number(number);
  if (!percent || number.find_first_not_of("0123456789.") != std::string_view::npos || *percent > 100) {
    throw InputError(fmt::format("{}: {} is not a percentage from 0% to 100%", what, shown(text)));
  }
  const std::size_t mark = std::min(number.find('.'), number.size());
  Share share;
  for (std::size_t at = number.size() - 1; at > mark; --at) {
    const std::size_t sum = share.rounded_down + (number[at] - '0') * points;
    share = {sum / 10, share.whole && sum % 10 == 0};
  }
  const std::size_t sum = share.rounded_down + to_integer(number.substr(0, mark)).value_or(0) * points;
  return {sum / 100, share.whole && sum % 100 == 0};
}

/// A weight, or a percentage of `total`.
double parse_weight_share(std::string_view text, double total, std::string_view what) {
  text = trim(text);
  const bool percent = text.ends_with('%');
  const auto value = to_number(trim(text.substr(0, text.size() - percent)));
  if (!value || !(*value >= 0 && *value <= (percent ? 100 : kLargestWeight))) {
    throw InputError(
        fmt::format("{}: {} is neither a weight from 0 up nor a percentage such as 5%", what, shown(text)));
  }
  return percent ? total * *value / 100 : *value;
}

/// Rounds away what binary arithmetic has added to a part of `total`, so that 2.9% of 1000 is 29.
double as_decimal(double part, double total) {
  const int decimals =
      std::numeric_limits<double>::digits10 - 1 - static_cast<int>(std::floor(std::log10(total)));
  return decimals < 0 ? part : *to_number(fmt::format("{:.{}f}", part, decimals));
}

}  // namespace

std::vector<BallClass> parse_classes(std::string_view radii, std::string_view counts) {
  if (trim(counts).empty()) {
    throw InputError(
        "counts are missing: say how many balls each radius has, as in --radii 3,1 --counts 2,10");
  }
  std::vector<BallClass> classes;
  for (const auto count : split_list(counts)) classes.push_back({1, parse_integer(count, "counts")});
  if (trim(radii).empty()) {
    if (classes.size() == 1) return classes;
    throw InputError(fmt::format("radii are missing: {0} counts need {0} radii", classes.size()));
  }
  const auto parts = split_list(radii);
  if (parts.size() != classes.size()) {
    throw InputError(fmt::format("radii {} and counts {} differ in length: give one count for each radius",
                                 shown(radii), shown(counts)));
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const double radius = parse_number(parts[i], "radii");
    if (radius < 0) throw InputError(fmt::format("radii: {} is negative", parts[i]));
    classes[i].radius = std::abs(radius);
  }
  return classes;
}

std::size_t parse_outliers(std::string_view text, std::size_t points) {
  if (trim(text).empty()) return 0;
  const std::size_t outliers = parse_share(text, points, "outliers").rounded_down;
  if (outliers >= points) {
    throw InputError(
        fmt::format("outliers: {} would leave none of the {} points to cover", trim(text), points));
  }
  return outliers;
}

std::size_t parse_cover(std::string_view text, std::size_t points) {
  const Share share = parse_share(text, points, "cover");
  const std::size_t cover = share.rounded_down + (share.whole ? 0 : 1);
  if (cover == 0 || cover > points) {
    throw InputError(fmt::format("cover: {} is not between 1 and the {} points", trim(text), points));
  }
  return points - cover;
}

double parse_outlier_weight(std::string_view text, double total) {
  if (trim(text).empty()) return 0;
  const double share = parse_weight_share(text, total, "outliers");
  const double outliers = trim(text).ends_with('%') ? as_decimal(share, total) : share;
  if (outliers >= as_decimal(total, total)) {
    throw InputError(
        fmt::format("outliers: {} would leave none of the total weight {:.15g} to cover", trim(text), total));
  }
  return outliers;
}

double parse_cover_weight(std::string_view text, double total) {
  const double cover = parse_weight_share(text, total, "cover");
  const double outliers = as_decimal(total - cover, total);
  if (cover == 0 || outliers < 0) {
    throw InputError(
        fmt::format("cover: {} is not above 0 and up to the total weight {:.15g}", trim(text), total));
  }
  return std::abs(outliers);
}

bool is_min(std::string_view text) { return lower_case(trim(text)) == "min"; }

std::string without_min(std::string_view counts) {
  std::string list;
  for (const std::string_view count : split_list(counts)) (list += is_min(count) ? "0" : count) += ',';
  list.pop_back();
  return list;
}

}  // namespace nukc::io
