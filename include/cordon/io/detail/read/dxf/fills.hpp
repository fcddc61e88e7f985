#pragma once

// Decides what the fills are in a site's drawing that has no names for its walls.

#include <cordon/floor/detail/sizes.hpp>
#include <cordon/floor/detail/tidy_lines.hpp>
#include <cordon/floor/detail/unit_guess.hpp>
#include <cordon/floor/find_floor.hpp>
#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/dxf/misnomers.hpp>
#include <cordon/io/detail/read/dxf/unit.hpp>
#include <cordon/io/detail/shape/measures.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace cordon::io::detail::dxf {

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

/// In metres. Masonry may be thicker where it runs all round, and a ring road is thicker still.
inline double thickest_as_wall(const Polygon& fill) {
  constexpr double rampart = 3;
  constexpr double masonry = 1.5;
  constexpr double pier = 1;
  constexpr double squat = 12;  // thicknesses of rim: under four times as long as wide
  return is_hollow(fill) ? rampart : rim_of(fill) > squat * thickness_of(fill) ? masonry : pier;
}

inline bool is_broad(const Polygon& fill, double unit) {
  return thickness_of(fill) * unit > thickest_as_wall(fill);
}

/// In the drawing's own unit, and 0 if none is given.
inline double given_thickness(const ReadOptions& options, double unit) {
  return options.wall_thickness ? options.wall_thickness->in_unit(unit) : 0;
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
        const Document& document)
      : wants_walls_{document.purpose == Purpose::walls} {
    Flattener flatten{infinity, scene.limits()};
    Choice strokes;
    for (const Index i : items) {
      const Item& item = scene.items[i];
      if (item.kind() == Kind::line) {
        strokes.taken.push_back(i);
      } else if (item.is_drawn()) {
        append(fills_, scene.shape_of(item, flatten).polygons);
      }
    }
    if (fills_.empty()) return;
    set_doors_aside(scene, doors, strokes);
    const bool is_guess = doors.empty() && !document.options.unit;
    // A guess may shrink a survey's sheet until its parcel is no broader than a column.
    const double largest_unit =
        is_guess ? std::max(unit, declared_unit(scene.drawing()).value_or(1)) : unit;
    any_broad_ = std::ranges::any_of(
        fills_, [&](const Polygon& fill) { return is_broad(fill, largest_unit); });
    if (are_walls(scene, doors, is_guess ? unit_at_face_value(scene).value_or(unit) : unit,
                  document.options)) {
      role_ = Role::walls;
    } else if (!yield_to(sketch_of(scene, strokes.taken), doors, unit)) {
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
    if (role_ == Role::minor && is_in_doubt_) {
      remarks.warnings.push_back("took the lines as the site rather than " +
                                 counted(fills_.size(), "fill") +
                                 "; if a fill is the site, give --where layer=NAME, or --where "
                                 "'SubClasses=*Hatch*' for all");
    }
    if (role_ != Role::areas) return;
    const std::string taken = "took " + counted(fills_.size(), "fill") +
                              (wants_walls_ ? "" : " and any closed lines") + " as the site's area";
    if (std::ranges::any_of(fills_, is_strip)) {
      remarks.warnings.push_back(taken +
                                 ", though that has the hollow or slender shape of walls; if they "
                                 "are walls, give a --wall-thickness above theirs, and see --unit");
    } else if (is_in_doubt_) {
      remarks.warnings.push_back(taken +
                                 ", though lines may outline another site or a building; to take "
                                 "them, give --where layer=NAME");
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
    return unit && *unit * extent <= cordon::detail::largest_usual_building ? unit : std::nullopt;
  }

  /// So they are if the thin ones run round rooms, and carry doors or span the broad ones. Unless
  /// walls or their thickness are asked for, it takes doors.
  bool are_walls(const Scene& scene, const std::vector<Swing>& doors, double unit,
                 const ReadOptions& options) {
    constexpr double narrowest_corridor = 0.9;  // metres
    const double given = given_thickness(options, unit);
    if (options.wall_thickness && given == 0 && doors.empty()) return false;
    Shape thin;
    for (const Polygon& fill : fills_) {
      const bool may_be_thick =
          wants_walls_ && (!doors.empty() || (is_hollow(fill) && !scene.drawing().is_from_gis));
      const double thickest = may_be_thick ? thickest_as_wall(fill) : narrowest_corridor;
      if (is_strip(fill) && thickness_of(fill) < std::max(given, thickest / unit))
        thin.polygons.push_back(fill);
    }
    if (thin.empty()) return false;
    const std::vector<Path> faces = lines_and_rings(thin);
    const double spanned = signed_area(hull_of(faces));
    have_doors_ = count_hung(doors, faces) > 0;
    return spanned > 2 * area_within(thin.polygons) &&
           (have_doors_ || ((wants_walls_ || given > 0) && 2 * spanned > area_within(fills_)));
  }

  /// Lines win if they are plainly a building, or if the fills are a small part of what they close.
  /// A frame, axes, a fence or a road leave a field as it is.
  bool yield_to(const std::vector<Path>& lines, const std::vector<Swing>& doors, double unit) {
    constexpr double way_round = 0.75;
    constexpr double speck = 0.02;
    constexpr double comparable = 0.25;
    constexpr double most = 0.8;
    constexpr double overshoot = 0.05;
    const double small = wants_walls_ ? 0.4 : 0.1;
    const Path hull = hull_of(lines);
    const double spanned = signed_area(hull);
    const double filled = area_within(fills_);
    if (!(spanned > 0) || length_of(lines) < way_round * length_of({hull})) return false;
    const bool has_doors = count_hung(doors, lines) > 0;
    if ((filled < speck * spanned && !any_broad_) || (has_doors && filled < spanned)) return true;

    const Floor floor = floor_within(lines, unit);
    const bool has_rooms = floor.rooms > 1 || !floor.obstacles.polygons.empty();
    const bool is_building = has_doors ? floor.area > 0 : has_rooms && floor.area > most * filled;
    const bool is_small = filled < small * floor.area;
    const bool has_ring = std::ranges::any_of(
        lines, [](const Path& line) { return line.size() > 3 && line.front() == line.back(); });
    if (wants_walls_ ? is_building || is_small : is_small && (has_rooms || has_ring)) {
      is_in_doubt_ = !wants_walls_ || any_broad_;
      return true;
    }
    const Box box = bounds({fills_});
    const Box near = box.grown(overshoot * box.extent());
    is_in_doubt_ = has_doors || has_rooms || filled < most * floor.area ||
                   filled < speck * spanned ||
                   (spanned > comparable * filled &&
                    !std::ranges::all_of(hull, [&](Point p) { return near.contains(p); }));
    return false;
  }

  /// Lines that cross too often for a plan close none.
  static Floor floor_within(const std::vector<Path>& lines, double unit) {
    const auto segments = cordon::detail::segments_of({.lines = lines});
    if (cordon::detail::is_tangled(segments, cordon::detail::SegmentTree{segments})) return {};
    return cordon::find_floor(
        {{.lines = lines}},
        {.unit = unit, .opening = cordon::detail::BuildingSizes::usual_opening / unit});
  }

  std::vector<Polygon> fills_;
  Role role_ = Role::minor;
  bool wants_walls_;
  bool have_doors_ = false;
  bool any_broad_ = false;
  /// The lines and the fills may each be the site.
  bool is_in_doubt_ = false;
};

}  // namespace cordon::io::detail::dxf
