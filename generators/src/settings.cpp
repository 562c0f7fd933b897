#include "settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "frontend/budget.hpp"
#include "nukc/error.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::generators {
namespace {

constexpr std::size_t kMaxCoordinates = 500'000'000;

template <class T>
T within_range(const std::string& name, T value, T low, T high) {
  if (value < low || value > high) {
    throw InputError(fmt::format("{}: {} is not between {} and {}", name, value, low, high));
  }
  return value;
}

}  // namespace

std::vector<BallClass> checked_classes(const std::string& radii, const std::string& counts) {
  return Instance(Metric::from_points({0}, 1), io::parse_classes(radii, counts)).classes();
}

void require_points(std::size_t n, std::size_t least) {
  if (n < least) {
    throw InputError(fmt::format("n: {} is too small; these counts and outliers need {} points", n, least));
  }
}

std::size_t Balls::total() const {
  std::size_t sum = 0;
  for (const BallClass& balls : classes) sum += std::min(balls.count, 2 * io::kMaxPoints);
  return sum;
}

std::vector<std::size_t> Balls::largest_first() const {
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < classes.size(); ++i) {
    if (classes[i].count > 0) order.push_back(i);
  }
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return classes[i].radius; });
  return order;
}

Settings::Settings(const FamilyInfo& family, const Parameters& given) : family_(family), given_(given) {
  std::vector<std::string> names{"radii", "counts", "outliers"};
  for (const ParameterInfo& parameter : family.parameters) names.push_back(parameter.name);
  for (const ParameterInfo& parameter : extra_parameters()) names.push_back(parameter.name);
  for (const auto& [name, value] : given) {
    if (std::ranges::find(names, name) == names.end()) {
      throw InputError(
          fmt::format("{} It takes {}", unknown_name("parameter", name, names), io::listed(names, 16)));
    }
    if (io::trim(value).empty()) throw InputError(fmt::format("{}: the value is missing", name));
  }
}

const std::string& Settings::text(const std::string& name) const {
  if (given(name)) return given_.at(name);
  const auto parameter = std::ranges::find(family_.parameters, name, &ParameterInfo::name);
  if (parameter == family_.parameters.end()) throw std::logic_error("undeclared parameter " + name);
  return parameter->default_value;
}

std::string Settings::text_or(const std::string& name, const std::string& fallback) const {
  return given(name) ? given_.at(name) : fallback;
}

std::size_t Settings::integer(const std::string& name, std::size_t low, std::size_t high) const {
  return within_range<std::uint64_t>(name, io::parse_integer(text(name), name), low, high);
}

double Settings::number(const std::string& name, double low, double high) const {
  return within_range(name, io::parse_number(text(name), name), low, high);
}

std::size_t Settings::choice(const std::string& name, const std::vector<std::string>& choices) const {
  const auto found = std::ranges::find(choices, text(name));
  if (found == choices.end()) throw InputError(unknown_name(name, text(name), choices));
  return found - choices.begin();
}

Shape Settings::shape() const {
  const Shape shape{size(), integer("d", 1, io::kMaxColumns)};
  if (shape.d > kMaxCoordinates / shape.n) {
    throw InputError(
        fmt::format("n = {} and d = {} make more than {} coordinates", shape.n, shape.d, kMaxCoordinates));
  }
  return shape;
}

Balls Settings::balls(std::size_t n) const {
  const std::string radii = text_or("radii", "");
  const bool one_class = radii.find(',') == std::string::npos;
  return {checked_classes(radii, text_or("counts", std::string(one_class ? kUsualCount : ""))),
          io::parse_outliers(text_or("outliers", ""), n)};
}

Balls Settings::balls(std::size_t n, const Balls& defaults) const {
  std::string radii;
  std::string counts;
  for (const BallClass& balls : defaults.classes) {
    radii += fmt::format("{}{}", radii.empty() ? "" : ",", balls.radius);
    counts += fmt::format("{}{}", counts.empty() ? "" : ",", balls.count);
  }
  return {checked_classes(text_or("radii", radii), text_or("counts", counts)),
          io::parse_outliers(text_or("outliers", std::to_string(defaults.outliers)), n)};
}

}  // namespace nukc::generators
