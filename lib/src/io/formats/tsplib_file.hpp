// The syntax of a TSPLIB file: keys with values, and sections of numbers, in any order.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/formats/tsplib_distance.hpp"
#include "io/reading.hpp"

namespace nukc::io {

struct TsplibNodes {
  std::vector<TsplibNode> places;
  std::vector<std::string> ids;
  std::size_t dimension = 0;
};

class TsplibFile {
 public:
  TsplibFile(Reading& reading, std::string_view text);

  /// The first word of a key's value, in upper case; empty if the key is absent.
  [[nodiscard]] std::string value(const std::string& key) const;

  [[nodiscard]] bool has(const std::string& section) const { return sections_.contains(section); }

  /// DIMENSION.
  [[nodiscard]] std::size_t size() const { return size_; }

  /// The size() lines "id x y [z]" of a section. `dimension` 0 takes either form.
  [[nodiscard]] TsplibNodes nodes(const std::string& section, std::size_t dimension) const;

  /// The `count` numbers of a section.
  [[nodiscard]] std::vector<double> numbers(const std::string& section, std::size_t count) const;

 private:
  struct Line {
    std::string_view text;
    std::size_t number = 0;
  };

  [[nodiscard]] const std::vector<Line>& lines_of(const std::string& section) const;

  const Reading& reading_;
  std::map<std::string, std::string> values_;
  std::map<std::string, std::vector<Line>> sections_;
  std::size_t size_ = 0;
};

}  // namespace nukc::io
