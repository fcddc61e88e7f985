#pragma once

// Checks what names say against the sizes of what they name.

#include <cordon/floor/find_floor.hpp>
#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/io/detail/read/dxf/choice.hpp>
#include <cordon/io/detail/shape/measures.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

/// The blocks that are named for doors or glass, and have lines of their own round a whole room.
inline std::set<Index> blocks_too_broad_for_fittings(const Scene& scene, double unit) {
  constexpr double broadest_door = 3.5;  // metres; one that revolves
  std::map<Index, Items> by_copy;
  for (const Index i : drawn_as(scene, Meaning::fitting)) {
    const Item& item = scene.items[i];
    if (scene.meanings[item.layer] != Meaning::fitting) by_copy[item.copy].push_back(i);
  }
  std::set<Index> blocks;
  for (const auto& [copy, items] : by_copy) {
    const Path hull = hull_of(sketch_of(scene, items));
    if (signed_area(hull) * unit > broadest_door * extent_of({hull}))
      blocks.insert(scene.copies[copy].named_by);
  }
  return blocks;
}

/// Whether the `outer` lines run round the `inner` ones, hold over twice as much, and are no mere
/// frame round a whole plan.
inline bool dwarfs(const std::vector<Path>& outer, const std::vector<Path>& inner) {
  constexpr double overshoot = 0.05;
  const Path hull = hull_of(outer);
  const Path held = hull_of(inner);
  const Box room = cordon::detail::box_of(hull).grown(overshoot * extent_of({hull}));
  return signed_area(hull) > 2 * signed_area(held) && 2 * length_of(outer) > length_of(inner) &&
         std::ranges::all_of(held, [&](Point p) { return room.contains(p); });
}

/// Whether the `more` lines add a good part to the area that the `known` ones span.
inline bool widens(std::vector<Path> more, const std::vector<Path>& known) {
  constexpr double good_part = 1.2;
  append(more, known);
  return signed_area(hull_of(more)) > good_part * signed_area(hull_of(known));
}

inline bool are_named_for_plot(const Scene& scene, const Items& walls) {
  std::set<Index> layers;
  for (const Index i : walls) layers.insert(scene.items[i].layer);
  return std::ranges::all_of(layers, [&](Index layer) {
    return has_term(words_of(own_name(scene.drawing().layers[layer].name)), plot_terms);
  });
}

inline std::ptrdiff_t count_hung(const std::vector<Swing>& doors, const std::vector<Path>& walls) {
  const cordon::detail::SegmentTree tree = cordon::detail::thin_parts_of({.lines = walls});
  return std::ranges::count_if(
      doors, [&](const Swing& door) { return tree.has_within(door.hinge, door.radius / 2); });
}

/// Whether the `outer` lines are a rectangle with little more than a title block within, round
/// `walls` that close a building of their own.
inline bool is_frame(const std::vector<Path>& outer, const std::vector<Path>& walls, double unit) {
  constexpr double margin = 0.05;       // of its extent
  constexpr double title_block = 0.25;  // of its rim
  constexpr double upright = 0.95;
  constexpr double double_door = 2 * widest_door;
  constexpr double least_floor = 1.0 / 3;  // of the hull, which an L or a U does not fill
  if (!dwarfs(outer, walls)) return false;
  const Path hull = hull_of(outer);
  const Box sheet = cordon::detail::box_of(hull);
  const Box within = sheet.grown(-margin * sheet.extent());
  double inner = 0;
  for (const Segment& line : cordon::detail::segments_of({.lines = outer}))
    inner += within.contains(line.at(0.5)) ? line.length() : 0;
  return signed_area(hull) > upright * sheet.width() * sheet.height() &&
         inner < title_block * length_of({hull}) &&
         cordon::find_floor({{.lines = walls}}, {.unit = unit, .opening = double_door / unit})
                 .area > least_floor * signed_area(hull_of(walls));
}

struct Naming {
  /// Whether the names tell all of the walls.
  bool holds = false;
  /// What would outdo the named walls, were it not a mere frame round them.
  Items frame{};
  /// What `walls_by_look` gave, if it was asked.
  std::optional<Choice> by_look{};
};

/// The names do not hold if what is named for walls is a few stray lines, cubicles or the wall
/// round a plot, and the building's own walls have no such name. Those are the walls on which most
/// doors hang.
inline Naming judge_names(const Scene& scene, const std::vector<Swing>& doors, double unit,
                          bool is_site) {
  constexpr double least_share = 0.03;
  const Items walls = named_walls(scene);
  if (walls.empty()) return {};
  const std::vector<Path> named = sketch_of(scene, walls);
  const Items unnamed = drawn_as(scene, Meaning::unknown);
  const std::vector<Path> rest =
      sketch_of(scene, united(unnamed, drawn_as(scene, Meaning::fitting)));
  if (length_of(named) == 0 || length_of(named) < least_share * length_of(rest)) return {};
  if (!is_site) return {true};

  const bool is_plot = !unnamed.empty() && are_named_for_plot(scene, walls);
  const std::ptrdiff_t held = count_hung(doors, named);
  // A layer is meant to hold all of its kind, and a block only one piece.
  const bool has_layer = std::ranges::any_of(
      walls, [&](Index i) { return scene.meanings[scene.items[i].layer] != Meaning::unknown; });
  const auto outdoes = [&](const std::vector<Path>& lines) {
    return count_hung(doors, lines) > 2 * held + 1 ||
           (has_layer ? dwarfs(lines, named) : widens(lines, named));
  };
  if (!is_plot && (2 * held > std::ssize(doors) || !outdoes(rest))) return {true};
  Choice by_look = walls_by_look(scene, doors, unit, is_site);
  Naming naming{.holds = !is_plot, .by_look = by_look};
  if (by_look.basis == Basis::fallback) return naming;
  set_doors_aside(scene, doors, by_look);
  Items others = without(by_look.taken, united(walls, drawn_as(scene, Meaning::column)));
  const std::vector<Path> lines = sketch_of(scene, others);
  if (has_layer && count_hung(doors, lines) == 0 && is_frame(lines, named, unit))
    return {true, std::move(others)};
  naming.holds = !is_plot && !outdoes(lines);
  return naming;
}

}  // namespace cordon::io::detail::dxf
