#pragma once

#include "io/scratch.hpp"
#include "support/catch.hpp"
#include "support/truth.hpp"

#include <cordon/io/read.hpp>

#include <cmath>
#include <concepts>
#include <string>
#include <vector>

namespace reading {

namespace io = cordon::io;
using cordon::Point;
using cordon::Shape;

inline io::Site site_from(const std::string& name, const std::string& bytes,
                          const io::ReadOptions& options = {}) {
  return io::read_site(Scratch{}.put(name, bytes), options);
}

template <std::invocable Action>
std::string refusal_of(Action action) {
  try {
    action();
  } catch (const cordon::InvalidInput& error) {
    return error.what();
  }
  return "(no refusal)";
}

inline std::string refusal(const std::string& name, const std::string& bytes,
                           const io::ReadOptions& options = {}) {
  return refusal_of([&] { return site_from(name, bytes, options); });
}

inline void check_says(const std::string& text, const std::string& part) {
  INFO(text << "\nshould hold\n" << part);
  CHECK(text.find(part) != std::string::npos);
}

inline std::string all_of(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + "\n";
  return text;
}

inline double ring_area(const std::vector<Point>& ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const Point a = ring[i - 1] - ring[0];
    const Point b = ring[i] - ring[0];
    twice += a.x * b.y - a.y * b.x;
  }
  return twice / 2;
}

inline double area_of(const Shape& shape) {
  double area = 0;
  for (const auto& polygon : shape.polygons) {
    area += std::abs(ring_area(polygon.outer));
    for (const auto& hole : polygon.holes) area -= std::abs(ring_area(hole));
  }
  return area;
}

/// The yard that many tests spell in their own way.
inline const std::vector<Point> yard{{10, 60}, {10.002, 60}, {10.002, 60.001}, {10, 60.001}};

inline void check_is_yard(const io::Site& site, double degrees = 1e-12) {
  REQUIRE(site.frame.lonlat());
  REQUIRE(site.shape.polygons.size() == 1);
  const auto& ring = site.shape.polygons[0].outer;
  REQUIRE(ring.size() == yard.size());
  for (const Point p : ring) CHECK(truth::nearest_distance(site.frame.to_file(p), yard) < degrees);
  CHECK(area_of(site.shape) == Approx(111.598 * 111.412).epsilon(1e-4));
}

}  // namespace reading
