#pragma once

// Where sensors may stand.

#include <cordon/errors.hpp>
#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/geometry/detail/kernel/rims.hpp>
#include <cordon/geometry/detail/problem/clearance.hpp>
#include <cordon/geometry/rules.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Where sensors may stand, in local coordinates: an open area, and a rim that holds the area's
/// boundary and all allowed lines and points. Every rule about places ends up in these two.
class Places {
 public:
  enum class Overlap { none, some, all };

  /// `site` and `rules` are in local coordinates.
  Places(const Shape& site, const Rules& rules) : keep_out_{Shape{}}, clearance_{rules.clearance} {
    anywhere_ = !rules.inside && !rules.allowed && rules.keep_out.empty() && clearance_ == 0;
    if (anywhere_) return;
    std::vector<const Shape*> grounds;
    if (rules.inside) grounds.push_back(&site);
    if (rules.allowed) grounds.push_back(&*rules.allowed);

    const std::vector<Shape> shapes = snapped(grounds, rules.keep_out);
    std::vector<Curve> curves;
    for (const Shape& ground : std::span{shapes}.first(grounds.size())) {
      grounds_.emplace_back(ground);
      append_rings(curves, ground, Role::outer_ring, Role::outer_ring);
      for (const auto& line : ground.lines) curves.push_back({line, Role::line});
    }
    keep_out_ = IndexedShape{shapes.back()};
    append_rings(curves, shapes.back(), Role::hole, Role::hole);
    std::vector<std::vector<Point>> offsets;
    if (clearance_ > 0) {
      clear_of_ = Clearance{grounds.empty() ? std::vector<const Shape*>{&site} : grounds,
                            rules.keep_out, clearance_};
      offsets = clear_of_.offsets();
      std::erase_if(curves, [](const Curve& curve) { return curve.role != Role::line; });
      for (const auto& offset : offsets) curves.push_back({offset, Role::divider});
    }
    std::vector<Point> lone;
    for (const Shape* ground : grounds) {
      lone.insert(lone.end(), ground->points.begin(), ground->points.end());
    }
    for (const NodedLine& piece : Noder{curves}.pieces())
      add_if_rim(piece, curves[piece.curve].role, lone);
    add_lone_points(std::move(lone));
    anywhere_ = rim_.empty() && grounds.empty();
    rim_tree_ = SegmentTree{rim_};
    finite_ = !anywhere_ && std::all_of(rim_.begin(), rim_.end(),
                                        [](const Segment& edge) { return edge.a == edge.b; });
  }

  [[nodiscard]] bool anywhere() const { return anywhere_; }
  [[nodiscard]] bool nowhere() const { return rim_.empty() && !anywhere_; }
  [[nodiscard]] double clearance() const { return clearance_; }
  [[nodiscard]] bool has_clearance() const { return clearance_ > 0; }
  /// How much farther from a corner than the clearance the rim may pass.
  [[nodiscard]] double rim_excess() const { return 0.0015 * clearance_; }
  /// Whether only some lone points are allowed. They are then the rim.
  [[nodiscard]] bool is_finite() const { return finite_; }
  [[nodiscard]] const std::vector<Segment>& rim() const { return rim_; }
  [[nodiscard]] const SegmentTree& rim_tree() const { return rim_tree_; }
  /// Whether this edge of the rim has allowed area beside it, or is a line or a point.
  [[nodiscard]] bool bounds_area(Index edge) const { return bounds_area_[edge] != 0; }

  /// Whether `p` lies in the allowed area. On the rim it may fall either way.
  [[nodiscard]] bool in_area(Point p) const {
    if (anywhere_) return true;
    return std::all_of(grounds_.begin(), grounds_.end(),
                       [&](const IndexedShape& ground) { return ground.area.contains(p); }) &&
           !clear_of_.has_within(p, clearance_) && !keep_out_.area.contains(p);
  }

  [[nodiscard]] bool contains(Point p) const {
    return in_area(p) || rim_tree_.has_within(p, touch_distance({p, p}));
  }

  [[nodiscard]] Point nearest(Point p) const { return in_area(p) ? p : rim_tree_.nearest(p).point; }

  /// How much of the disc is allowed. `none` is certain, since proofs rest on it.
  [[nodiscard]] Overlap overlap(Point center, double reach) const {
    if (anywhere_) return Overlap::all;
    if (rim_tree_.has_within(center, reach)) return Overlap::some;
    if (in_area(center))
      return clear_of_.has_within(center, clearance_ + reach) ? Overlap::some : Overlap::all;
    if (clearance_ == 0) return Overlap::none;
    // The rim rounds corners a little widely, and can shut a passage that is just open.
    const bool barred =
        (reach < clearance_ && clear_of_.has_within(center, clearance_ - reach)) ||
        (keep_out_.area.contains(center) && !clear_of_.has_within(center, reach)) ||
        std::any_of(grounds_.begin(), grounds_.end(), [&](const IndexedShape& ground) {
          return !ground.area.contains(center) && !ground.edges.has_within(center, reach);
        });
    return barred ? Overlap::none : Overlap::some;
  }

 private:
  /// The grounds, and then the polygons of `keep_out`.
  static std::vector<Shape> snapped(std::span<const Shape* const> grounds, const Shape& keep_out) {
    std::vector<Shape> shapes;
    for (const Shape* ground : grounds) shapes.push_back(*ground);
    shapes.push_back({keep_out.polygons});
    std::vector<Path*> paths;
    for (Shape& shape : shapes) append_paths(paths, shape);
    snap_together(paths);
    return shapes;
  }

  /// By the rules themselves, with every rim allowed.
  [[nodiscard]] bool obeys(Point p) const {
    const double step = touch_distance({p, p});
    const auto holds = [&](const IndexedShape& ground) {
      return ground.edges.has_within(p, step) || ground.area.contains(p);
    };
    const auto barred = [&](Point beside) { return keep_out_.area.contains(beside); };
    return clear_of_.clear(p) && std::all_of(grounds_.begin(), grounds_.end(), holds) &&
           !std::ranges::all_of(points_around(p, keep_out_.edges), barred);
  }

  /// For the probe of a piece. An allowed point that happens to lie there allows no more of it.
  [[nodiscard]] bool obeys_along(Point p) const {
    const double step = touch_distance({p, p});
    return obeys(p) && std::ranges::all_of(grounds_, [&](const IndexedShape& ground) {
             return ground.area.contains(p) ||
                    ground.edges.any_along({p, p}, step, [&](const Segment& edge) {
                      return edge.a != edge.b && distance(p, edge.nearest(p)) < step;
                    });
           });
  }

  /// A line or offset that is not allowed may still touch what is: its ends go to `lone`.
  void add_if_rim(const NodedLine& piece, Role role, std::vector<Point>& lone) {
    const Probes probes = probes_of(piece.points);
    const auto is_spike_of = [&](const IndexedShape& ground) {
      return !ground.area.contains(probes.left) && !ground.area.contains(probes.right);
    };
    // A ring with no area on either side is a line, as it is in the target.
    if (role == Role::outer_ring && std::any_of(grounds_.begin(), grounds_.end(), is_spike_of)) {
      role = Role::line;
    }
    const bool is_ring = role == Role::outer_ring || role == Role::hole;
    if (!is_ring && !obeys_along(probes.on)) {
      if (obeys(piece.points.front())) lone.push_back(piece.points.front());
      if (obeys(piece.points.back())) lone.push_back(piece.points.back());
      return;
    }
    const bool left = in_area(probes.left);
    const bool right = in_area(probes.right);
    for (std::size_t i = 1; i < piece.points.size() && (!is_ring || left != right); ++i) {
      const Segment edge{piece.points[i - 1], piece.points[i]};
      if (!clear_of_.clear(edge)) continue;
      rim_.push_back(edge);
      bounds_area_.push_back(role != Role::line && (left || right) ? 1 : 0);
    }
  }

  void add_lone_points(std::vector<Point> points) {
    const SegmentTree edges{rim_};
    sort_unique(points);
    for (const Point p : points) {
      if (!obeys(p) || edges.has_within(p, touch_distance({p, p}))) continue;
      rim_.push_back({p, p});
      bounds_area_.push_back(0);
    }
  }

  std::vector<IndexedShape> grounds_;
  IndexedShape keep_out_;
  Clearance clear_of_;
  double clearance_;
  std::vector<Segment> rim_;
  std::vector<char> bounds_area_;
  SegmentTree rim_tree_;
  bool anywhere_ = true;
  bool finite_ = false;
};

}  // namespace cordon::detail
