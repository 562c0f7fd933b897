// Numbers the names in a file from 0, in the order in which they appear.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/reading.hpp"

namespace nukc::io {

class Numbering {
 public:
  Index number(std::string_view name);

  [[nodiscard]] bool has(std::string_view name) const { return numbers_.contains(std::string(name)); }
  [[nodiscard]] std::size_t size() const { return names_.size(); }
  [[nodiscard]] const std::string& name(Index number) const { return names_[number]; }

  /// Gives up the names. Warns of two that are likely one, as "Bern" and "bern" or "7" and "7.0" are.
  std::vector<std::string> finish(Reading& reading);

 private:
  std::unordered_map<std::string, Index> numbers_;
  std::vector<std::string> names_;
};

}  // namespace nukc::io
