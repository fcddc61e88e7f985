#pragma once

// The floor and the walls of an indoor map while all its doors are shut. Each face of the map
// belongs to one space, and a wall stands wherever two spaces meet, so overlaps leave no slivers.

#include <cordon/floor/detail/room_tracing.hpp>
#include <cordon/floor/indoor_map.hpp>
#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/geometry/detail/kernel/enclosure.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail::indoor {

/// Two edges count as parallel up to 30 degrees; this is the cosine.
inline constexpr double parallel = 0.866;

inline Point along(const Segment& edge) { return (1 / edge.length()) * (edge.b - edge.a); }

/// Of the rectangle with this area and perimeter. Unlike the mean width it is right for a closet.
inline double width_of(double area, double perimeter) {
  const double half_sum = perimeter / 4;
  return area / (half_sum + std::sqrt(std::max(0.0, square(half_sum) - area)));
}

/// Tells which space of a map has the floor at a point. A room is known by its index.
class SpaceLocator {
 public:
  static constexpr Index none = no_index;
  static constexpr Index solid = no_index - 1;
  static constexpr Index open = no_index - 2;

  explicit SpaceLocator(const IndoorMap& map) : open_{map.open_areas}, solid_{map.solids} {
    std::vector<Segment> diagonals;
    for (const IndoorMap::Room& room : map.rooms) {
      Box box;
      for (const Polygon& part : room) {
        for (const Point p : part.outer) box.add(p);
      }
      diagonals.push_back(box.empty() ? Segment{} : Segment{box.low, box.high});
      rooms_.emplace_back(room);
      sizes_.push_back(area_within(room));
    }
    boxes_ = SegmentTree{diagonals};
  }

  [[nodiscard]] Index at(Point p) const {
    if (solid_.contains(p)) return solid;
    Index smallest = none;
    boxes_.for_each_in({p, p}, [&](Index room, const Segment&) {
      const bool is_smaller =
          smallest == none || std::pair{sizes_[room], room} < std::pair{sizes_[smallest], smallest};
      if (is_smaller && rooms_[room].contains(p)) smallest = room;
    });
    return smallest == none && open_.contains(p) ? open : smallest;
  }

 private:
  Area open_;
  Area solid_;
  std::vector<Area> rooms_;
  std::vector<double> sizes_;
  SegmentTree boxes_;
};

/// A mesh of a map whose parts were snapped together, with the space of each triangle.
class RoomLayout {
 public:
  /// The `dividers` are no walls, but `fill_narrow_spaces` looks at each side by itself.
  RoomLayout(const IndoorMap& map, const SpaceLocator& spaces, std::span<const Path> dividers = {})
      : mesh_{lines_of(map, dividers), {}, 1},
        space_{label_faces(mesh_, SpaceLocator::none, [&](Point p) { return spaces.at(p); })} {}

  /// Lines across the open areas wherever two walls face each other within `width`. Such a slot is
  /// what remains of an area that lies under rooms which are drawn a wall's thickness apart.
  [[nodiscard]] std::vector<Path> slot_ends(double width, double tolerance) const {
    std::vector<Segment> walls;  // each has open floor on its left
    for (Index edge = 0; edge < 3 * mesh_.triangle_count(); ++edge) {
      if (space_[edge / 3] == SpaceLocator::open && is_wall(edge))
        walls.push_back(mesh_.segment(edge));
    }
    const SegmentTree tree{walls};
    std::vector<Path> ends;
    for (const Segment& wall : walls) {
      for (const Point corner : {wall.a, wall.b}) {
        if (const auto foot = point_across(corner, along(wall), tree, width, tolerance))
          ends.push_back({corner, *foot});
      }
    }
    return ends;
  }

  /// Returns the area that has become solid.
  double fill_narrow_spaces(double width) {
    const auto joins = [&](Index edge) {
      return !is_wall(edge) &&
             (space_[edge / 3] != SpaceLocator::open || (mesh_.marks(edge) & divider) == 0);
    };
    std::vector<Index> narrow;
    double filled = 0;
    for (const auto& piece : pieces_of(
             mesh_, [&](Index t) { return is_floor(t); }, joins)) {
      double area = 0;
      double perimeter = 0;
      for (const Index t : piece) {
        area += measure_of(mesh_.triangle(t));
        for (Index edge = 3 * t; edge < 3 * t + 3; ++edge)
          perimeter += joins(edge) ? 0 : mesh_.segment(edge).length();
      }
      if (!(width_of(area, perimeter) < width)) continue;
      narrow.insert(narrow.end(), piece.begin(), piece.end());
      filled += area;
    }
    for (const Index t : narrow) space_[t] = SpaceLocator::solid;
    return filled;
  }

  [[nodiscard]] Shape floor() const {
    return trace_floor(
        mesh_, [&](Index t) { return is_floor(t); }, [&](Index edge) { return is_wall(edge); });
  }

  [[nodiscard]] std::size_t room_count() const {
    const auto inside = [&](Index t) { return is_floor(t); };
    return pieces_of(mesh_, inside, [&](Index edge) { return !is_wall(edge); }).size();
  }

 private:
  static constexpr Mesh::Marks divider = Mesh::guarded;

  static std::vector<Mesh::Line> lines_of(const IndoorMap& map, std::span<const Path> dividers) {
    std::vector<Mesh::Line> lines;
    for (const IndoorMap::Room& room : map.rooms) append_lines(lines, room, Mesh::rim);
    append_lines(lines, map.open_areas, Mesh::rim);
    append_lines(lines, map.solids, Mesh::wall);  // one that was snapped flat still blocks
    append_lines(lines, map.walls, Mesh::wall);
    append_lines(lines, dividers, divider);
    return lines;
  }

  /// The nearest point of a wall that faces the one through `corner`, which runs this `way`.
  static std::optional<Point> point_across(Point corner, Point way, const SegmentTree& walls,
                                           double reach, double tolerance) {
    std::optional<Point> found;
    walls.for_each_in(box_around(corner, reach), [&](Index, const Segment& wall) {
      Point foot = wall.nearest(corner);
      for (const Point end : {wall.a, wall.b}) {
        if (distance(foot, end) < tolerance) foot = end;
      }
      const double gap = distance(corner, foot);
      const bool faces = dot(way, along(wall)) < -parallel &&
                         cross(way, foot - corner) > std::max(parallel * gap, tolerance / 2);
      if (!faces || gap >= reach) return;
      reach = gap;
      found = foot;
    });
    return found;
  }

  [[nodiscard]] bool is_floor(Index t) const { return space_[t] <= SpaceLocator::open; }

  [[nodiscard]] bool is_wall(Index edge) const {
    return mesh_.blocks(edge) || space_[edge / 3] != space_[mesh_.twin(edge) / 3];
  }

  Mesh mesh_;
  std::vector<Index> space_;
};

}  // namespace cordon::detail::indoor
