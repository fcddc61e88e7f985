#pragma once

// The fence that a plan carries. Uploading a plan replaces the vehicle's fence, so it holds the
// fences that were read, and every other rule on where the vehicle may be.

#include <cordon/io/detail/write/fence_check.hpp>
#include <cordon/io/detail/write/json.hpp>
#include <cordon/io/detail/write/map_shapes.hpp>
#include <cordon/io/detail/write/margin.hpp>
#include <cordon/io/site.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// Of the flight plans that were read.
inline OrderedJson given_fence(const Site& site) {
  OrderedJson fence{
      {"version", 2}, {"polygons", OrderedJson::array()}, {"circles", OrderedJson::array()}};
  const OrderedJson given = OrderedJson::parse(site.geofence, nullptr, false);
  for (const char* zones : {"polygons", "circles"}) {
    if (given.contains(zones) && given[zones].is_array()) fence[zones] = given[zones];
  }
  if (given.contains("polygon") && !given["polygon"].empty()) {  // of version 1
    fence["polygons"].push_back(
        {{"version", 1}, {"inclusion", true}, {"polygon", given["polygon"]}});
  }
  if (given.contains("breachReturn")) fence["breachReturn"] = given["breachReturn"];
  return fence;
}

/// A fence's polygons have no holes, and its inclusions are intersected. So each vehicle gets the
/// rings that bound the piece of free space in which it flies.
class Fence {
 public:
  explicit Fence(const Site& site) : site_{site}, common_(given_fence(site)) {
    if (rings_bound_flights(site)) add_zones(site.shape.polygons, grounds_);
    const Shape barred = barred_parts(site);
    add_zones(barred.polygons, keep_outs_);
    for (const Path& line : barred.lines) exclude_line(line);
    for (const Point p : barred.points) exclude_point(p);
  }

  /// For a vehicle whose post is at `post`, in the plane.
  [[nodiscard]] OrderedJson around(Point post) const {
    OrderedJson fence = common_;
    auto ground = std::ranges::find_if(grounds_, [&](const Zone& zone) {
      return encloses(zone[0].planar, post) && hole_around(zone, post) == nullptr;
    });
    if (ground == grounds_.end() && stays_on_site(site_)) ground = grounds_.begin();
    if (ground != grounds_.end()) {
      for (const Ring& ring : *ground) add_polygon(fence, &ring == ground->data(), ring);
    } else {
      keep_out_of(grounds_, post, fence);  // the post is beyond the site's walls
    }
    keep_out_of(keep_outs_, post, fence);
    return fence;
  }

 private:
  /// In metres. An autopilot resolves nothing finer.
  static constexpr double finest = 0.005;

  struct Ring {
    Path planar;
    Path lonlat;
  };
  /// The outer ring comes first.
  using Zone = std::vector<Ring>;

  static const Ring* hole_around(const Zone& zone, Point p) {
    const auto hole = std::find_if(zone.begin() + 1, zone.end(),
                                   [&](const Ring& ring) { return encloses(ring.planar, p); });
    return hole != zone.end() ? &*hole : nullptr;
  }

  /// Rounded to a tenth of a millimetre, which gives back the numbers that a person typed.
  static OrderedJson position(Point lonlat) {
    constexpr double steps = 1e9;
    return OrderedJson::array({std::round(lonlat.y * steps) / steps,
                               std::round(std::remainder(lonlat.x, 360) * steps) / steps});
  }

  static void add_polygon(OrderedJson& fence, bool inclusion, const Ring& ring) {
    OrderedJson corners = OrderedJson::array();
    for (const Point p : ring.lonlat) corners.push_back(position(p));
    fence["polygons"].push_back(
        {{"version", 1}, {"inclusion", inclusion}, {"polygon", std::move(corners)}});
  }

  static void keep_out_of(const std::vector<Zone>& zones, Point post, OrderedJson& fence) {
    for (const Zone& zone : zones) {
      const Ring* hole = hole_around(zone, post);
      add_polygon(fence, hole != nullptr, hole != nullptr ? *hole : zone[0]);
    }
  }

  /// A fence's edges are straight in degrees, so long ones get more corners.
  [[nodiscard]] Ring ring_of(Path planar) const {
    constexpr int most_halvings = 10;
    const double slack = std::max(site_.rules.clearance / 50, finest);
    drop_repeats(planar);
    Path lonlat{site_.frame.to_file(planar[0])};
    for (std::size_t i = 0; i < planar.size(); ++i)
      follow(lonlat, planar[i], planar[(i + 1) % planar.size()], slack, site_.frame, most_halvings);
    lonlat.pop_back();
    return {std::move(planar), std::move(lonlat)};
  }

  void add_zones(const std::vector<Polygon>& polygons, std::vector<Zone>& zones) const {
    for (const Polygon& polygon : polygons) {
      if (polygon.outer.empty() || is_in_geofence(polygon, site_)) continue;
      Zone& zone = zones.emplace_back();
      for_each_ring(polygon, [&](const Path& ring) {
        if (!ring.empty()) zone.push_back(ring_of(ring));
      });
    }
  }

  /// A fence has no lines or points. They get a width that takes little of the margin.
  [[nodiscard]] double half_width() const { return std::max(site_.rules.clearance / 20, finest); }

  void exclude_point(Point p) {
    const OrderedJson circle{{"center", position(site_.frame.to_file(p))},
                             {"radius", std::ceil(1000 * half_width() - 0.5) / 1000}};
    common_["circles"].push_back({{"version", 1}, {"inclusion", false}, {"circle", circle}});
  }

  void exclude_line(Path line) {
    line.erase(std::unique(line.begin(), line.end()), line.end());
    if (line.size() == 1) exclude_point(line[0]);
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Point way = line[i] - line[i - 1];
      const Point along = half_width() / cordon::detail::norm(way) * way;
      const Point aside = cordon::detail::left_of(along);
      const Point from = line[i - 1] - along;
      const Point to = line[i] + along;
      add_polygon(common_, false, ring_of({from - aside, to - aside, to + aside, from + aside}));
    }
  }

  const Site& site_;
  /// What every vehicle gets.
  OrderedJson common_;
  std::vector<Zone> grounds_;
  std::vector<Zone> keep_outs_;
};

/// An autopilot stores each vertex and each circle as one item.
inline std::size_t item_count(const OrderedJson& fence) {
  std::size_t count = fence.at("circles").size();
  for (const OrderedJson& zone : fence.at("polygons")) count += zone.at("polygon").size();
  return count;
}

}  // namespace cordon::io::detail
