#pragma once

// What real sensors are asked to achieve, and the answers.

#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/shape.hpp>
#include <cordon/sensing/sensor.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace cordon {

struct Goal {
  /// See at least this share of the target's area; if it has none, of its length or its points.
  double share = 1;
  /// A point counts as seen if so many sensors see it.
  std::size_t views = 1;
  /// No sensor is placed nearer than this to another.
  double spacing = 0;
  /// Sensors stand at the clearance from a wall, or within 1e-4 of the site's size without one. If
  /// nothing blocks sight, the walls are the site's rings and lines.
  bool on_walls = false;
  /// Installed sensors with a heading, a type or optics of their own. They follow those of
  /// `Rules::fixed`, which must be round and of the first type.
  std::vector<Pose> fixed{};
  /// A warm start with headings and types, for the first call. Positions alone may go in
  /// `SearchOptions::start`.
  std::vector<Pose> start{};
  /// With `on_walls`, the walls in these polygons or along these lines take no sensor. Give it the
  /// shelves among the obstacles, or a zone over a glass front.
  Shape no_mount{};
  /// Under `max_move`, trips go round the walls and the keep-outs, and cross no ring or line of
  /// this either. Give it a fence.
  Shape barriers{};
};

struct Placement {
  /// The fixed sensors come first.
  std::vector<Pose> poses{};
  /// The exact share of the target that has too few views.
  double uncovered_share = 0;
  /// Of all the poses, fixed ones included.
  double cost = 0;
  /// From `place`: no cover is cheaper, and none has fewer sensors.
  double cost_lower_bound = 0;
  std::size_t k_lower_bound = 0;
  /// From `min_range`: the factor on every footprint, the range that this gives the first type, and
  /// a range under which no k sensors suffice. Otherwise the range as given.
  double scale = 1;
  double range = 0;
  double range_lower_bound = 0;
  /// Weighted points of the target that prove the bound; see `proves_too_few`. It is empty where
  /// the size of the footprints alone proves it.
  std::vector<WeightedPoint> certificate{};
  /// Of a full cover from `place`: so many sensors could go, and 99% would still be seen.
  std::size_t sensors_for_last_percent = 0;
  /// If equal discs cover all of a target in the open: the same answer as `min_radius` or
  /// `min_count` gives it, with the exact radius and the point that needs it.
  std::optional<CountedCover<>> discs{};
  /// The part of `cost` that the fixed sensors have.
  double fixed_cost = 0;
  /// From `min_range`: the argument that proves `range_lower_bound`.
  BoundReason bound_reason = BoundReason::none;
  /// With `max_move`: for each robot of the start, the corners of a way to its pose that is within
  /// that limit, with both ends.
  std::vector<std::vector<Point>> routes{};
};

struct Audit {
  /// The share of the target that has too few views.
  double uncovered_share = 0;
  /// Entry v is all that has at most v views, in convex pieces, so the last is all that has too
  /// few. An arc is drawn as chords inside its disc, which stray by 0.014% of the range.
  std::vector<Shape> blind_spots{};
};

}  // namespace cordon
