#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "nukc/instance.hpp"

namespace nukc {

/// NAME=VALUE pairs as they are typed. Beside its own parameters a family takes `radii`, `counts` and `outliers`.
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
};

const std::vector<FamilyInfo>& families();

struct Generated {
  Instance instance;

  /// The optimal dilation, where the construction fixes it.
  std::optional<double> optimum;
};

/// Throws the InputError that generate() would, without building the instance.
void check_parameters(const std::string& family, const Parameters& parameters);

/// The same instance for the same arguments on every platform.
Generated generate(const std::string& family, const Parameters& parameters, std::uint64_t seed);

}  // namespace nukc
