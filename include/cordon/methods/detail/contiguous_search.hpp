#pragma once

// The search on the radius for the contiguous problem, in local coordinates.

#include <cordon/detail/budget.hpp>
#include <cordon/geometry/detail/kernel/smallest_disc.hpp>
#include <cordon/geometry/detail/problem/demand.hpp>
#include <cordon/geometry/detail/problem/even_samples.hpp>
#include <cordon/methods/detail/tiling.hpp>
#include <cordon/methods/detail/track.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace cordon::detail {

inline std::vector<Track> tracks_of(const Demand& demand) {
  return {demand.chains().begin(), demand.chains().end()};
}

inline std::vector<std::size_t> share_by_span(std::span<const Track> tracks, std::size_t total) {
  std::vector<double> spans;
  spans.reserve(tracks.size());
  for (const Track& track : tracks) spans.push_back(track.span() - track.step());
  return share_by_length(spans, total);
}

/// The same samples as `perimeter_samples`.
inline std::vector<Track> sampled_tracks(std::span<const Track> tracks, std::size_t samples) {
  const std::vector<std::size_t> shares = share_by_span(tracks, samples);
  std::vector<Track> sampled;
  sampled.reserve(tracks.size());
  for (std::size_t t = 0; t < tracks.size(); ++t) sampled.emplace_back(tracks[t], shares[t]);
  return sampled;
}

template <std::invocable<std::span<const Point>> Visit>
void for_each_stretch(std::span<const Track> tracks, const Tiling& tiling, Visit&& visit) {
  std::vector<Point> line;
  for (std::size_t t = 0; t < tracks.size(); ++t) {
    const std::vector<double>& breaks = tiling.breaks[t];
    std::size_t vertex = tracks[t].vertex_after(breaks.front());
    for (std::size_t i = 1; i < breaks.size(); ++i) {
      tracks[t].cut(breaks[i - 1], breaks[i] - tracks[t].step(), vertex, line);
      visit(std::span<const Point>{line});
    }
  }
}

/// Stretches of equal length: a cover to fall back on, and an upper bound across any pieces.
inline Tiling even_tiling(std::span<const Track> tracks, std::size_t k) {
  const std::vector<std::size_t> shares = share_by_span(tracks, k);
  Tiling tiling;
  for (std::size_t t = 0; t < tracks.size(); ++t) {
    std::vector<double>& breaks = tiling.breaks.emplace_back(1, 0.0);
    for (std::size_t i = 1; i < shares[t]; ++i) {
      const double exact = tracks[t].span() * to_double(i) / to_double(shares[t]);
      const double position = tracks[t].step() > 0 ? std::floor(exact) : exact;
      if (position > breaks.back()) breaks.push_back(position);
    }
    breaks.push_back(tracks[t].span());
  }
  for_each_stretch(tracks, tiling, [&](std::span<const Point> line) {
    const Box box = box_of(line);  // its corners rule out most stretches cheaply
    if (distance2(box.low, box.high) <= square(2 * tiling.radius)) return;
    tiling.radius = std::max(tiling.radius, smallest_disc(line).radius);
  });
  return tiling;
}

inline double rounding_of(std::span<const Track> tracks) {
  double rounding = 0;
  for (const Track& track : tracks) rounding = std::max(rounding, track.rounding());
  return rounding;
}

struct TilingSearch {
  Tiling best{};
  /// No k stretches of a smaller radius make up the tracks.
  double lower_bound = 0;
};

/// The radius for k stretches, if `radius` takes `count`. It overshoots by half a stretch's worth,
/// so that the next probe closes the bracket from the other side.
inline double next_aim(double radius, double count, std::size_t k, bool tiled) {
  constexpr double exponent = 0.8;  // 1 on a straight fence, and 1/2 on one that fills an area
  const double ratio = count / (to_double(k) + 0.5);
  const double nudge = 0.5 / to_double(k);
  return radius *
         std::pow(tiled ? std::min(ratio, 1.0) - nudge : std::max(ratio, 1.0) + nudge, exponent);
}

/// Bisects from `start`, a tiling of at most k stretches, until its radius is within a relative
/// `tolerance` of the lower bound or the budget ends.
inline TilingSearch least_tiling(std::span<const Track> tracks, std::size_t k, double tolerance,
                                 Tiling start, Budget& budget) {
  constexpr int guided_probes = 4;  // these aim by the last one's count; the rest bisect
  constexpr int most_probes = 200;
  const double resolution = 8 * rounding_of(tracks);
  TilingSearch search{std::move(start)};
  Tiler tiler{tracks, tolerance / 4, budget};
  double aim = 0.78 * search.best.radius;  // about what the best is of even stretches
  for (int probes = 0; probes < most_probes; ++probes) {
    const double low = search.lower_bound;
    const double high = search.best.radius;
    if (high <= low * (1 + 0.99 * tolerance) + resolution) break;
    const bool guided = probes < guided_probes && aim > low && aim < high;
    const double radius = guided ? aim : (low + high) / 2;
    const Tiler::Outcome outcome = tiler.tile(k, radius);
    if (outcome == Tiler::Outcome::interrupted) break;
    const bool tiled = outcome == Tiler::Outcome::tiled;
    if (!tiled) search.lower_bound = tiler.impossible_below();
    if (tiled && tiler.tiling().radius < high) search.best = tiler.tiling();
    aim = next_aim(radius, tiler.estimated_count(), k, tiled);
  }
  return search;
}

/// The centres of the best contiguous cover of the chains, whatever their priorities. There are
/// none if the chains outnumber k.
inline std::optional<std::vector<Point>> contiguous_centers(const Demand& demand, std::size_t k,
                                                            double relative_tolerance,
                                                            Budget& budget) {
  if (demand.chains().size() > k) return std::nullopt;
  const std::vector<Track> tracks = tracks_of(demand);
  const double tolerance = std::max(relative_tolerance, 1e-9);
  const Tiling tiling = least_tiling(tracks, k, tolerance, even_tiling(tracks, k), budget).best;
  std::vector<Point> centers;
  for_each_stretch(tracks, tiling, [&](std::span<const Point> line) {
    centers.push_back(smallest_disc(line).center);
  });
  return centers;
}

}  // namespace cordon::detail
