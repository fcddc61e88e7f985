#pragma once

// Chooses the items of a drawing that are its walls, and those that are its doors and windows.

#include <cordon/io/detail/read/dxf/swings.hpp>
#include <cordon/io/detail/read/dxf/wall_look.hpp>

#include <algorithm>
#include <cstddef>
#include <set>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

/// What decided which items are taken.
enum class Basis {
  /// By `--where`.
  asked,
  names,
  /// See `WallLook`.
  look,
  names_and_look,
  /// All is taken, since there is nothing to choose between.
  simple,
  /// All is taken, since neither names nor looks single out the walls.
  fallback,
};

struct Choice {
  Items taken{};
  Items fittings{};
  Basis basis = Basis::simple;
};

inline Items drawn_as(const Scene& scene, Meaning meaning) {
  return items_where(scene,
                     [&](const Item& item) { return item.is_drawn() && item.meaning == meaning; });
}

/// The strokes of a pattern are needed only where nothing else shows the walls.
inline Items named_walls(const Scene& scene) {
  const Items walls = drawn_as(scene, Meaning::wall);
  Items patterns = drawn_as(scene, Meaning::wall_pattern);
  if (!walls.empty())
    std::erase_if(patterns, [&](Index i) { return scene.items[i].kind() == Kind::line; });
  return united(walls, patterns);
}

/// What may be walls though no name says so. If every name says something else, that is all. A
/// plan that was merged onto one layer may be named after its windows.
inline Items unnamed_lines(const Scene& scene) {
  const auto outside_blocks = [&](Items items) {
    std::erase_if(items, [&](Index i) { return scene.items[i].parent != no_index; });
    return items;
  };
  Items unnamed = drawn_as(scene, Meaning::unknown);
  const Items glazing = outside_blocks(drawn_as(scene, Meaning::fitting));
  if (length_of(sketch_of(scene, glazing)) > length_of(sketch_of(scene, outside_blocks(unnamed))))
    unnamed = united(unnamed, glazing);
  return !unnamed.empty() ? unnamed : items_where(scene, &Item::is_drawn);
}

/// Only closed outlines, or one layer that has none of the symbols of a full plan.
inline bool is_simple(const Scene& scene, const Items& lines, const std::vector<Swing>& swings) {
  constexpr std::size_t few_lines = 40;
  std::set<Index> layers;
  for (const Index i : lines) layers.insert(scene.items[i].layer);
  const bool is_furnished =
      !swings.empty() || std::ranges::any_of(scene.items, [&](const Item& item) {
        return layers.contains(item.layer) &&
               (item.kind() == Kind::annotation || item.kind() == Kind::insert);
      });
  if (layers.size() == 1 && (!is_furnished || (swings.empty() && lines.size() <= few_lines)))
    return true;
  return !is_furnished && std::ranges::all_of(sketch_of(scene, lines), [](const Path& path) {
    return path.front() == path.back();
  });
}

/// Doors that are drawn among the walls would shut their openings. A polyline that is more than
/// the door stays a wall.
inline void set_doors_aside(const Scene& scene, const std::vector<Swing>& swings, Choice& choice) {
  constexpr double longest_symbol = 4.2;  // radii: the arc and both sides of the leaf
  std::set<Index> doors;
  for (const Swing& swing : swings) {
    if (choice.basis == Basis::asked &&
        scene.meanings[scene.items[swing.arc].layer] == Meaning::fitting)
      continue;  // the user has asked for the doors
    for (const Index i : {swing.arc, swing.leaf}) {
      const bool is_alike = scene.items[i].layer == scene.items[swing.arc].layer;
      if (is_alike && scene.items[i].entity->vertices <= most_door_vertices &&
          length_of(sketch_of(scene, {i})) < longest_symbol * swing.radius)
        doors.insert(i);
    }
  }
  choice.taken = without(choice.taken, {doors.begin(), doors.end()});
  choice.fittings = united(choice.fittings, {doors.begin(), doors.end()});
}

/// On a filled floor all lines are walls, but for those of doors and windows that were not asked
/// for by their layer.
inline void set_fittings_aside(const Scene& scene, const std::vector<Swing>& swings,
                               Choice& choice) {
  for (const Index i : choice.taken) {
    const Item& item = scene.items[i];
    const bool is_asked =
        choice.basis == Basis::asked && scene.meanings[item.layer] == Meaning::fitting;
    if (item.kind() == Kind::line && item.meaning == Meaning::fitting && !is_asked)
      choice.fittings.push_back(i);
  }
  choice.taken = without(choice.taken, choice.fittings);
  set_doors_aside(scene, swings, choice);
}

inline Choice walls_among_picked(const Scene& scene, Items picked) {
  std::erase_if(picked, [&](Index i) {
    const Item& item = scene.items[i];
    return !item.is_drawn() ||
           (item.meaning == Meaning::fitting && scene.meanings[item.layer] != Meaning::fitting);
  });
  return {.taken = std::move(picked), .basis = Basis::asked};
}

inline Choice walls_by_name(const Scene& scene) {
  return {.taken = united(named_walls(scene), drawn_as(scene, Meaning::column)),
          .basis = Basis::names};
}

/// A site's drawing of many lines may be furnished without showing it. Obstacles are meant to be.
inline Choice walls_by_look(const Scene& scene, const std::vector<Swing>& swings, double unit,
                            bool is_site) {
  constexpr std::size_t many_lines = 300;
  const Items named = walls_by_name(scene).taken;
  const Items lines = unnamed_lines(scene);
  if ((!is_site || lines.size() < many_lines) && is_simple(scene, lines, swings))
    return {
        .taken = united(named, lines),
        .basis = named_walls(scene).empty() || !is_site ? Basis::simple : Basis::names_and_look};
  const Items found = WallLook{scene, lines, swings, unit}.walls();
  if (found.empty()) return {.taken = united(named, lines), .basis = Basis::fallback};
  return {.taken = united(named, found),
          .basis = named.empty() ? Basis::look : Basis::names_and_look};
}

}  // namespace cordon::io::detail::dxf
