// Pictures of the input with marks on it. All pictures of a page show the same view.
#pragma once

#include <string>
#include <vector>

#include "output/plot/view.hpp"

namespace nukc::explain {

/// Up to so many points get a mark and a label each. More are drawn as a crowd.
inline constexpr std::size_t kFewPoints = 120;

/// What the pictures of one page share. Its arguments must outlive it.
class Board {
 public:
  Board(const Instance& instance, const io::Sketch& sketch);

  /// The background with all points, which each picture refers to.
  [[nodiscard]] std::string definitions() const;

  /// Whether balls can be drawn to scale.
  [[nodiscard]] bool has_balls() const { return sketch_.norm.has_value(); }

  [[nodiscard]] output::XY spot(Index place) const { return spots_[place]; }
  [[nodiscard]] std::size_t points_outside() const;
  [[nodiscard]] const Instance& instance() const { return instance_; }

 private:
  friend class Canvas;

  const Instance& instance_;
  const io::Sketch& sketch_;
  output::View view_;

  /// Of each place, in pixels.
  std::vector<output::XY> spots_;
};

/// One picture. Whatever the order of the calls, balls lie below lines, those below marks, and labels on top.
class Canvas {
 public:
  explicit Canvas(const Board& board) : board_(board) {}

  /// Nothing where balls cannot be drawn to scale.
  void ball(Index center, double radius, const char* color, double opacity, bool dashed = false);
  void spokes(Index center, const std::vector<Index>& ends, const char* color);

  /// `crowd` is the number of such marks in the picture, with which they shrink.
  void dots(const std::vector<Index>& points, const char* color, std::size_t crowd, double opacity = 1);
  void crosses(const std::vector<Index>& points);

  /// A disc that is filled by the shares, each in the color of its level.
  void pie(Index point, const std::vector<double>& shares, double scale);

  /// A center or a representative.
  void mark(Index point, const char* color, std::size_t crowd);
  void ring(Index point, const char* color, std::size_t crowd);

  /// Beside the point, or nowhere if other labels leave no room.
  void label(Index point, std::string_view text, const char* color);

  [[nodiscard]] std::string svg(std::string_view description) const;

 private:
  const Board& board_;
  std::string balls_;
  std::string lines_;
  std::string marks_;
  std::string labels_;
  std::vector<output::Box> taken_;
};

/// An element that scales with the page. `description` is what a screen reader says.
std::string svg_element(double width, double height, std::string_view description, const std::string& body);

}  // namespace nukc::explain
