// A family's parameters, read strictly: every error names the parameter and its range.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "generators/families.hpp"
#include "util/limits.hpp"

namespace nukc::generators {

/// The size of the families that are stored as a matrix: every triangle in it is then checked.
inline constexpr std::size_t kMaxMatrixSize = io::kFullyCheckedPoints;

/// The balls of a family that has no construction to set them.
inline constexpr std::string_view kUsualCount = "5";

/// The part of an instance that is not its metric.
struct Balls {
  std::vector<BallClass> classes;
  std::size_t outliers = 0;

  /// The number of balls. It saturates far above any number of points.
  [[nodiscard]] std::size_t total() const;

  /// The positions in `classes` of those with a ball, by falling radius.
  [[nodiscard]] std::vector<std::size_t> largest_first() const;

  /// 0 if there is no ball.
  [[nodiscard]] double largest_radius() const { return total() > 0 ? classes[largest_first()[0]].radius : 0; }

  [[nodiscard]] Instance over(Metric metric) const { return {std::move(metric), classes, outliers}; }
};

/// Throws unless a construction that needs `least` points has them.
void require_points(std::size_t n, std::size_t least);

/// Parses radii and counts, and makes the checks that an instance would.
std::vector<BallClass> checked_classes(const std::string& radii, const std::string& counts);

/// The number of points and of coordinates for each.
struct Shape {
  std::size_t n = 0;
  std::size_t d = 0;
};

/// Every member throws InputError for a bad value. The arguments of the constructor must outlive the object.
class Settings {
 public:
  Settings(const FamilyInfo& family, const Parameters& given);

  [[nodiscard]] bool given(const std::string& name) const { return given_.contains(name); }
  [[nodiscard]] std::size_t integer(const std::string& name, std::size_t low, std::size_t high) const;
  [[nodiscard]] double number(const std::string& name, double low, double high) const;

  /// The position of the value in `choices`.
  [[nodiscard]] std::size_t choice(const std::string& name, const std::vector<std::string>& choices) const;

  /// The parameter `n`, alone and with `d`.
  [[nodiscard]] std::size_t size(std::size_t most = io::kMaxPoints) const { return integer("n", 1, most); }
  [[nodiscard]] Shape shape() const;

  /// `radii`, `counts` or `outliers` as typed.
  [[nodiscard]] std::string text_or(const std::string& name, const std::string& fallback) const;

  /// The balls for `n` points, with the usual defaults.
  [[nodiscard]] Balls balls(std::size_t n) const;

  /// The balls for `n` points, with those of a construction as the defaults.
  [[nodiscard]] Balls balls(std::size_t n, const Balls& defaults) const;

 private:
  [[nodiscard]] const std::string& text(const std::string& name) const;

  const FamilyInfo& family_;
  const Parameters& given_;
};

}  // namespace nukc::generators
