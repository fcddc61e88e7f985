#pragma once

// Reads a DXF drawing for its walls, for its outlines, or for the sensors that it marks.

#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/dxf/choice.hpp>
#include <cordon/io/detail/read/dxf/doubts.hpp>
#include <cordon/io/detail/read/dxf/fills.hpp>
#include <cordon/io/detail/read/dxf/misnomers.hpp>
#include <cordon/io/detail/read/dxf/parser.hpp>
#include <cordon/io/detail/read/dxf/report.hpp>
#include <cordon/io/detail/read/dxf/scene.hpp>
#include <cordon/io/detail/read/dxf/sensors.hpp>
#include <cordon/io/detail/read/dxf/shapes.hpp>
#include <cordon/io/detail/read/dxf/unit.hpp>

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail {
namespace dxf {

/// A pattern shows no hidden layer, but its exact name does.
inline void show_layers_asked_for(Drawing& drawing, const ReadOptions& options) {
  for (DrawingLayer& layer : drawing.layers) {
    for (const Property& wanted : options.where) {
      if (same_word(wanted.key, "layer") && same_word(trim(wanted.value), layer.name))
        layer.off = layer.frozen = false;
    }
  }
}

inline Items picked_items(const Scene& scene, Document& document) {
  return items_where(scene, [&](const Item& item) {
    if (document.options.where.empty()) return true;
    if (item.kind() == Kind::insert) return false;
    Properties properties = item.entity->properties;
    properties.push_back({"layer", scene.layer_of(item)});
    if (item.parent != no_index)
      properties.push_back({"block", scene.block_of(scene.items[item.parent]).name});
    if (!document.layer_name.empty()) properties.push_back({"layer", document.layer_name});
    return document.picks(properties);
  });
}

/// What is known of a plan before its walls are chosen.
struct Clues {
  std::vector<Swing> swings{};
  /// What was named for doors and windows, before the blocks of `wings` were muted.
  Items fittings{};
  /// See `rough_unit`.
  double unit = 1;
  std::set<Index> wings{};
  Naming naming{};
};

inline void read_walls(const Scene& scene, const Items& picked, const Clues& clues,
                       Document& document) {
  const bool asked = !document.options.where.empty();
  const bool by_look = !asked && !clues.naming.holds;
  Choice choice = asked     ? walls_among_picked(scene, picked)
                  : by_look ? Choice{unnamed_lines(scene)}
                            : walls_by_name(scene);
  const std::vector<Path> sketch = sketch_of(scene, choice.taken);
  if (sketch.empty()) return report(scene, {}, picked, "lines", document);
  const double unit =
      settle_unit_of_building(sketch, clues.swings, declared_unit(scene.drawing()), document);
  const std::vector<Swing> doors = doors_among(clues.swings, unit);
  if (by_look) {
    const bool is_known = clues.naming.by_look && unit == clues.unit;
    choice = is_known ? *clues.naming.by_look : walls_by_look(scene, doors, unit, document.is_site);
  }
  choice.fittings = without(clues.fittings, choice.taken);
  set_doors_aside(scene, doors, choice);
  add_walls(scene, choice, chord_tolerance(extent_of(sketch), unit), unit, document);
  report(scene, choice, picked, "walls", document);
  note_named_blocks(scene, choice, document.remarks);
  tell_of_wings(scene, clues.wings, without(clues.fittings, choice.fittings), document.remarks);
  if (!document.is_site) return;
  warn_of_frame(scene, clues.naming.frame, document.remarks);
  if (document.options.find_floor) warn_of_stairs(scene, choice, unit, document.remarks);
  if (choice.basis != Basis::names) return;
  document.unnamed_lines = unnamed_rest(scene, united(choice.fittings, clues.naming.frame));
  document.doors_vouch = do_doors_vouch(scene, choice, doors);
}

inline Choice all_picked(const Items& picked, const ReadOptions& options) {
  return {picked, {}, options.where.empty() ? Basis::simple : Basis::asked};
}

inline void read_outlines(const Scene& scene, const Items& picked, Choice choice,
                          Document& document, bool lines_come_first = false) {
  std::erase_if(choice.taken, [&](Index i) {
    return !scene.items[i].is_drawn() && scene.items[i].kind() != Kind::point;
  });
  const double extent = extent_of(sketch_of(scene, choice.taken));
  const auto declared = declared_unit(scene.drawing());
  if (document.is_site && extent > 0) document.unit = unit_of_outline(extent, declared, document);
  add_outlines(scene, choice, chord_tolerance(extent, document.is_site ? document.unit : declared),
               lines_come_first, document);
  report(scene, choice, picked, "lines or points", document);
}

inline void read_sensors(const Scene& scene, const Items& picked, Document& document) {
  const Choice choice =
      choose_sensors(scene, rough_unit(scene, {}, document.options), document.remarks);
  if (choice.taken.empty())
    return read_outlines(scene, picked, all_picked(picked, document.options), document);
  add_sensors(scene, choice, document);
  report(scene, choice, picked, "positions", document);
}

/// For a site, or for obstacles: either may show a building.
inline void read_plan(Scene scene, Document& document) {
  const ReadOptions& options = document.options;
  Clues clues{find_swings(scene), drawn_as(scene, Meaning::fitting)};
  const double unit = clues.unit = rough_unit(scene, clues.swings, options);
  clues.wings = blocks_too_broad_for_fittings(scene, unit);
  if (!clues.wings.empty()) {
    scene = Scene{scene.drawing(), options.limits, clues.wings};
    clues.swings = find_swings(scene);
  }
  const Items picked = picked_items(scene, document);
  const std::vector<Swing> doors = doors_among(clues.swings, unit);
  if (options.where.empty()) clues.naming = judge_names(scene, doors, unit, document.is_site);
  const bool has_lines =
      std::ranges::any_of(picked, [&](Index i) { return scene.items[i].is_drawn(); });
  Choice outlines = all_picked(picked, options);
  if (!has_lines) return read_outlines(scene, picked, std::move(outlines), document);
  if (clues.naming.holds || !document.is_site) return read_walls(scene, picked, clues, document);

  const Fills fills{scene, picked, doors, unit, document};
  const bool wants_walls = document.purpose == Purpose::walls;
  const bool lines_come_first = fills.role() == Fills::Role::minor;
  if (fills.role() == Fills::Role::walls || (lines_come_first && wants_walls)) {
    read_walls(scene, picked, clues, document);
    if (!document.is_walls) return;  // no line looked like a wall, so the fills won after all
  } else {
    if (wants_walls) set_fittings_aside(scene, doors, outlines);
    read_outlines(scene, picked, std::move(outlines), document, lines_come_first);
  }
  fills.tell(document.remarks);
}

}  // namespace dxf

inline void read_dxf(std::string bytes, Document& document) {
  dxf::Drawing drawing = dxf::parse(std::move(bytes), document.options, document.remarks);
  dxf::show_layers_asked_for(drawing, document.options);
  dxf::Scene scene{drawing, document.options.limits};
  if (document.purpose == Purpose::walls ||
      (document.purpose == Purpose::shape && document.is_site))
    return dxf::read_plan(std::move(scene), document);
  const dxf::Items picked = dxf::picked_items(scene, document);
  if (document.purpose == Purpose::positions) return dxf::read_sensors(scene, picked, document);
  dxf::read_outlines(scene, picked, dxf::all_picked(picked, document.options), document);
}

}  // namespace cordon::io::detail
