#pragma once

// The radius and its lower bound, or the share that is seen, against the number of sensors.

#include <cordon/io/detail/draw/svg.hpp>
#include <cordon/io/detail/draw/view.hpp>
#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/io/result.hpp>
#include <cordon/io/site.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>

namespace cordon::io::detail {

/// Maps (k, value) to the page, and draws the axes.
class ChartAxes {
 public:
  static constexpr Box plot{{Svg::margin + 56, Svg::heading_height + 30},
                            {Svg::width - Svg::margin - 10, 560}};

  explicit ChartAxes(const Path& values) : data_{cordon::detail::box_of(values)} {
    constexpr double value_ticks = 5;
    const double highest = data_.high.y > 0 ? data_.high.y : 1;
    step_ = round_step(highest / value_ticks);
    steps_ = static_cast<int>(std::ceil(highest / step_));
  }

  [[nodiscard]] Point at(std::size_t k, double value) const {
    return {plot.low.x + plot.width() * (to_double(k) - data_.low.x + 0.5) / (data_.width() + 1),
            plot.high.y - plot.height() * value / (step_ * steps_)};
  }

  void draw(Svg& svg, const std::string& quantity) const {
    constexpr double k_ticks = 11;
    for (int i = 0; i <= steps_; ++i) {
      const double y = at(0, i * step_).y;
      svg.path(path_data({{plot.low.x, y}, {plot.high.x, y}}),
               line_only(i == 0 ? ink::muted : ink::faint, 1));
      svg.text({plot.low.x - 10, y + 4.5}, rounded(i * step_), font(13, ink::muted, "end"));
    }
    const auto step = static_cast<std::size_t>(round_step(std::max(1.0, data_.width() / k_ticks)));
    for (auto k = static_cast<std::size_t>(data_.low.x); to_double(k) <= data_.high.x; ++k) {
      if (k % step != 0) continue;
      svg.text(at(k, 0) + Point{0, 22}, std::to_string(k), font(13, ink::muted, "middle"));
    }
    svg.text({Svg::margin, plot.low.y - 18}, quantity, font(13, ink::dark));
    svg.text({plot.high.x, plot.high.y + 50}, "sensors", font(13, ink::dark, "end"));
  }

 private:
  Box data_;
  double step_;
  int steps_;
};

inline std::string to_chart(const Site& site, std::span<const Result> results) {
  constexpr std::size_t most_dots = 120;
  const bool of_shares = is_about_shares(results);
  Path values;
  for (const Result& result : results) {
    values.push_back({to_double(k_of(result)),
                      of_shares ? 100 * (1 - *result.uncovered_share) : result.cover.radius});
  }
  const ChartAxes axes{values};
  const auto ends = [&](const Result& result) {
    return (of_shares ? seen_text(result) : length_text(result.cover.radius, site)) + " with " +
           counted(k_of(result), "sensor");
  };
  const std::string part = part_of(results.front());
  Svg svg;
  svg.heading(site.name, (of_shares ? "The share of the " + part + " that is seen"
                                    : "The radius that covers the " + part) +
                             ": from " + ends(results.front()) + " to " + ends(results.back()));
  axes.draw(svg, of_shares ? "seen, in %" : site.in_metres ? "radius in m" : "radius");
  Path curve;
  Path bounds;
  for (const Result& result : results) {
    curve.push_back(axes.at(k_of(result), values[curve.size()].y));
    bounds.push_back(axes.at(k_of(result), result.cover.lower_bound));
  }
  Path band = curve;
  band.insert(band.end(), bounds.rbegin(), bounds.rend());
  const std::string found = line_only(ink::sensor, 2.4);
  const std::string proved = line_only(ink::priority, 1.6) + dashes();
  if (!of_shares) {
    svg.path(path_data(band, true), fill(ink::disc, 0.15));
    svg.path(path_data(bounds), proved);
  }
  svg.path(path_data(curve), found);
  for (std::size_t i = 0; i < curve.size() && curve.size() <= most_dots; ++i) {
    svg.circle(curve[i], 3.8, fill(ink::sensor) + stroke(ink::white, 1), ends(results[i]));
  }
  Legend legend{svg, {ChartAxes::plot.low.x, ChartAxes::plot.high.y + 46}};
  legend.add_line(of_shares ? "share found" : "radius found", found);
  if (!of_shares) legend.add_line("proved lower bound", proved);
  return svg.page(legend.bottom());
}

}  // namespace cordon::io::detail
