#include "extras.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "frontend/budget.hpp"
#include "nukc/error.hpp"
#include "sampling.hpp"
#include "settings.hpp"
#include "util/memory.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc {

const std::vector<ParameterInfo>& extra_parameters() {
  static const std::vector<ParameterInfo> all{
      {"sites", "100%", "centers lie only on so many random points, or on this share of them"},
      {"weights", "unit", "unit, uniform or zipf (the i-th heaviest has about 1/i), each with a mean of 1"},
      {"fixed", "0", "so many random points, or this share, have a center already; the classes take turns"},
      {"asymmetry", "0", "above 0, a table of costs: each distance grows by a random share of up to this"},
      {"dilation", "",
       "with min as one count or as the outliers, the dilation at which that is to be least"}};
  return all;
}

namespace generators {
namespace {

/// Far beyond any road network's, and it keeps costs finite.
constexpr double kMostAsymmetry = 1e6;

enum class Stream : std::uint64_t { sites = 1, fixed, weights, costs };

Random stream_of(std::uint64_t seed, Stream stream, std::uint64_t part = 0) {
  return Random(Random(Random(seed).next() ^ static_cast<std::uint64_t>(stream)).next() ^
                Random(part).next());
}

/// Fewer of them are a subset of more.
std::vector<Index> random_points(std::size_t count, std::size_t points, Random random) {
  std::vector<Index> chosen = permutation(points, random);
  chosen.resize(count);
  return chosen;
}

/// In whole thousandths, which add up to exactly one for each point.
std::vector<double> random_weights(std::size_t points, bool zipf, Random random) {
  constexpr double kParts = 1000;
  std::vector<double> weights;
  for (const Index rank : permutation(points, random)) {
    weights.push_back(zipf ? 1.0 / (rank + 1.0) : 1 - random.uniform());
  }
  const double total = kParts * static_cast<double>(points);
  const double scale = total / std::accumulate(weights.begin(), weights.end(), 0.0);
  double exact = 0;
  double dealt = 0;
  for (double& weight : weights) {
    exact += weight * scale;
    const double reached = &weight == &weights.back() ? total : std::min(total, std::round(exact));
    weight = (reached - std::exchange(dealt, reached)) / kParts;
  }
  return weights;
}

/// A column for each site and each fixed center, to whose places `model` then refers.
Metric random_costs(const Metric& metric, double asymmetry, std::uint64_t seed, Model& model) {
  const std::size_t points = metric.size();
  if (model.sites.empty()) {
    model.sites.resize(points);
    std::iota(model.sites.begin(), model.sites.end(), 0);
  }
  std::vector<Index*> places;
  places.reserve(model.sites.size() + model.fixed.size());
  for (Index& site : model.sites) places.push_back(&site);
  for (Center& center : model.fixed) places.push_back(&center.point);
  require_memory(2.0 * sizeof(double) * static_cast<double>(points * places.size()), "the table of costs");
  std::vector<double> costs(points * places.size());
  for (std::size_t column = 0; column < places.size(); ++column) {
    const Index origin = std::exchange(*places[column], static_cast<Index>(points + column));
    const std::vector<double> distances = metric.distances_from(origin);
    Random random = stream_of(seed, Stream::costs, origin);
    for (std::size_t point = 0; point < points; ++point) {
      costs[point * places.size() + column] = distances[point] * (1 + asymmetry * random.uniform());
    }
  }
  return Metric::from_costs(std::move(costs), places.size());
}

std::optional<double> percentage_in(std::string_view text) {
  text = io::trim(text);
  return text.ends_with('%') ? io::to_number(io::trim(text.substr(0, text.size() - 1))) : std::nullopt;
}

}  // namespace

Extras::Amount Extras::Amount::parse(const std::string& text, const std::string& name) {
  if (const auto percentage = percentage_in(text); percentage && *percentage >= 0 && *percentage <= 100) {
    return {*percentage, true};
  }
  if (const auto count = io::to_integer(io::trim(text))) return {static_cast<double>(*count)};
  throw InputError(
      fmt::format("{}: {} is neither a whole number nor a percentage up to 100%", name, io::shown(text)));
}

std::size_t Extras::Amount::of(std::size_t points) const {
  constexpr double kRounding = 1e-7;  // lest 1.1% of 1,000 become 12
  const auto all = static_cast<double>(points);
  if (!is_percentage || value == 0) return static_cast<std::size_t>(std::min(value, all));
  return static_cast<std::size_t>(std::max(1.0, std::ceil(value * all / 100 - kRounding)));
}

Extras::Extras(Parameters& parameters) {
  const FamilyInfo info{.parameters = extra_parameters()};
  Parameters own;
  for (const ParameterInfo& parameter : info.parameters) own.insert(parameters.extract(parameter.name));
  const Settings settings(info, own);
  if (settings.given("sites")) sites_ = Amount::parse(own["sites"], "sites");
  if (sites_ && sites_->value == 0) throw InputError("sites: there must be at least one");
  fixed_ = Amount::parse(settings.text_or("fixed", "0"), "fixed");
  weights_ = static_cast<Weights>(settings.choice("weights", {"unit", "uniform", "zipf"}));
  asymmetry_ = settings.number("asymmetry", 0, kMostAsymmetry);

  take_objective(parameters);
  if (weights_ != Weights::unit && parameters.contains("outliers")) {
    take_outlier_weight(parameters["outliers"]);
  }
  if (objective_.has_value() != settings.given("dilation")) {
    throw InputError(objective_ ? "min needs a dilation at which to count, as in dilation=0.2"
                                : "dilation: it needs min as one count or as the outliers");
  }
  if (objective_) objective_->dilation = settings.number("dilation", 0, std::numeric_limits<double>::max());
}

/// The family builds with its usual value where `min` stands.
void Extras::take_objective(Parameters& parameters) {
  const auto take = [&](std::string_view text, std::optional<std::size_t> ball_class) {
    if (!io::is_min(text)) return false;
    if (objective_) throw InputError("counts: only one count, or else the outliers, can be min");
    objective_ = Objective{.ball_class = ball_class};
    return true;
  };
  if (parameters.contains("outliers") && take(parameters["outliers"], std::nullopt)) {
    parameters.erase("outliers");
  }
  if (!parameters.contains("counts")) return;
  std::string counts;
  std::size_t position = 0;
  for (const std::string_view count : io::split_list(parameters["counts"])) {
    counts += position > 0 ? "," : "";
    counts += take(count, position++) ? kUsualCount : count;
  }
  parameters["counts"] = counts;
}

void Extras::take_outlier_weight(std::string& outliers) {
  outlier_weight_ = outliers;
  if (const auto weight = io::to_number(io::trim(outliers)); weight && *weight > 0) {
    outliers = fmt::format("{:.0f}", std::floor(*weight));
  }
}

Generated Extras::add_to(Generated plain, std::uint64_t seed) const {
  const Instance& instance = plain.instance;
  const std::size_t points = instance.size();
  const std::size_t sites = sites_ ? sites_->of(points) : points;
  if (sites == points && fixed_.value == 0 && weights_ == Weights::unit && asymmetry_ == 0 && !objective_) {
    return plain;
  }
  Model model = instance.model();
  model.objective = objective_;
  if (sites < points) {
    model.sites = random_points(sites, points, stream_of(seed, Stream::sites));
    std::ranges::sort(model.sites);
  }
  for (const Index point : random_points(fixed_.of(points), points, stream_of(seed, Stream::fixed))) {
    model.fixed.push_back({point, model.fixed.size() % instance.classes().size()});
  }
  if (weights_ != Weights::unit) {
    model.weights = random_weights(points, weights_ == Weights::zipf, stream_of(seed, Stream::weights));
    if (outlier_weight_) {
      model.outliers = io::parse_outlier_weight(*outlier_weight_, static_cast<double>(points));
    }
  }
  Metric metric =
      asymmetry_ > 0 ? random_costs(instance.metric(), asymmetry_, seed, model) : instance.metric();
  // What the construction says of its optimum no longer holds.
  return {Instance::of(std::move(metric), instance.classes(), std::move(model))};
}

}  // namespace generators
}  // namespace nukc
