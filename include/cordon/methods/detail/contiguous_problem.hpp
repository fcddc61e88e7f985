#pragma once

// Checks a request for the contiguous method, and turns its tiling into a cover.

#include <cordon/detail/budget.hpp>
#include <cordon/errors.hpp>
#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/detail/problem/problem.hpp>
#include <cordon/geometry/detail/result/conclude.hpp>
#include <cordon/methods/detail/contiguous_search.hpp>
#include <cordon/methods/detail/requests.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

/// In world coordinates.
struct StretchCover {
  Cover<Point> cover{};
  std::vector<std::vector<Point>> stretches{};
  std::size_t k_lower_bound = 0;
};

/// The contiguous problem on a perimeter or on its samples.
class ContiguousProblem {
 public:
  ContiguousProblem(const Problem& problem, std::optional<std::size_t> samples)
      : problem_{problem} {
    const char* const method = "the contiguous method";
    if (problem.demand.has_area()) {
      throw InvalidInput{"the contiguous method covers a perimeter, not a region"};
    }
    if (!problem.places.anywhere()) refuse_rule(method, "rules on where sensors stand");
    if (!problem.fixed.empty()) refuse_rule(method, "fixed sensors");
    if (problem.demand.has_priorities()) refuse_rule(method, "priority zones");
    whole_ = tracks_of(problem.demand);
    if (samples) {
      check_sample_count(*samples);
      sampled_ = sampled_tracks(whole_, *samples);
    }
  }

  [[nodiscard]] bool feasible(std::size_t k, double radius) const {
    check_count(problem_, k);
    Budget unlimited;
    return Tiler{tracks(), tolerance(), unlimited}.tile(k, admitted_radius(problem_, radius)) ==
           Tiler::Outcome::tiled;
  }

  [[nodiscard]] StretchCover least_radius(std::size_t k, Budget& budget) const {
    check_count(problem_, k);
    if (whole_.size() > k) {
      throw no_cover("the perimeter has " + std::to_string(whole_.size()) +
                         " separate pieces and each needs a sensor of its own, but k is " +
                         std::to_string(k) + ": that is too few for stretches",
                     true);
    }
    return measured(least_tiling(tracks(), k, tolerance(), even_tiling(tracks(), k), budget));
  }

  /// Rounding, samples and a ring's slack can each push a stretch over the radius. The next try
  /// then aims that much lower.
  [[nodiscard]] StretchCover fewest(double radius, Budget& budget) const {
    constexpr int most_tries = 60;
    const double wanted = admitted_radius(problem_, radius);
    std::size_t k_lower_bound = whole_.size();
    double margin = 0;
    for (int tries = 0; tries < most_tries && margin <= wanted; ++tries) {
      Budget unlimited;  // a first tiling takes one pass, and without it there is no answer
      Tiler greedy{tracks(), 0, unlimited};
      if (!greedy.tile_greedily(wanted - margin, max_sensors)) refuse_tiny_radius(radius);
      Tiler tiler{tracks(), tolerance() / 4, budget};
      const bool finished = tiler.tile_fewest(max_sensors, wanted - margin);
      const Tiling& tiling = finished ? tiler.tiling() : greedy.tiling();
      if (tries == 0) {
        k_lower_bound = std::max(k_lower_bound, tiling.size() - (finished ? 0 : whole_.size()));
      }
      StretchCover found =
          measured(least_tiling(tracks(), tiling.size(), tolerance(), tiling, budget));
      found.k_lower_bound = k_lower_bound;
      if (found.cover.radius <= radius) return found;
      margin =
          std::max(1.5 * margin, margin + problem_.scaling.to_local(found.cover.radius - radius));
    }
    throw no_cover("no stretches were found that fit a radius of " + text_of(radius) +
                       " with centres of the site's " +
                       (sampled_.empty() ? "point type" : "point type and so few samples"),
                   false);
  }

 private:
  [[nodiscard]] std::span<const Track> tracks() const {
    return sampled_.empty() ? whole_ : sampled_;
  }
  /// Only finitely many radii matter on samples, and the search runs until it has the least.
  [[nodiscard]] double tolerance() const { return sampled_.empty() ? 1e-4 : 1e-10; }

  /// A sample stands for its arc, so the stretches make up the whole perimeter.
  [[nodiscard]] StretchCover measured(TilingSearch search) const {
    for (std::size_t t = 0; t < sampled_.size(); ++t) {
      for (double& position : search.best.breaks[t]) {
        position = position / sampled_[t].span() * whole_[t].span();
      }
    }
    StretchCover result;
    Cover<Point>& cover = result.cover;
    cover.centers.reserve(search.best.size());
    result.stretches.reserve(search.best.size());
    double worst2 = -1;
    for_each_stretch(whole_, search.best, [&](std::span<const Point> line) {
      const Scaling& scaling = problem_.scaling;
      const Point center = problem_.precision.round(scaling.to_world(smallest_disc(line).center));
      cover.centers.push_back(center);
      for (Point& p : result.stretches.emplace_back(line.begin(), line.end())) {
        const double exact2 = distance2(p, scaling.to_local(center));
        p = scaling.to_world(p);
        const double need2 =
            std::max(exact2, distance2(scaling.to_local(p), scaling.to_local(center)));
        if (need2 > worst2) cover.farthest = p;
        worst2 = std::max(worst2, need2);
      }
    });
    cover.radius = problem_.scaling.to_world(std::sqrt(worst2));
    const double proved = search.lower_bound * (1 - 1e-11) - 4 * rounding_of(tracks());
    cover.lower_bound = checked_radius_bound(
        problem_, problem_.scaling.to_world(std::max(proved, 0.0)), cover.radius);
    return result;
  }

  const Problem& problem_;
  std::vector<Track> whole_;
  std::vector<Track> sampled_;
};

}  // namespace cordon::detail
