#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/errors.hpp>
#include <cordon/geometry/detail/area.hpp>
#include <cordon/geometry/detail/chain.hpp>
#include <cordon/geometry/detail/weight_raster.hpp>
#include <cordon/geometry/detail/zones.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace cordon::detail {

/// What must be covered, in local coordinates: weighted chains, and the weighted area that they
/// bound. Skipped parts are gone and priorities are weights, so no algorithm knows those rules.
class Demand {
 public:
  /// `site` and `rules` are in local coordinates.
  Demand(const Shape& site, Area site_area, Part part, const Rules& rules)
      : site_{std::move(site_area)},
        zones_{rules},
        chains_{weighted_chains(site, part, rules, site_, zones_)} {
    if (chains_.empty()) throw InvalidInput{"nothing is left to cover: all of the site is skipped"};
    Flat<Segment> edges;
    for (const Chain& chain : chains_) {
      append_segments(edges, chain.points);
      edge_weights_.resize(edges.size(), chain.weight);
      measure(chain);
    }
    edges_ = SegmentTree{edges};
    if (has_area_) raster_ = WeightRaster{chains_, box(), edges.size()};
  }

  /// Rims and lines first, then lone points.
  [[nodiscard]] const std::vector<Chain>& chains() const { return chains_; }
  /// The chains' edges, numbered in order.
  [[nodiscard]] const SegmentTree& edges() const { return edges_; }
  [[nodiscard]] Box box() const { return edges_.box(); }
  [[nodiscard]] bool has_area() const { return has_area_; }
  [[nodiscard]] bool is_finite() const { return length_ == 0; }
  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] double area() const { return area_; }
  /// The area counted by the square of its priority: what discs of the plain radius must add up to.
  [[nodiscard]] double weighted_area() const { return weighted_area_; }
  [[nodiscard]] double least_weight() const { return least_weight_; }
  [[nodiscard]] double greatest_weight() const { return greatest_weight_; }
  [[nodiscard]] bool has_priorities() const { return least_weight_ != 1 || greatest_weight_ != 1; }

  /// The priority of the area at `p`, or 0 if `p` is not in it. On a rim it may be either side's.
  [[nodiscard]] double weight_at(Point p) const {
    const double weight = raster_.at(p);
    return weight == WeightRaster::mixed ? exact_weight_at(p) : weight;
  }

  /// As `weight_at`, but from the caller's own rings, for what is promised.
  [[nodiscard]] double exact_weight_at(Point p) const {
    return has_area_ && site_.contains(p) ? zones_.at(p) : 0;
  }

  /// The greatest priority of the target within `slack` of `p`; 0 if it is not there.
  [[nodiscard]] double weight_near(Point p, double slack) const {
    double weight = exact_weight_at(p);
    edges_.for_each_in(box_around(p, slack), [&](Index i, const Segment& edge) {
      if (distance(p, edge.nearest(p)) <= slack) weight = std::max(weight, edge_weights_[i]);
    });
    return weight;
  }

 private:
  void measure(const Chain& chain) {
    double swept = 0;
    for (std::size_t i = 1; i < chain.points.size(); ++i) {
      swept += cross(chain.points[i - 1], chain.points[i] - chain.points[i - 1]) / 2;
    }
    length_ += chain.length();
    has_area_ = has_area_ || chain.left > 0;
    if (chain.left > 0 && chain.right == 0) area_ += swept;
    weighted_area_ += (square(chain.left) - square(chain.right)) * swept;
    least_weight_ = std::min(least_weight_, chain.right > 0 ? chain.right : chain.weight);
    greatest_weight_ = std::max(greatest_weight_, chain.weight);
  }

  Area site_;
  Zones zones_;
  std::vector<Chain> chains_;
  SegmentTree edges_;
  Flat<double> edge_weights_;
  WeightRaster raster_;
  bool has_area_ = false;
  double length_ = 0;
  double area_ = 0;
  double weighted_area_ = 0;
  double least_weight_ = infinity;
  double greatest_weight_ = 0;
};

}  // namespace cordon::detail
