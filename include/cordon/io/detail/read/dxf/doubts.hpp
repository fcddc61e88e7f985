#pragma once

// Looks for what a drawing's layers may have sorted wrongly: stairs among the walls, and walls
// among the rest.

#include <cordon/floor/detail/parallels.hpp>
#include <cordon/floor/detail/tidy_lines.hpp>
#include <cordon/io/detail/read/dxf/choice.hpp>
#include <cordon/io/detail/read/dxf/misnomers.hpp>
#include <cordon/io/detail/text/mentions.hpp>
#include <cordon/io/remarks.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace cordon::io::detail::dxf {

/// Whether it is the middle one of seven lines, a step apart. The leaves of a wall make fewer.
inline bool is_tread(const cordon::detail::SegmentTree& all, const Segment& line, double metre) {
  constexpr double narrowest_flight = 0.8;  // metres
  constexpr double widest_flight = 6;
  constexpr double shortest_step = 0.2;
  constexpr double longest_step = 0.4;
  constexpr double slack = 0.15;  // of a step
  constexpr std::size_t patience = 400;
  if (line.length() < narrowest_flight * metre || line.length() > widest_flight * metre)
    return false;
  const auto beside = [&](double nearest, double farthest) {
    return parallels_at(all, line, 0.5, {nearest, farthest, patience}).farther();
  };
  const double step = beside(shortest_step * metre, longest_step * metre);
  const auto goes_on = [&](double steps) {
    return std::isfinite(beside((steps - slack) * step, (steps + slack) * step));
  };
  return std::isfinite(step) && goes_on(1) && goes_on(2) && goes_on(3);
}

/// The treads are not set aside: their rails, arrows and landings would stay, and shut the way.
inline void warn_of_stairs(const Scene& scene, const Choice& choice, double unit,
                           Remarks& remarks) {
  std::map<Index, Items> by_layer;
  for (const Index i : choice.taken) {
    const Item& item = scene.items[i];
    if (item.kind() == Kind::line && item.meaning != Meaning::other)
      by_layer[item.layer].push_back(i);
  }
  std::vector<std::string> layers;
  Point place;
  for (const auto& [layer, items] : by_layer) {
    const auto lines = cordon::detail::segments_of({.lines = sketch_of(scene, items)});
    const cordon::detail::SegmentTree tree{lines};
    const auto tread = std::ranges::find_if(
        lines, [&](const Segment& line) { return is_tread(tree, line, 1 / unit); });
    if (tread == lines.end()) continue;
    if (layers.empty()) place = tread->at(0.5);
    layers.push_back(scene.drawing().layers[layer].name);
  }
  if (layers.empty()) return;
  remarks.warnings.push_back(
      "lines like stairs, as at " + place_text(place) + ", count as walls with all else on " +
      some_of(layers) +
      ", so some floor may be solid or cut off; look at --inspect -o FILE.svg, and in the CAD "
      "program move what is no wall to another layer");
}

inline void warn_of_frame(const Scene& scene, const Items& frame, Remarks& remarks) {
  std::set<std::string> layers;
  for (const Index i : frame) layers.insert(scene.layer_of(scene.items[i]));
  if (layers.empty()) return;
  remarks.warnings.push_back("left out the bare rectangle on " +
                             some_of({layers.begin(), layers.end()}) +
                             " as the sheet's frame; if it is the outer wall, give --where "
                             "layer=NAME for each layer of walls");
}

inline bool do_doors_vouch(const Scene& scene, const Choice& choice,
                           const std::vector<Swing>& doors) {
  constexpr std::ptrdiff_t two_gates = 4;  // leaves
  return std::ssize(doors) > two_gates &&
         count_hung(doors, sketch_of(scene, choice.taken)) > two_gates;
}

/// The lines for which no name speaks, but for those that are `known`, by the names of their
/// layers.
inline std::map<std::string, Shape> unnamed_rest(const Scene& scene, const Items& known) {
  std::map<std::string, Shape> by_layer;
  Flattener flatten{infinity, scene.limits()};
  for (const Index i : without(drawn_as(scene, Meaning::unknown), known))
    append(by_layer[scene.layer_of(scene.items[i])].lines, scene.paths_of(scene.items[i], flatten));
  return by_layer;
}

}  // namespace cordon::io::detail::dxf
