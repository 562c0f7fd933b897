// Shorthands for the tests of the generators.
#pragma once

#include <gmock/gmock.h>

#include <sstream>
#include <string>

#include "generators/families.hpp"
#include "nukc/nukc.hpp"

namespace nukc::generators {

/// "n=5 d=3" as parameters.
inline Parameters typed(const std::string& words) {
  Parameters parameters;
  std::istringstream stream(words);
  for (std::string word; stream >> word;) {
    parameters[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
  }
  return parameters;
}

inline Generated make(const std::string& family, const std::string& words, std::uint64_t seed = 1) {
  return generate(family, typed(words), seed);
}

inline double proved_optimum(const Instance& instance) {
  const Result result = solve(instance, {.algorithm = "exact"});
  EXPECT_EQ(result.status, Status::optimal);
  return result.dilation;
}

inline auto refuses_with(const std::string& part) {
  return testing::ThrowsMessage<InputError>(testing::HasSubstr(part));
}

}  // namespace nukc::generators
