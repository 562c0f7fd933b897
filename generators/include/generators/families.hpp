// Seeded families of instances, random and adversarial. docs/families.md describes each.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "nukc/instance.hpp"

namespace nukc {

/// NAME=VALUE pairs as they are typed. Beside its own parameters a family takes `radii`, `counts`,
/// `outliers` and extra_parameters().
using Parameters = std::map<std::string, std::string>;

struct ParameterInfo {
  std::string name;
  std::string default_value;
  std::string meaning;
};

struct FamilyInfo {
  std::string name;
  std::string idea;
  std::vector<ParameterInfo> parameters;

  /// What `radii`, `counts` and `outliers` may be, and their defaults.
  std::string balls = "any; by default 5 balls of radius 1";

  /// What the construction says about the optimum.
  std::string optimum = "unknown";
};

const std::vector<FamilyInfo>& families();

/// Those that add sites, weights, fixed centers, costs or an objective to the instance of any family.
const std::vector<ParameterInfo>& extra_parameters();

struct Generated {
  Instance instance;

  /// The optimal dilation, where the construction fixes it.
  std::optional<double> optimum;

  /// Centers that reach `optimum`, where the construction plants them.
  std::vector<Center> solution;

  /// If not empty, why nothing is below `optimum`: more points than balls and outliers together, of which no
  /// ball holds two at a smaller dilation.
  std::vector<Index> witness;
};

/// Throws the InputError that generate() would, without building the instance.
void check_parameters(const std::string& family, const Parameters& parameters);

/// The same instance for the same arguments on every platform.
Generated generate(const std::string& family, const Parameters& parameters, std::uint64_t seed);

}  // namespace nukc
