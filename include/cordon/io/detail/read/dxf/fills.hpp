#pragma once

// Decides what the fills are in a site's drawing that has no names for its walls.

#include <cordon/floor/detail/unit_guess.hpp>
#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/dxf/misnomers.hpp>
#include <cordon/io/detail/read/dxf/unit.hpp>
#include <cordon/io/detail/shape/measures.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace cordon::io::detail::dxf {

/// In metres. Masonry may be thicker where it runs all round, and a ring road is thicker still.
inline constexpr double thickest_masonry = 1.5;
inline constexpr double thickest_rampart = 3;

inline double rim_of(const Polygon& fill) { return length_of(lines_and_rings({{fill}})); }

/// Twice the area over the rim is a wall's thickness, and half a square room's side.
inline double thickness_of(const Polygon& fill) { return 2 * area_within(fill) / rim_of(fill); }

/// Whether it runs round more room than it takes, as masonry does and a floor's finish does not.
inline bool is_hollow(const Polygon& fill) {
  return std::abs(signed_area(fill.outer)) > 2 * area_within(fill);
}

/// Whether it has a wall's shape, whatever its size.
inline bool is_strip(const Polygon& fill) {
  constexpr double slender = 24;  // thicknesses of rim: ten times as long as wide
  return is_hollow(fill) || rim_of(fill) > slender * thickness_of(fill);
}

/// In the drawing's own unit, and 0 if none is given.
inline double given_thickness(const ReadOptions& options, double unit) {
  return options.wall_thickness ? options.wall_thickness->in_unit(unit) : 0;
}

/// In a heap of lines it soon takes that for granted.
inline bool meets_a_line(const Segment& ray, const cordon::detail::SegmentTree& lines) {
  std::size_t patience = 200;
  const auto parts = [](const Segment& one, const Segment& other) {
    return (cross(one.b - one.a, other.a - one.a) < 0) !=
           (cross(one.b - one.a, other.b - one.a) < 0);
  };
  return lines.any_along(ray, 0, [&](const Segment& line) {
    return (parts(ray, line) && parts(line, ray)) || --patience == 0;
  });
}

/// Whether the lines enclose it or follow its rim: nearly every way out of it meets one.
inline bool is_outlined(const Polygon& fill, const cordon::detail::SegmentTree& lines) {
  constexpr double probes = 16;
  constexpr int most_gaps = 2;
  constexpr double overshoot = 0.02;
  const Path& ring = fill.outer;
  const double step = rim_of({ring}) / probes;
  if (!(step > 0)) return true;
  const double size = cordon::detail::box_of(ring).extent();
  const double reach = 2 * (size + lines.box().extent());
  const double side = signed_area(ring) > 0 ? -1 : 1;
  int gaps = 0;
  double ahead = step / 2;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Segment edge{ring[i], ring[(i + 1) % ring.size()]};
    while (ahead < edge.length()) {
      const Point p = edge.at(ahead / edge.length());
      const Point out = (side / edge.length()) * cordon::detail::left_of(edge.b - edge.a);
      if (!meets_a_line({p - overshoot * size * out, p + reach * out}, lines) && ++gaps > most_gaps)
        return false;
      ahead += step;
    }
    ahead -= edge.length();
  }
  return true;
}

/// The fills and the lines among some items, and which of the two make the site.
class Fills {
 public:
  enum class Role {
    /// There are none, or the lines make the site.
    minor,
    walls,
    /// They are the site itself, as a GIS saves polygons.
    areas,
  };

  /// `doors` are the swings that have a door's size in the rough `unit`.
  Fills(const Scene& scene, const Items& items, const std::vector<Swing>& doors, double unit,
        const Document& document) {
    Flattener flatten{infinity, scene.limits()};
    Items strokes;
    for (const Index i : items) {
      const Item& item = scene.items[i];
      if (item.kind() == Kind::line) {
        strokes.push_back(i);
      } else if (item.is_drawn()) {
        append(fills_, scene.shape_of(item, flatten).polygons);
      }
    }
    if (fills_.empty()) return;
    const bool is_guess = doors.empty() && !document.options.unit;
    if (are_walls(scene, doors, is_guess ? unit_at_face_value(scene).value_or(unit) : unit,
                  document)) {
      role_ = Role::walls;
    } else if (!yield_to({.lines = sketch_of(scene, strokes)}, !doors.empty())) {
      role_ = Role::areas;
    }
  }

  [[nodiscard]] Role role() const { return role_; }

  void tell(Remarks& remarks) const {
    if (role_ == Role::walls && !have_doors_) {
      remarks.warnings.emplace_back(
          "its fills are taken for walls, as they are thin and run round rooms; if they are the "
          "site itself, give --wall-thickness 0");
    }
    if (role_ != Role::areas) return;
    const std::string taken = "took " + counted(fills_.size(), "fill") + " as the site's area";
    if (std::ranges::any_of(fills_, is_strip)) {
      remarks.warnings.push_back(taken +
                                 ", though that has the hollow or slender shape of walls; if they "
                                 "are walls, give a --wall-thickness above theirs, and see --unit");
    } else if (have_rival_) {
      remarks.warnings.push_back(taken +
                                 ", though lines run round another; if that is the site, give "
                                 "--where layer=NAME");
    } else {
      remarks.notes.push_back(taken + " (see --where)");
    }
  }

 private:
  /// The guess of a unit presumes walls, and so would shrink any road until it is one. Unless the
  /// fills run all round a room, metres are as good as declared.
  [[nodiscard]] std::optional<double> unit_at_face_value(const Scene& scene) const {
    if (scene.drawing().is_from_gis) return 1;
    const double extent = bounds({fills_}).extent();
    std::optional<double> unit = declared_unit(scene.drawing());
    if (unit && !cordon::detail::is_believable(*unit, extent)) unit.reset();
    if (!unit && std::ranges::none_of(fills_, is_hollow)) unit = 1;
    return unit && *unit * extent <= cordon::detail::largest_building ? unit : std::nullopt;
  }

  /// So they are if the thin ones run round rooms, and carry doors or span the broad ones.
  bool are_walls(const Scene& scene, const std::vector<Swing>& doors, double unit,
                 const Document& document) {
    constexpr double narrowest_corridor = 0.9;  // metres
    const double given = given_thickness(document.options, unit);
    if (document.options.wall_thickness && given == 0 && doors.empty()) return false;
    Shape thin;
    for (const Polygon& fill : fills_) {
      const bool is_ring = is_hollow(fill);
      // Open strips may be paths, so they need doors or a caller who asks for walls.
      const double thickest = is_ring && !scene.drawing().is_from_gis         ? thickest_rampart
                              : !doors.empty()                                ? thickest_masonry
                              : is_ring || document.purpose == Purpose::walls ? narrowest_corridor
                                                                              : 0;
      if (is_strip(fill) && thickness_of(fill) < std::max(given, thickest / unit))
        thin.polygons.push_back(fill);
    }
    if (thin.empty()) return false;
    const std::vector<Path> faces = lines_and_rings(thin);
    const double spanned = signed_area(hull_of(faces));
    have_doors_ = count_hung(doors, faces) > 0;
    return spanned > 2 * area_within(thin.polygons) &&
           (have_doors_ || 2 * spanned > area_within(fills_));
  }

  /// Lines win if they run round an area, and the fills that they do not outline are small beside
  /// it. A road, a pond or some tracks leave a field as it is.
  bool yield_to(const Shape& drawn, bool has_doors) {
    constexpr double comparable = 0.25;
    constexpr double way_round = 0.75;
    constexpr double overshoot = 0.05;
    const Path hull = hull_of(drawn.lines);
    const double spanned = signed_area(hull);
    if (spanned <= comparable * area_within(fills_) ||
        length_of(drawn.lines) < way_round * length_of({hull}))
      return false;
    if (has_doors || 2 * area_within(fills_) < spanned) return true;
    const cordon::detail::SegmentTree lines{cordon::detail::segments_of(drawn)};
    double free = 0;
    for (const Polygon& fill : fills_) free += is_outlined(fill, lines) ? 0 : area_within(fill);
    const Box box = bounds({fills_});
    const Box near = box.grown(overshoot * box.extent());
    have_rival_ = !std::ranges::all_of(hull, [&](Point p) { return near.contains(p); });
    return 2 * free < spanned;
  }

  std::vector<Polygon> fills_;
  Role role_ = Role::minor;
  bool have_doors_ = false;
  bool have_rival_ = false;
};

}  // namespace cordon::io::detail::dxf
