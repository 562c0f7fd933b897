// Which of an edge's columns or attributes is its length.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/reading.hpp"

namespace nukc::io {

struct EdgeField {
  std::string name;
  std::size_t column = 0;
  bool numeric = false;
};

/// The options that make a field the length, or for null give every edge the length 1.
using LengthOption = std::function<std::string(const EdgeField*)>;

/// Null if no field can be the length. Fails, with the options for each reading, unless the names settle it.
const EdgeField* choose_length(Reading& reading, const std::vector<EdgeField>& fields,
                               const LengthOption& option);

}  // namespace nukc::io
