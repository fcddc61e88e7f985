#pragma once

// Numbers sensors along the rings and lines that they guard, so that a crew can visit them in
// order.

#include <cordon/geometry/detail/kernel/sorting.hpp>
#include <cordon/geometry/detail/problem/demand.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Sorts `sensors` by where along the target's chains their nearest points lie.
template <std::copyable Item, std::invocable<const Item&> Position = std::identity>
void sort_along(const Demand& demand, std::vector<Item>& sensors, Position position = {}) {
  std::vector<Index> first_edges;  // of each chain, as `Demand::edges` numbers them
  Index edges = 0;
  for (const Chain& chain : demand.chains()) {
    first_edges.push_back(edges);
    edges += to_index(std::max<std::size_t>(chain.points.size() - 1, 1));
  }
  sort_by(sensors, [&](const Item& sensor) {
    const auto nearest = demand.edges().nearest(std::invoke(position, sensor));
    const auto chain = std::ranges::upper_bound(first_edges, nearest.index) - 1;
    const Point start = demand.chains()[static_cast<std::size_t>(chain - first_edges.begin())]
                            .points[nearest.index - *chain];
    return SortKey{to_double(nearest.index), distance2(start, nearest.point)};
  });
}

}  // namespace cordon::detail
