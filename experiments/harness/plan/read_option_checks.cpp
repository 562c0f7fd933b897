// The options of a `file` block, checked before any file is read.
#include <algorithm>

#include "frontend/budget.hpp"
#include "frontend/dataset.hpp"
#include "harness/plan/experiment_file.hpp"
#include "options/options.hpp"
#include "util/values.hpp"

namespace nukc::harness {
namespace {

/// Above any file's total, and a percentage of it is still finite.
constexpr double kAnyTotalWeight = 1e300;

void check_share(const Setting& item, bool of_weight) {
  if (item.key == "cover") {
    of_weight ? io::parse_cover_weight(item.value, kAnyTotalWeight) : io::parse_cover(item.value, UINT32_MAX);
  } else if (!io::is_min(item.value)) {
    of_weight ? io::parse_outlier_weight(item.value, kAnyTotalWeight)
              : io::parse_outliers(item.value, UINT32_MAX);
  }
}

/// An instance file may have the other half of an objective.
void check_minimum(const Setting& table, const ReadOptions& options, bool is_instance_file) {
  const auto in_counts = std::ranges::count_if(io::split_list(options.counts), io::is_min);
  const auto least = in_counts + (io::is_min(options.outliers) ? 1 : 0);
  const Setting* origin = table.find(in_counts > 0 ? "counts" : "outliers");
  if (least > 1) origin->fail("only one count, or else the outliers, can be min");
  if (is_instance_file) return;
  if (least == 1 && options.dilation.empty()) origin->fail("min needs a dilation at which to count");
  if (least == 0 && !options.dilation.empty()) {
    table.find("dilation")->fail("dilation needs min as one count or as the outliers");
  }
}

}  // namespace

void check_read_options(const Setting& table, const Source& source) {
  for (const options::Option& option : options::for_input()) {
    const Setting* item = table.find(option.name);
    if (item != nullptr && option.value.empty()) static_cast<void>(item->flag());
  }
  ReadOptions options;
  table.blame_item([&] { options = read_options(source); });
  const bool is_instance_file = options.format == "json" || table.find("file")->text().ends_with(".json");
  for (const Setting& item : table.items) {
    if (item.key == "metric") item.blame([&] { io::parse_norm(item.value); });
    if (item.key == "header") item.expect_one_of({"yes", "no"}, "header");
    if (item.key == "decimal") item.expect_one_of({"point", "comma"}, "decimal");
    if (item.key == "direction") item.expect_one_of({"from-center", "to-center"}, "direction");
    if (item.key == "dilation") static_cast<void>(item.number(0, std::numeric_limits<double>::max()));
    if (item.key == "format") item.expect_one_of(io::format_names(), "format");
    if (item.key == "outliers" || item.key == "cover") {
      item.blame([&] { check_share(item, is_instance_file || !options.weights.empty()); });
    }
    if (item.key == "cover" && !options.outliers.empty()) item.fail("give cover or outliers, not both");
  }
  check_minimum(table, options, is_instance_file);
  if (options.radii.empty() || options.counts.empty()) return;
  table.blame_item([&] { io::parse_classes(options.radii, io::without_min(options.counts)); });
}

}  // namespace nukc::harness
