#pragma once

// A page of SVG, in pixels. Styles are attributes, which every viewer and editor keeps.

#include <cordon/io/detail/shape/shapes.hpp>
#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/detail/write/sensors.hpp>

#include <cmath>
#include <string>
#include <string_view>

namespace cordon::io::detail {

namespace ink {
inline constexpr std::string_view dark = "#1d2733";
inline constexpr std::string_view muted = "#66727f";
inline constexpr std::string_view faint = "#dfe3e8";
inline constexpr std::string_view white = "#ffffff";
inline constexpr std::string_view ground = "#fbeecb";
inline constexpr std::string_view disc = "#2a78d6";
inline constexpr std::string_view sensor = "#174f96";
inline constexpr std::string_view alarm = "#d2372c";
inline constexpr std::string_view allowed = "#2c8c4f";
inline constexpr std::string_view priority = "#d98a0b";
}  // namespace ink

inline std::string pixels(double value) { return exact(std::round(value * 100) / 100 + 0.0); }

inline std::string attribute(std::string_view name, std::string_view value) {
  return std::string{" "}.append(name).append("=\"").append(value) + '"';
}

inline std::string attribute(std::string_view name, double value) {
  return attribute(name, pixels(value));
}

inline std::string fill(std::string_view color, double opacity = 1) {
  return attribute("fill", color) + (opacity < 1 ? attribute("fill-opacity", opacity) : "");
}

inline std::string stroke(std::string_view color, double width, double opacity = 1) {
  return attribute("stroke", color) + attribute("stroke-width", width) +
         (opacity < 1 ? attribute("stroke-opacity", opacity) : "");
}

inline std::string line_only(std::string_view color, double width) {
  return fill("none") + stroke(color, width);
}

inline std::string dashes() { return attribute("stroke-dasharray", "5 5"); }

inline std::string font(double size, std::string_view color, std::string_view anchor = "start") {
  return attribute("font-size", size) + fill(color) + attribute("text-anchor", anchor);
}

inline std::string bold() { return attribute("font-weight", "bold"); }

/// Vertices that no screen or printer tells apart are left out.
inline std::string path_data(const Path& path, bool closed = false) {
  constexpr double visible = 0.05;
  std::string data;
  Point last;
  for (const Point& p : path) {
    const bool at_an_end = data.empty() || &p == &path.back();
    if (!at_an_end && cordon::detail::distance(p, last) < visible) continue;
    data += data.empty() ? 'M' : ' ';
    data += pixels(p.x) + "," + pixels(p.y);
    last = p;
  }
  return closed && !data.empty() ? data + "Z" : data;
}

/// The largest of 1, 2 and 5 times a power of ten that is at most `most`.
inline double round_step(double most) {
  const double power = std::pow(10.0, std::floor(std::log10(most)));
  return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

class Svg {
 public:
  static constexpr double width = 1000;
  static constexpr double margin = 36;
  static constexpr double heading_height = 100;

  void raw(std::string_view markup) { body_.append(markup) += '\n'; }

  void path(const std::string& data, const std::string& style) {
    if (!data.empty()) raw("<path" + attribute("d", data) + style + "/>");
  }

  /// Viewers show `tip` under the pointer.
  void circle(Point at, double radius, const std::string& style, std::string_view tip = {}) {
    raw("<circle" + attribute("cx", at.x) + attribute("cy", at.y) + attribute("r", radius) + style +
        (tip.empty() ? "/>" : "><title>" + xml_text(tip) + "</title></circle>"));
  }

  void text(Point at, std::string_view words, const std::string& style) {
    raw("<text" + attribute("x", at.x) + attribute("y", at.y) + style + ">" + xml_text(words) +
        "</text>");
  }

  /// Small, and legible on any background.
  void outlined_text(Point at, std::string_view words, std::string_view anchor = "start") {
    text(at, words, font(11, ink::white, anchor) + bold() + stroke(ink::white, 3.5));
    text(at, words, font(11, ink::dark, anchor) + bold());
  }

  void heading(std::string_view title, std::string_view caption) {
    constexpr std::size_t title_characters = 56;
    title_ = title;
    text({margin, 48}, printable(title, title_characters), font(24, ink::dark) + bold());
    text({margin, 76}, caption, font(15, ink::muted));
  }

  [[nodiscard]] std::string page(double height) const {
    const std::string size = attribute("width", width) + attribute("height", std::ceil(height));
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"" +
           size + attribute("viewBox", "0 0 " + pixels(width) + " " + pixels(std::ceil(height))) +
           attribute("font-family", "Helvetica, Arial, sans-serif") +
           attribute("stroke-linejoin", "round") + attribute("stroke-linecap", "round") +
           attribute("fill-rule", "evenodd") + ">\n<title>" + xml_text(title_) + "</title>\n<rect" +
           size + fill(ink::white) + "/>\n" + body_ + "</svg>\n";
  }

 private:
  std::string title_;
  std::string body_;
};

}  // namespace cordon::io::detail
