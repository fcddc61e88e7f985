#pragma once

// The window through which a picture shows the plane, and the legend below it.

#include <cordon/geometry/shape.hpp>
#include <cordon/io/detail/draw/svg.hpp>
#include <cordon/io/detail/shape/shapes.hpp>

#include <algorithm>
#include <concepts>
#include <string>
#include <string_view>

namespace cordon::io::detail {

class View {
 public:
  explicit View(const Box& shown) : center_{shown.center()} {
    constexpr double padding = 16;
    constexpr double tallest = 860;
    constexpr double lowest = 120;
    const double wide = Svg::width - 2 * (Svg::margin + padding);
    const double per_pixel = std::max(shown.width() / wide, shown.height() / tallest);
    scale_ = per_pixel > 0 ? 1 / per_pixel : 1;
    height_ = std::max(shown.height() * scale_, lowest) + 2 * padding;
  }

  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] double bottom() const { return Svg::heading_height + height_; }

  [[nodiscard]] Point at(Point p) const {
    return {Svg::width / 2 + (p.x - center_.x) * scale_,
            Svg::heading_height + height_ / 2 - (p.y - center_.y) * scale_};
  }

  [[nodiscard]] std::string data(Path path, bool closed = false) const {
    for (Point& p : path) p = at(p);
    return path_data(path, closed);
  }

  [[nodiscard]] std::string data(const Polygon& polygon) const {
    std::string all;
    for_each_ring(polygon, [&](const Path& ring) { all += data(ring, true); });
    return all;
  }

  [[nodiscard]] Box box() const {
    return {{Svg::margin, Svg::heading_height}, {Svg::width - Svg::margin, bottom()}};
  }

  [[nodiscard]] std::string window() const {
    const auto [low, high] = box();
    return path_data({low, {high.x, low.y}, high, {low.x, high.y}}, true);
  }

 private:
  Point center_;
  double scale_;
  double height_;
};

/// Lays out symbols and their words in rows.
class Legend {
 public:
  Legend(Svg& svg, Point start) : svg_{svg}, at_{start}, left_{start.x} {}

  template <std::invocable<Point> Draw>
  void add(std::string_view words, Draw draw_symbol) {
    constexpr double per_character = 6.6;
    constexpr double symbol = 24;
    const double width = symbol + per_character * to_double(words.size()) + 20;
    if (at_.x + width > Svg::width) at_ = {left_, at_.y + row};
    draw_symbol(at_ + Point{9, 0});
    svg_.text(at_ + Point{symbol, 4.5}, words, font(13, ink::muted));
    at_.x += width;
  }

  void add_area(std::string_view words, const std::string& style) {
    add(words, [&](Point p) {
      svg_.path(
          path_data({p + Point{-8, -6}, p + Point{8, -6}, p + Point{8, 6}, p + Point{-8, 6}}, true),
          style);
    });
  }

  void add_line(std::string_view words, const std::string& style) {
    add(words, [&](Point p) { svg_.path(path_data({p - Point{8, 0}, p + Point{8, 0}}), style); });
  }

  [[nodiscard]] double bottom() const { return at_.y + row; }

 private:
  static constexpr double row = 26;

  Svg& svg_;
  Point at_;
  double left_;
};

}  // namespace cordon::io::detail
