#include "output/plot/legend.hpp"

#include <fmt/format.h>

#include <cmath>

#include "frontend/instance_terms.hpp"
#include "output/plot/marks.hpp"
#include "output/plot/projection.hpp"
#include "output/plot/svg.hpp"
#include "util/text.hpp"

namespace nukc::output {
namespace {

class LegendWriter {
 public:
  LegendWriter(const Scene& scene, XY corner) : scene_(scene), placement_(scene.placement), corner_(corner) {}

  Legend draw() && {
    const XY start = corner_;
    add_classes();
    add_sites();
    add_covered();
    add_outliers();
    if (scene_.heaviest > 0) add_weights();
    return {"<g class=\"legend\">\n" + svg_ + "</g>\n", {start, {corner_.x + width_, corner_.y}}};
  }

 private:
  static constexpr double kRow = 50;
  static constexpr double kBallRadius = 16;
  static constexpr double kIndent = 46;  ///< of a row's texts, to clear its symbol
  static constexpr double kTextSize = 17;
  static constexpr double kRemarkSize = 14;

  /// Where the next row's symbol goes.
  [[nodiscard]] XY mark() const { return {corner_.x + 17, corner_.y + 20}; }

  void add_row(const std::string& symbol, const std::string& text, const std::string& remark) {
    svg_ += symbol + svg_text({corner_.x + kIndent, corner_.y + 16}, text) +
            svg_text({corner_.x + kIndent, corner_.y + 34}, remark, faint(kRemarkSize));
    width_ =
        std::max({width_, kIndent + text_width(text, kTextSize), kIndent + text_width(remark, kRemarkSize)});
    corner_.y += kRow;
  }

  [[nodiscard]] std::string ball_symbol(const char* color, bool fixed) const {
    return svg_circle(mark(), kBallRadius,
                      fmt::format(R"(fill="{}" fill-opacity="0.1" {} {})", color, stroke(color, 1.5),
                                  fixed ? kFixedRim : "")) +
           center_mark(mark(), kCenterRadius, color, fixed);
  }

  void add_classes() {
    constexpr std::size_t kMostClasses = 10;
    const Instance& instance = placement_.instance;
    const std::size_t classes = instance.classes().size();
    for (std::size_t i = 0; i < std::min(classes, kMostClasses); ++i) {
      const std::string radius =
          fmt::format("radius {}{}", figure(placement_.radius(i), 4), placement_.unit());
      const std::size_t fixed = std::ranges::count(instance.model().fixed, i, &Center::ball_class);
      const bool has_chosen = std::ranges::count(placement_.centers, i, &Center::ball_class) > 0;
      if (fixed == 0 || has_chosen || instance.classes()[i].count > 0) {
        add_row(ball_symbol(class_color(i), false), radius,
                fmt::format("class {}: {}", i, placement_.balls_used(i)));
      }
      if (fixed > 0) {
        add_row(ball_symbol(class_color(i), true), radius,
                fmt::format("class {}: {}", i, io::counted(fixed, "fixed center")));
      }
    }
    if (classes > kMostClasses) add_row("", fmt::format("and {} more", classes - kMostClasses), "classes");
  }

  void add_sites() {
    if (scene_.unused_sites.empty()) return;
    add_row(site_marks({mark()}, kSiteSide), io::counted(scene_.unused_sites.size(), "unused site"),
            fmt::format("of {}", placement_.instance.site_count()));
  }

  [[nodiscard]] std::string dots_symbol() const {
    const XY at = mark();
    return svg_path(path_of_dots({{at.x - 6, at.y + 4}, {at.x, at.y - 6}, {at.x + 7, at.y + 3}}, 1),
                    stroke(kFaintInk, 4));
  }

  void add_covered() {
    std::string remark = "in the color of their ball";
    if (scene_.heaviest > 0) {
      // Rounded down, so that only all of the weight is 100%.
      const double share = placement_.covered_weight / io::total_weight(placement_.instance);
      remark = fmt::format("{}% of the weight", figure(std::floor(1000 * share + 1e-9) / 10));
    }
    add_row(dots_symbol(), io::counted(placement_.covered, "covered point"), remark);
  }

  void add_outliers() {
    std::size_t ignored = 0;
    for (std::size_t point = 0; point < scene_.assigned.size(); ++point) {
      ignored += scene_.is_ignored(point) ? 1 : 0;
    }
    const std::size_t outliers = placement_.instance.size() - placement_.covered - ignored;
    if (outliers > 0 || placement_.instance.outliers() > 0) {
      std::string remark = placement_.outliers_allowed();
      if (scene_.heaviest > 0) {
        remark = "weight " + figure(placement_.outlier_weight) + (remark.empty() ? "" : "; " + remark);
      }
      add_row(svg_path(path_of_crosses({mark()}, 5), stroke(kOutlierColor, 2.2)),
              io::counted(outliers, "outlier"), remark.empty() ? "beyond every ball" : remark);
    }
    if (ignored > 0) {
      add_row(svg_path(path_of_dots({mark()}, 1), stroke(kFaintInk, 4)),
              io::counted(ignored, "point") + " of weight 0", "outside, at no cost");
    }
  }

  /// Dots for a round weight near the largest, and for fractions of it.
  void add_weights() {
    constexpr double kFractions[] = {1, 0.2, 0.05};
    constexpr double kLeastPitch = 66;  // twice the largest dot
    const double top = round_step(scene_.heaviest / 2);
    svg_ += svg_text({corner_.x, corner_.y + 20}, "weight", faint(kRemarkSize));
    double left = 0;
    for (const double fraction : kFractions) {
      const std::string label = figure(top * fraction);
      const double pitch = std::max(kLeastPitch, text_width(label + "  ", kRemarkSize));
      const XY at = {corner_.x + left + pitch / 2, corner_.y + 48};
      svg_ += svg_circle(at, dot_size_of_weight(scene_, top * fraction) / 2,
                         fmt::format(R"(fill="{}" fill-opacity="0.45")", kFaintInk)) +
              svg_text({at.x, at.y + 34}, label, faint(kRemarkSize) + R"( text-anchor="middle")");
      left += pitch;
    }
    width_ = std::max(width_, left);
    corner_.y += 2 * kRow;
  }

  const Scene& scene_;
  const Placement& placement_;
  XY corner_;
  double width_ = 0;
  std::string svg_;
};

}  // namespace

Legend draw_legend(const Scene& scene, XY corner) { return LegendWriter(scene, corner).draw(); }

}  // namespace nukc::output
