#pragma once

// Finds where a door leads through a wall, and cuts it out.

#include <cordon/floor/detail/room_layout.hpp>
#include <cordon/floor/detail/room_tracing.hpp>
#include <cordon/geometry/detail/kernel/area.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

namespace cordon::detail::indoor {

struct Doorway {
  /// From jamb to jamb, on the wall.
  Segment leaf;
  /// A rectangle from the floor on one side to the floor on the other.
  Polygon passage;
};

class DoorFitter {
 public:
  /// A door may be `reach` from its wall, and from the floor behind it. A passage goes `margin`
  /// into the floor, so that it takes in a wall that bends a little.
  DoorFitter(const Shape& floor, double reach, double margin)
      : floor_{floor}, reach_{reach}, margin_{margin} {}

  /// None if there is no wall, or no floor on one side of it. `way` is the wall's, if it is known.
  [[nodiscard]] std::optional<Doorway> fit(Point middle, double width,
                                           std::optional<Point> way = {}) const {
    const std::optional<Segment> wall = wall_near(middle, way);
    if (!wall) return {};
    const Point right = along(*wall);
    const Point ahead = left_of(right);
    // The door is often a vertex, where another wall may start, so look from a little beside it.
    const double inset = std::min(0.5, 2 * margin_ / wall->length());
    const Point start = wall->at(std::clamp(wall->foot(middle), inset, 1 - inset));
    const auto front = floor_from(start, ahead);
    const auto back = floor_from(start, -1 * ahead);
    if (!front || !back) return {};

    // A door ends at the first wall beside it, or it would open the next room too.
    double low = dot(middle - start, right) - width / 2;
    double high = low + width;
    for (const Point side : {*front, *back}) {
      for (const double to : crossings(side, right, width + reach_))
        high = std::min(high, to - margin_);
      for (const double to : crossings(side, -1 * right, width + reach_))
        low = std::max(low, margin_ - to);
    }
    if (high - low < margin_) return {};
    const Point from = low * right;
    const Point to = high * right;
    return Doorway{{start + from, start + to},
                   {{*back + from, *back + to, *front + to, *front + from, *back + from}}};
  }

 private:
  [[nodiscard]] std::optional<Segment> wall_near(Point p, std::optional<Point> way) const {
    std::optional<Segment> found;
    double nearest = reach_;
    floor_.edges.for_each_in(box_around(p, reach_), [&](Index, const Segment& edge) {
      const double gap = distance(p, edge.nearest(p));
      if (gap > nearest || (way && std::abs(dot(*way, along(edge))) < parallel)) return;
      nearest = gap;
      found = edge;
    });
    return found;
  }

  /// How far from `start` the ray meets walls, up to `length`, from near to far.
  [[nodiscard]] std::vector<double> crossings(Point start, Point way, double length) const {
    std::vector<double> found;
    const Box window = box_of(Segment{start, start + length * way});
    floor_.edges.for_each_in(window, [&](Index, const Segment& edge) {
      const double a = cross(way, edge.a - start);
      const double b = cross(way, edge.b - start);
      if ((a > 0) == (b > 0)) return;
      const double to = dot(edge.at(a / (a - b)) - start, way);
      if (to >= 0 && to <= length) found.push_back(to);
    });
    std::ranges::sort(found);
    return found;
  }

  /// A point just inside the first floor that a ray from a wall comes to.
  [[nodiscard]] std::optional<Point> floor_from(Point start, Point way) const {
    std::vector<double> faces = crossings(start, way, reach_);
    faces.insert(faces.begin(), 0);
    for (const double to : faces) {
      const Point p = start + (to + margin_) * way;
      if (floor_.area.contains(p)) return p;
    }
    return {};
  }

  IndexedShape floor_;
  double reach_;
  double margin_;
};

/// The passages become floor, and lose their walls.
inline Shape cut_through(const Shape& floor, std::span<const Polygon> passages) {
  if (passages.empty()) return floor;
  std::vector<Mesh::Line> lines;
  append_lines(lines, floor.polygons, Mesh::wall);
  append_lines(lines, floor.lines, Mesh::wall);
  append_lines(lines, passages, Mesh::rim);
  const Mesh mesh{lines, {}, 1};
  const Area in_room{floor.polygons};
  const Area in_passage{passages};
  enum class Part : char { none, room, passage };
  const auto part = label_faces(mesh, Part::none, [&](Point p) {
    if (in_passage.contains(p)) return Part::passage;
    return in_room.contains(p) ? Part::room : Part::none;
  });
  const auto is_wall = [&](Index edge) {
    return mesh.blocks(edge) &&
           (part[edge / 3] == Part::room || part[mesh.twin(edge) / 3] == Part::room);
  };
  return trace_floor(
      mesh, [&](Index t) { return part[t] != Part::none; }, is_wall);
}

}  // namespace cordon::detail::indoor
