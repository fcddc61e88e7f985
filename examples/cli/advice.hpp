#pragma once

// Notes on an answer that is right, but perhaps not what the user wants.

#include "job.hpp"

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/sensing/goal.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace cli {

inline void advise_on_share(const cordon::Placement& placement, cordon::io::Remarks& remarks) {
  const std::size_t idle = placement.sensors_for_last_percent;
  if (idle < 3 || 5 * idle < placement.poses.size()) return;
  remarks.notes.push_back(
      std::to_string(idle) + " of these " + std::to_string(placement.poses.size()) +
      " sensors are there for the last 1% of the target; --share 0.99 would save at least those");
}

/// Several views are cheapest from one spot, where one mishap takes them all.
inline void advise_on_spacing(const Job& job, const cordon::io::Result& result,
                              cordon::io::Remarks& remarks) {
  namespace kernel = cordon::detail;
  constexpr double one_spot = 0.02;  // of the range
  if (job.request.views.value_or(1) == 1 || job.request.spacing) return;
  const cordon::io::Site& site = job.input.site;
  const double near = one_spot * std::min(result.cover.radius, words::bounds(site.shape).extent());
  const std::vector<cordon::Point>& spots = result.cover.centers;
  const kernel::SegmentTree tree{spots};
  std::size_t crowded = 0;
  for (std::size_t i = job.input.fixed.size(); i < spots.size(); ++i) {
    std::size_t there = 0;
    tree.for_each_in(kernel::box_around(spots[i], near), [&](auto, const kernel::Segment& other) {
      there += kernel::distance(spots[i], other.a) <= near ? 1U : 0U;
    });
    crowded += there > 1 ? 1U : 0U;
  }
  if (crowded == 0) return;
  remarks.notes.push_back(words::counted(crowded, "sensor shares", "sensors share") +
                          " one spot with another, to within " + words::length_text(near, site, 2) +
                          "; --spacing keeps them apart");
}

}  // namespace cli
