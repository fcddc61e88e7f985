#pragma once

// Reads the points and symbols of a drawing as positions, with their names and headings.

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/dxf/choice.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace cordon::io::detail::dxf {

/// The points and inserts that stand for one thing each. An insert of several points or blocks is
/// a group, unless attributes describe it as a whole.
inline Items marks_in(const Scene& scene) {
  std::vector<std::size_t> members(scene.items.size());
  const auto is_mark = [&](const Item& item) {
    return item.kind() == Kind::insert ||
           (item.kind() == Kind::point && !same_word(scene.layer_of(item), "defpoints"));
  };
  for (std::size_t i = scene.items.size(); i-- > 0;) {
    const Item& item = scene.items[i];
    if (is_mark(item) && item.parent != no_index)
      members[item.parent] += std::max<std::size_t>(1, members[i]);
  }
  std::vector<bool> is_group(scene.items.size());
  Items marks;
  for (Index i = 0; i < scene.items.size(); ++i) {
    const Item& item = scene.items[i];
    if (!is_mark(item) || (item.parent != no_index && !is_group[item.parent])) continue;
    is_group[i] = members[i] > 1 && item.entity->insertion->attributes.empty();
    if (!is_group[i]) marks.push_back(i);
  }
  return marks;
}

/// If names tell of sensors, those; or else all but doors, furniture and the like.
inline Choice choose_sensors(const Scene& scene) {
  std::map<const std::string*, bool> known;
  const auto is_sensor = [&](const std::string& name) {
    const auto [at, is_new] = known.try_emplace(&name);
    if (is_new) at->second = is_sensor_name(name);
    return at->second;
  };
  Items named;
  Items plain;
  const Items marks = marks_in(scene);
  for (const Index i : marks) {
    const Item& item = scene.items[i];
    const bool is_insert = item.kind() == Kind::insert;
    if (is_sensor(scene.layer_of(item)) || (is_insert && is_sensor(scene.block_of(item).name)))
      named.push_back(i);
    if (!is_insert || item.meaning == Meaning::unknown) plain.push_back(i);
  }
  return {.taken = !named.empty() ? named : plain, .basis = Basis::names};
}

/// A text names the position that is nearest to it, if no other text is nearer to that.
inline std::vector<std::string> names_beside(const Scene& scene, const Choice& choice,
                                             const Path& positions) {
  constexpr double reach = 8;  // heights of the text
  std::vector<bool> has_sensors(scene.drawing().layers.size());
  for (const Index i : choice.taken) has_sensors[scene.items[i].layer] = true;
  const cordon::detail::SegmentTree tree{positions};
  std::vector<std::string> names(positions.size());
  // A text on a layer of sensors wins over a room's name.
  std::vector<std::pair<bool, double>> best(positions.size(), {true, infinity});
  for (const Item& item : scene.items) {
    if (item.kind() != Kind::text || item.entity->text.empty()) continue;
    const auto near =
        tree.nearest(scene.position_of(item), reach * item.entity->size * scene.scale_of(item));
    const std::pair rank{!has_sensors[item.layer], near.distance2};
    if (near.index == no_index || rank >= best[near.index]) continue;
    best[near.index] = rank;
    names[near.index] = printable(trim(item.entity->text));
  }
  return names;
}

/// In degrees: where the x axis of an insert's block points.
inline double rotation_of(const Scene& scene, const Item& insert) {
  const Xyz axis = scene.to_world(insert).x;
  return std::atan2(axis.y, axis.x) / degree;
}

inline void add_sensors(const Scene& scene, const Choice& choice, Document& document) {
  constexpr int digits = 12;
  Path positions;
  bool any_turned = false;  // symbols that all stand upright tell no direction
  for (const Index i : choice.taken) {
    const Item& item = scene.items[i];
    positions.push_back(scene.position_of(item));
    any_turned = any_turned || (item.kind() == Kind::insert && rotation_of(scene, item) != 0);
  }
  const std::vector<std::string> names = names_beside(scene, choice, positions);
  bool used_rotation = false;
  for (std::size_t k = 0; k < positions.size(); ++k) {
    const Item& item = scene.items[choice.taken[k]];
    const Insertion* insertion = item.entity->insertion.get();
    const Properties attributes = insertion != nullptr ? insertion->attributes : Properties{};
    Label label = label_in(attributes);
    for (const Property& attribute : attributes) {
      if (label.name.empty() && has_term(words_of(attribute.key), naming_terms))
        label.name = printable(attribute.value);
    }
    if (label.name.empty()) label.name = names[k];
    if (insertion != nullptr && any_turned && label.heading.empty()) {
      label.heading = rounded(rotation_of(scene, item), digits);
      used_rotation = true;
    }
    document.add_picked({.points = {positions[k]}}, label);
  }
  if (used_rotation) {
    document.remarks.notes.emplace_back(
        "a symbol is taken to look along its block's x axis; an attribute YAW or BEARING overrides "
        "that");
  }
}

}  // namespace cordon::io::detail::dxf
