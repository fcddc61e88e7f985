#pragma once

// Finds doors by their symbol, whatever the unit: a quarter circle with a leaf from its centre.

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/io/detail/read/dxf/items.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <variant>
#include <vector>

namespace cordon::io::detail::dxf {

/// A polyline with more is not part of a door.
inline constexpr std::size_t most_door_vertices = 32;

/// Of one leaf, in metres.
inline constexpr double narrowest_door = 0.5;
inline constexpr double widest_door = 1.3;

struct Swing {
  Point hinge{};
  /// The two ends of the arc.
  Segment chord{};
  double radius = 0;
  /// The items that hold the arc and the leaf.
  Index arc = no_index;
  Index leaf = no_index;
};

/// In degrees.
inline bool is_quarter_turn(double sweep) {
  return std::abs(sweep) >= 70 && std::abs(sweep) <= 105;
}

inline std::optional<Swing> as_swing(const Arc& arc, const Transform& to_world) {
  constexpr double out_of_round = 0.1;
  if (!is_quarter_turn(arc.sweep)) return {};
  const Point hinge = to_world(arc.center).from_above();
  const Segment chord{to_world(arc.start).from_above(), to_world(arc.end).from_above()};
  const double radius = distance(hinge, chord.a);
  if (!(std::abs(distance(hinge, chord.b) - radius) < out_of_round * radius)) return {};
  return Swing{hinge, chord, radius};
}

/// Converters turn arcs into chords.
inline std::optional<Swing> as_swing(const Path& chords) {
  constexpr std::size_t fewest_points = 5;
  constexpr double out_of_round = 0.02;
  if (chords.size() < fewest_points) return {};
  const Segment chord{chords.front(), chords.back()};
  const Point hinge = cordon::detail::circumcenter(chords[chords.size() / 2], chord.a, chord.b);
  const double radius = distance(hinge, chord.a);
  const bool is_round = std::ranges::all_of(chords, [&](Point p) {
    return std::abs(distance(hinge, p) - radius) < out_of_round * radius;
  });
  if (!is_round || !is_quarter_turn(length_of({chords}) / radius / degree)) return {};
  return Swing{hinge, chord, radius};
}

/// The arcs that may be swings, and the straight strokes that may be their leaves.
struct DoorParts {
  std::vector<Swing> swings;
  std::vector<Segment> strokes;
  /// The item of each stroke.
  Items owners;

  void add(const Edge& edge, const Transform& to_world, Index item) {
    Path path;
    if (const auto* corners = std::get_if<Corners>(&edge)) {
      for (const Xyz p : *corners) check_finite(path.emplace_back(to_world(p).from_above()));
    }
    const auto* arc = std::get_if<Arc>(&edge);
    if (const auto swing = arc != nullptr ? as_swing(*arc, to_world) : as_swing(path))
      swings.emplace_back(*swing).arc = item;
    for (std::size_t k = 1; k < path.size(); ++k) strokes.push_back({path[k - 1], path[k]});
    owners.resize(strokes.size(), item);
  }
};

inline DoorParts door_parts_of(const Scene& scene) {
  DoorParts parts;
  for (Index i = 0; i < scene.items.size() && parts.strokes.size() < scene.limits().vertices; ++i) {
    const Item& item = scene.items[i];
    if (item.kind() != Kind::line || item.meaning == Meaning::other ||
        item.entity->vertices > most_door_vertices)
      continue;
    for (const Curve& curve : item.entity->curves) {
      for (const Edge& edge : curve) parts.add(edge, scene.to_world(item), i);
    }
  }
  return parts;
}

/// A segment near `p` for which `holds` is true. In a heap of lines it gives up early.
template <std::predicate<const Segment&> Holds>
std::optional<Segment> find_near(const cordon::detail::SegmentTree& tree, Point p, double reach,
                                 Holds holds) {
  std::size_t patience = 500;
  std::optional<Segment> found;
  static_cast<void>(tree.any_along({p, p}, reach, [&](const Segment& segment) {
    if (holds(segment)) found = segment;
    return found || --patience == 0;
  }));
  return found;
}

inline std::vector<Swing> find_swings(const Scene& scene) {
  constexpr double slack = 0.12;  // of the radius, for a leaf's thickness and its frame
  DoorParts parts = door_parts_of(scene);
  std::vector<Swing> swings = std::move(parts.swings);
  if (swings.empty()) return {};
  const cordon::detail::SegmentTree strokes{parts.strokes};
  Path middles;
  for (const Segment& stroke : parts.strokes) middles.push_back(stroke.at(0.5));
  const cordon::detail::SegmentTree by_middle{middles};
  for (Swing& swing : swings) {
    const double near = slack * swing.radius;
    const auto runs = [&](Point from, Point to) {
      return distance(from, swing.hinge) < near &&
             std::min(distance(to, swing.chord.a), distance(to, swing.chord.b)) < near;
    };
    const auto leaf = find_near(strokes, swing.hinge, near, [&](const Segment& stroke) {
      return runs(stroke.a, stroke.b) || runs(stroke.b, stroke.a);
    });
    if (leaf) swing.leaf = parts.owners[by_middle.nearest(leaf->at(0.5)).index];
  }
  std::erase_if(swings, [](const Swing& swing) { return swing.leaf == no_index; });
  return swings;
}

inline std::vector<Swing> doors_among(std::vector<Swing> swings, double unit) {
  std::erase_if(swings, [&](const Swing& swing) {
    return swing.radius * unit < narrowest_door || swing.radius * unit > widest_door;
  });
  return swings;
}

}  // namespace cordon::io::detail::dxf
