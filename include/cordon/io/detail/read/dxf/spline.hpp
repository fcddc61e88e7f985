#pragma once

// Rational B-splines: reading them, and evaluating them by de Boor's algorithm.

#include <cordon/io/detail/read/dxf/space.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <vector>

namespace cordon::io::detail::dxf {

struct Spline {
  /// AutoCAD's own limit.
  static constexpr std::size_t highest_order = 26;

  /// One more than the degree.
  std::size_t order = 4;
  std::vector<Xyz> controls{};
  std::vector<double> weights{};
  std::vector<double> knots{};

  /// For `t` between the knots `span` and `span + 1`, which must differ.
  [[nodiscard]] Xyz at(std::size_t span, double t) const {
    std::array<Xyz, highest_order> p;
    std::array<double, highest_order> w{};
    const std::size_t first = span + 1 - order;
    for (std::size_t i = 0; i < order; ++i) {
      w[i] = weights[first + i];
      p[i] = w[i] * controls[first + i];
    }
    for (std::size_t level = 1; level < order; ++level) {
      for (std::size_t i = order - 1; i >= level; --i) {
        const double low = knots[first + i];
        const double share = (t - low) / (knots[span + 1 + i - level] - low);
        p[i] = (1 - share) * p[i - 1] + share * p[i];
        w[i] = (1 - share) * w[i - 1] + share * w[i];
      }
    }
    return (1 / w[order - 1]) * p[order - 1];
  }
};

/// A spline as a file gives it: by control points, or by points that it passes through.
struct SplineData {
  double degree = 3;
  Spline spline{};
  std::vector<Xyz> fit_points{};
  std::optional<Xyz> start_tangent{};
  std::optional<Xyz> end_tangent{};
};

/// The slopes at the fit points of the smoothest cubic, with the chords' lengths as parameter.
inline std::vector<Xyz> slopes_through(const SplineData& data, const std::vector<double>& chords) {
  const std::vector<Xyz>& p = data.fit_points;
  const std::size_t last = p.size() - 1;
  std::vector<double> upper(p.size());
  std::vector<Xyz> slopes(p.size());
  for (std::size_t i = 0; i <= last; ++i) {  // the Thomas algorithm
    const auto& tangent = i == 0 ? data.start_tangent : data.end_tangent;
    if ((i == 0 || i == last) && tangent && tangent->length() > 0) {
      slopes[i] = tangent->unit();
      continue;
    }
    const std::size_t back = i > 0 ? i - 1 : i;
    const double before = i > 0 ? 1 / chords[back] : 0;
    const double after = i < last ? 1 / chords[i] : 0;
    const Xyz sum = 3 * before * before * (p[i] - p[back]) +
                    3 * after * after * (p[std::min(i + 1, last)] - p[i]);
    const double pivot = 2 * (before + after) - before * upper[back];
    slopes[i] = (1 / pivot) * (sum - before * slopes[back]);
    upper[i] = after / pivot;
  }
  for (std::size_t i = last; i-- > 0;) slopes[i] = slopes[i] - upper[i] * slopes[i + 1];
  return slopes;
}

inline Spline interpolating_spline(SplineData data) {
  std::vector<Xyz>& p = data.fit_points;
  p.erase(std::unique(p.begin(), p.end(), [](Xyz a, Xyz b) { return (a - b).length() == 0; }),
          p.end());
  if (p.size() < 2) return {};
  std::vector<double> chords;
  for (std::size_t i = 1; i < p.size(); ++i) chords.push_back((p[i] - p[i - 1]).length());
  const std::vector<Xyz> slopes = slopes_through(data, chords);
  Spline spline{.controls = {p[0]}, .knots = {0, 0, 0, 0}};
  for (std::size_t i = 1; i < p.size(); ++i) {
    const double third = chords[i - 1] / 3;
    append(spline.controls, {p[i - 1] + third * slopes[i - 1], p[i] - third * slopes[i], p[i]});
    spline.knots.insert(spline.knots.end(), i + 1 < p.size() ? 3 : 4, to_double(i));
  }
  spline.weights.assign(spline.controls.size(), 1);
  return spline;
}

/// One that can be evaluated. It is empty if the file gives no points.
inline Spline checked_spline(SplineData data, const Place& place) {
  if (data.spline.controls.empty()) return interpolating_spline(std::move(data));
  Spline& spline = data.spline;
  const std::size_t count = spline.controls.size();
  if (data.degree < 1 || data.degree >= Spline::highest_order)
    place.fail("a spline of degree " + exact(data.degree));
  spline.order = static_cast<std::size_t>(data.degree) + 1;
  if (spline.knots.empty()) {
    spline.order = std::min(spline.order, count);
    for (std::size_t i = 0; i < count + spline.order; ++i)
      spline.knots.push_back(to_double(std::clamp(i, spline.order - 1, count)));
  }
  if (spline.weights.empty()) spline.weights.assign(count, 1);
  if (spline.knots.size() != count + spline.order || !std::ranges::is_sorted(spline.knots))
    place.fail("the knots of this spline do not fit its " + counted(count, "control point"));
  if (spline.weights.size() != count || std::ranges::min(spline.weights) <= 0)
    place.fail("this spline needs one positive weight for each control point");
  return std::move(spline);
}

}  // namespace cordon::io::detail::dxf
