#pragma once

// An answer as the writers take it.

#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/point.hpp>
#include <cordon/geometry/shape.hpp>
#include <cordon/sensing/sensor.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace cordon::io {

/// A robot, and the centre to which it is sent, if it is needed.
struct Trip {
  std::string robot{};
  Point from{};
  std::optional<std::size_t> center{};
  /// The corners of its way, between `from` and the centre.
  std::vector<Point> via{};
};

/// What a result has beyond equal discs in the open. See <cordon/sensing.hpp>.
struct Equipment {
  /// At the sizes that were used.
  std::vector<Sensor> catalogue{};
  /// One for each of the cover's centres. The writers show a range and a field of view of its own.
  std::vector<Pose> poses{};
  /// What each of them sees, as an open ring. Pictures and maps show these in place of discs.
  std::vector<std::vector<Point>> footprints{};
  std::size_t views = 1;
  /// The share that was asked for.
  double share = 1;
  /// Where the sensors have names and prices.
  std::optional<double> cost{};
  std::optional<double> cost_lower_bound{};
  /// Where the least size of a footprint or a catalogue was asked for: the factor on it.
  std::optional<double> scale{};
  /// The sensors were given, and placed to see the most. A table then shows shares, not radii.
  bool sees_most = false;
  /// The part of `cost` that fixed sensors have, if there are any, and what the others could cost.
  std::optional<double> fixed_cost{};
  std::optional<double> budget{};
};

/// What the writers take, in the plane of a site's frame. Only `cover` is required.
struct Result {
  /// Its first centres are the fixed sensors of the site's rules.
  Cover<> cover{};
  /// As asked. 0 stands for the number of centres.
  std::size_t k = 0;
  std::string method = "auto";
  /// The region was covered, and not only the perimeter.
  bool region = false;
  /// The sensors' range, where that was given. Discs are then drawn with it.
  std::optional<double> range{};
  /// No fewer sensors of `range` suffice, and the proof.
  std::optional<std::size_t> k_lower_bound{};
  std::vector<WeightedPoint> k_certificate{};
  /// The share of the target that is beyond `range`.
  std::optional<double> uncovered_share{};
  /// Of a contiguous cover: each centre's stretch.
  std::vector<std::vector<Point>> stretches{};
  /// Of the first so many centres.
  std::vector<std::string> names{};
  std::vector<Trip> trips{};
  /// `Target::outline()`, where it is not the site's own. Pictures then set the rest apart.
  std::optional<Shape> outline{};
  double seconds = 0;
  /// With it, `cover` has the centres, the longest range as its radius, and no farthest point.
  std::optional<Equipment> equipment{};
  /// As `Audit::blind_spots`.
  std::vector<Shape> blind_spots{};
  /// `Target::area()`.
  std::optional<double> area{};
};

}  // namespace cordon::io
