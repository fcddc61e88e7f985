#pragma once

// Sorts the features of one level into rooms, open areas, walls and doors.

#include <cordon/floor/indoor_map.hpp>
#include <cordon/io/detail/read/crs.hpp>
#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/to_site.hpp>
#include <cordon/io/detail/shape/shared_edges.hpp>
#include <cordon/io/site.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail {

using Feature = Inventory::Feature;

/// Cuts `shape` back into the features that `entries` tell of.
inline std::vector<Feature> split_up(Shape shape, const std::vector<Inventory::Entry>& entries) {
  const auto take = [](auto& from, std::size_t count, auto& to) {
    std::copy_n(std::make_move_iterator(from), count, std::back_inserter(to));
    from += static_cast<std::ptrdiff_t>(count);
  };
  auto polygon = shape.polygons.begin();
  auto line = shape.lines.begin();
  auto point = shape.points.begin();
  std::vector<Feature> features;
  for (const Inventory::Entry& entry : entries) {
    Shape& own = features.emplace_back(Feature{entry.tags, {}}).shape;
    take(polygon, entry.polygons, own.polygons);
    take(line, entry.lines, own.lines);
    take(point, entry.points, own.points);
  }
  return features;
}

/// Lets `change` work on all features as one shape. It must keep the number of parts.
template <std::invocable<Shape&> Change>
void as_one_shape(std::vector<Feature>& features, Change change) {
  Shape all;
  std::vector<Inventory::Entry> entries;
  entries.reserve(features.size());
  for (auto& [tags, shape] : features) {
    entries.push_back({tags, shape.polygons.size(), shape.lines.size(), shape.points.size(), 0});
    append(all, std::move(shape));
  }
  change(all);
  features = split_up(std::move(all), entries);
}

/// Gives `site` its frame, and returns the features and the spare doors in the coordinates that the
/// frame takes. Only floors and walls settle it, since a stray door may lie on another continent.
inline std::vector<Feature> framed_features(Document& document, Site& site) {
  const bool is_tagged = document.inventory.has_tagged_floor();
  std::vector<Feature> features;
  std::vector<Feature> others;
  for (Feature& one : split_up(std::move(document.shape), document.inventory.picked))
    (is_structure(one.tags.kind, is_tagged) ? features : others).push_back(std::move(one));
  as_one_shape(features, [&](Shape& all) {
    document.shape = std::move(all);
    settle_frame(document, site);
    all = std::move(document.shape);
  });
  const auto add = [&](std::vector<Feature> more, const std::string& crs) {
    as_one_shape(more, [&](Shape& all) {
      check_coordinates(all);
      if (site.frame.lonlat()) convert_to_lonlat(crs, all);
    });
    std::erase_if(more, [&](const Feature& one) {
      return site.frame.lonlat() && first_beyond_degrees(one.shape);
    });
    append(features, std::move(more));
  };
  add(std::move(others), site.crs);
  for (auto& [declared, doors] : document.inventory.spare_doors) {
    const bool is_own = !declared.empty() && document.options.crs.empty();
    const std::string crs = is_own ? canonical_crs(declared) : site.crs;
    if (crs != "planar" || !site.frame.lonlat()) add(std::move(doors), crs);
  }
  return features;
}

/// Drops the doors of other levels. Where there are several levels, a door that names none must be
/// a corner of a room or a wall on this one.
inline void keep_doors_of_level(std::vector<Feature>& features, const Document& document) {
  const Levels common = document.inventory.common_levels();
  if (common.empty() || document.survey.levels.size() < 2) return;
  std::set<std::pair<double, double>> corners;
  for (const auto& [tags, shape] : features) {
    if (!is_doorway(tags.kind) && !document.inventory.levels_of(tags).empty())
      for_each_vertex(shape, [&](Point p) { corners.emplace(p.x, p.y); });
  }
  std::erase_if(features, [&](const Feature& door) {
    if (!is_doorway(door.tags.kind)) return false;
    const Levels& own = document.inventory.levels_of(door.tags);
    if (!own.empty()) return !share_a_level(own, common);
    bool is_corner = false;
    for_each_vertex(door.shape, [&](Point p) { is_corner |= corners.contains({p.x, p.y}); });
    return !is_corner;
  });
}

/// An indoor map in the file's coordinates, but for the widths of doors, which are in metres.
class SortedFeatures {
 public:
  IndoorMap map;
  Shape left_out;
  std::size_t features_left_out = 0;
  /// Rooms that have no tag which says so.
  std::size_t likely_rooms = 0;
  /// Outlines of rooms and areas that did not end where they began.
  std::vector<Point> open_ends;
  /// The outline of the storey stands in for corridors.
  bool fills_storey = false;

  /// Takes the shapes out of `features`.
  explicit SortedFeatures(std::span<Feature> features) {
    Path corridors;
    std::vector<cordon::detail::Segment> floors;
    for (const auto& [tags, shape] : features) {
      is_tagged_ = is_tagged_ || is_floor(tags.kind);
      if (is_floor(tags.kind)) floors.push_back({bounds(shape).low, bounds(shape).high});
      if (tags.kind == Indoor::open_area) corridors.push_back(bounds(shape).center());
    }
    corridors_ = cordon::detail::SegmentTree{corridors};
    floors_ = cordon::detail::SegmentTree{floors};
    for (auto& [tags, shape] : features) {
      take_from(shape, tags);
      if (!shape.empty()) ++features_left_out;
      append(left_out, std::move(shape));
    }
  }

 private:
  /// Leaves in `shape` what is of no use.
  void take_from(Shape& shape, const Inventory::Tags& tags) {
    switch (tags.kind) {
      case Indoor::untagged:
        if (is_tagged_) return;
        append(map.walls, std::exchange(shape.lines, {}));
        [[fallthrough]];
      case Indoor::likely_room:
        if (is_tagged_ && !meets(floors_, shape)) return;  // a shop in some other building
        ++likely_rooms;
        [[fallthrough]];
      case Indoor::room:
        if (Parts parts = areas_from(shape); !parts.empty()) map.rooms.push_back(std::move(parts));
        return;
      case Indoor::storey:
        if (meets(corridors_, shape)) return;
        fills_storey = true;
        [[fallthrough]];
      case Indoor::open_area:
        return append(map.open_areas, areas_from(shape));
      case Indoor::solid:
        for (Path& line : std::exchange(shape.lines, {})) {
          const bool is_ring = line.size() > 3 && line.front() == line.back();
          is_ring ? map.solids.push_back({std::move(line)}) : map.walls.push_back(std::move(line));
        }
        return append(map.solids, std::exchange(shape.polygons, {}));
      case Indoor::wall:
        for (const Polygon& polygon : std::exchange(shape.polygons, {}))
          map.walls.emplace_back(polygon.outer).push_back(polygon.outer.front());
        return append(map.walls, std::exchange(shape.lines, {}));
      case Indoor::door:
      case Indoor::gap:
        return take_doors(std::exchange(shape, {}), tags);
      case Indoor::other:
        return;
    }
  }

  static bool meets(const cordon::detail::SegmentTree& boxes, const Shape& shape) {
    bool found = false;
    boxes.for_each_in(bounds(shape), [&](auto, const auto&) { found = true; });
    return found;
  }

  /// Many exports give a room as a line.
  Parts areas_from(Shape& shape) {
    Parts parts = std::exchange(shape.polygons, {});
    std::erase_if(shape.lines, [&](const Path& line) {
      if (line.size() < 4) return false;
      if (line.front() != line.back()) open_ends.push_back(line.back());
      parts.push_back({line});
      return true;
    });
    return parts;
  }

  void take_doors(Shape shape, const Inventory::Tags& tags) {
    for (const Polygon& polygon : shape.polygons)
      shape.points.push_back(cordon::detail::box_of(polygon.outer).center());
    for (const Point at : shape.points)
      map.doors.push_back({at, tags.width, tags.kind == Indoor::door});
    append(map.openings, std::move(shape.lines));
  }

  bool is_tagged_ = false;
  /// The middle of each open area.
  cordon::detail::SegmentTree corridors_;
  /// The diagonal of the box around each piece of tagged floor.
  cordon::detail::SegmentTree floors_;
};

}  // namespace cordon::io::detail
