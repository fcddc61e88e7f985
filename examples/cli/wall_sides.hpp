#pragma once

// A way that began or ended exactly on a wall could do so on its wrong side.

#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/geometry/detail/kernel/rims.hpp>
#include <cordon/io/detail/shape/measures.hpp>
#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/io/site.hpp>

#include <optional>
#include <tuple>
#include <utility>

namespace cli {

namespace words = cordon::io::detail;

class WallSides {
 public:
  explicit WallSides(const cordon::io::Site& site)
      : area_{area_of(site.shape)},
        solid_{area_of(site.rules.obstacles)},
        hair_{1e-8 * words::bounds(site.shape).extent()} {
    cordon::Shape walls = site.rules.obstacles;
    if (site.rules.line_of_sight) words::append(walls, site.shape);
    walls_ = cordon::detail::thin_parts_of({.lines = words::lines_and_rings(walls)});
  }

  /// The right side is free and on the site, and then the one that is faced.
  [[nodiscard]] cordon::Point beside(cordon::Point p, std::optional<double> heading) const {
    using namespace cordon::detail;
    cordon::Point best = p;
    double most = -infinity;
    for (const auto [from, width] : wedges_around(p, walls_, hair_ / 10)) {
      const cordon::Point way = direction(from + width / 2);
      const cordon::Point side = p + hair_ * way;
      const double faced = heading ? dot(way, direction(*heading * words::degree)) : 0;
      const double merit = (solid_.contains(side) ? 0 : 8) + (area_.contains(side) ? 4 : 0) + faced;
      if (merit > most) std::tie(best, most) = std::pair{side, merit};
    }
    return best;
  }

 private:
  static cordon::detail::Area area_of(cordon::Shape shape) {
    for (cordon::Polygon& polygon : shape.polygons) {
      polygon.outer.push_back(polygon.outer.front());
      for (words::Path& hole : polygon.holes) hole.push_back(hole.front());
    }
    return cordon::detail::Area{shape.polygons};
  }

  cordon::detail::Area area_;
  cordon::detail::Area solid_;
  double hair_;
  cordon::detail::SegmentTree walls_;
};

}  // namespace cli
