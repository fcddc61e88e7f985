#pragma once

// Takes from the floor the closed spaces that are no rooms: thick walls, columns, shafts and
// symbols.

#include <cordon/floor/detail/ground.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>

namespace cordon::detail {

template <std::predicate<Index> Holds>
bool has_edge(const Space& space, Holds&& holds) {
  return std::ranges::any_of(space.triangles, [&](Index t) {
    return holds(3 * t) || holds(3 * t + 1) || holds(3 * t + 2);
  });
}

/// A door or a window, as a gap that was closed or as a fitting.
inline bool has_opening(const Ground& ground, const Space& space) {
  const Arrangement& plane = ground.plane();
  const auto is_open = [&](Index edge) {
    return plane.gap(edge) != nullptr && !plane.is_gap_within(edge, ground.sizes().wall_thickness);
  };
  return std::ranges::any_of(space.rim, is_open) ||
         has_edge(space, [&](Index edge) { return plane.is_fitting(edge); });
}

/// What a building's plan says of its closed spaces. In a sketch without doors, all rooms are
/// closed.
struct Access {
  /// Of its largest space.
  Index main = no_index;
  double area = 0;
  bool has_doors = false;
  bool has_openings = false;
};

inline std::vector<Access> access_to(const Ground& ground, const Spaces& buildings,
                                     const Spaces& spaces) {
  std::vector<Access> all(buildings.all.size());
  for (Index i = 0; i < spaces.all.size(); ++i) {
    const Space& space = spaces.all[i];
    Access& access = all[buildings.of[space.triangles[0]]];
    if (access.main == no_index || space.area > spaces.all[access.main].area) access.main = i;
    access.area += space.area;
    access.has_doors |= has_edge(space, [&](Index edge) {
      return ground.is_door(edge) && ground.beyond(edge) == Ground::floor;
    });
    access.has_openings |= access.has_doors || has_opening(ground, space);
  }
  return all;
}

/// A wall parts other spaces. The aisles of a maze lie beside each other, or beside its walls.
inline bool is_maze(const Ground& ground, const Spaces& spaces, const Space& space) {
  const Arrangement& plane = ground.plane();
  const double inner = plane.length_of(space.rim, [&](Index edge) {
    return ground.beyond(edge) == Ground::solid ||
           spaces.of[plane.beyond(edge)] == spaces.of[edge / 3];
  });
  return 2 * inner > plane.length_of(space.rim, [](Index) { return true; });
}

/// Makes solid the spaces that have no way in and are narrow or small, and notes them in `ground`.
inline void fill_shafts(Ground& ground) {
  constexpr double most = 0.6;
  constexpr double slender = 25;  // widths; a closed corridor is seldom so long
  const Arrangement& plane = ground.plane();
  const double thick_wall = 2 * ground.sizes().usual_thickness();
  const double old_wall = 1.5 * thick_wall;
  const double lift = 5 * square(thick_wall);  // 6 square metres
  const Spaces spaces = ground.spaces_of(Ground::floor, [&](Index edge) {
    return ground.is_shut(edge) || plane.is_gap_within(edge, ground.sizes().wall_thickness);
  });
  const Spaces buildings = ground.blocks();
  const std::vector<Access> access = access_to(ground, buildings, spaces);
  const Spaces others = plane.spaces(
      [&](Index t) {
        return buildings.of[t] != no_index && spaces.of[t] != access[buildings.of[t]].main;
      },
      [](Index) { return false; });
  std::vector<char> stands_free;
  for (const Space& other : others.all) {
    const auto is_outer = [&](Index edge) { return ground.beyond(edge) == Ground::outdoors; };
    stands_free.push_back(static_cast<char>(std::ranges::none_of(other.rim, is_outer) &&
                                            ground.floor_area(other.triangles) < lift));
  }

  for (const Space& space : spaces.all) {
    const Index first = space.triangles[0];
    const Access& building = access[buildings.of[first]];
    const bool is_main = spaces.of[first] == building.main;
    const double slim = building.has_openings ? infinity : std::sqrt(space.area / slender);
    const bool is_wall = plane.is_narrower(space, std::min(thick_wall, slim)) &&
                         !(is_main && is_maze(ground, spaces, space));
    const bool has_ways_in =
        building.has_doors && spaces.all[building.main].area > most * building.area;
    const bool is_shaft =
        !is_main && !has_opening(ground, space) &&
        (stands_free[others.of[first]] != 0 ||
         (has_ways_in && (space.area < lift || plane.is_narrower(space, old_wall))));
    if (!is_wall && !is_shaft) continue;
    ground.set(space.triangles, Ground::solid);
    if (!plane.is_narrower(space, ground.sizes().wall_thickness)) ground.shaft_area += space.area;
  }
}

/// Symbols, piers and tables are no buildings: they are tiny, or made of fittings alone.
inline void drop_debris(Ground& ground) {
  constexpr double fewest_walls = 0.1;
  constexpr double beside_largest = 0.005;
  const Arrangement& plane = ground.plane();
  const double tiny = 13 * square(ground.sizes().usual_thickness());  // 4 square metres
  const Spaces buildings = ground.blocks();
  double largest = 0;
  for (const Space& building : buildings.all)
    largest = std::max(largest, ground.floor_area(building.triangles));
  const double least = std::min(std::clamp(beside_largest * largest, tiny, 4 * tiny), largest);
  for (const Space& building : buildings.all) {
    double walls = 0;
    std::vector<Index> floor;
    for (const Index t : building.triangles) {
      if (ground.at(t) == Ground::floor) floor.push_back(t);
      for (Index edge = 3 * t; edge < 3 * t + 3; ++edge)
        walls += plane.is_wall(edge) ? plane.length(edge) : 0;
    }
    if (walls < fewest_walls * plane.length_of(
                                   building.rim, [](Index) { return true; })) {
      ground.set(floor, Ground::outdoors);
    } else if (const double area = ground.floor_area(floor); area < least) {
      ground.set(floor, Ground::solid);
      ground.shaft_area += area;
    }
  }
}

}  // namespace cordon::detail
