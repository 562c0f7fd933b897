// A side file that refers to the input by name: one name on each row, and perhaps a number beside it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/source.hpp"

namespace nukc::io {

/// The places that have each name.
class PlaceNames {
 public:
  /// `kind` is what the places are, such as "point".
  PlaceNames(const Reading& input, std::string_view kind) : input_(input), kind_(kind) {}

  /// The input's points, by their labels or else their positions. The first is at the place `first`.
  void add_points(Index first = 0);
  void add(const std::string& name, Index place);

  [[nodiscard]] bool has(std::string_view name) const { return places_.contains(std::string(name)); }

  /// Fails, as of that line of `reading`, unless exactly one place has the name.
  [[nodiscard]] Index find(const Reading& reading, std::size_t line, std::string_view name) const;

 private:
  const Reading& input_;
  std::string_view kind_;
  std::unordered_map<std::string, std::optional<Index>> places_;  ///< none where several share the name
};

struct NamedRow {
  std::size_t line = 0;
  std::string name;
  Index place = 0;
  std::optional<double> value;  ///< finite and not negative, where the file has the column
};

enum class Beside { nothing, ball_class, weight };

std::vector<NamedRow> read_name_table(Source& source, const PlaceNames& names, Beside beside);

}  // namespace nukc::io
