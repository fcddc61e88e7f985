#pragma once

// Reads the points and symbols of a drawing as positions, with their names and headings.

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/dxf/choice.hpp>
#include <cordon/io/detail/read/dxf/report.hpp>
#include <cordon/io/detail/read/dxf/symbols.hpp>
#include <cordon/io/detail/text/mentions.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

/// Such as `2 of "P3245", 1 point on "0"`.
inline std::string tally_of(const Scene& scene, const Items& marks) {
  std::map<std::pair<bool, std::string>, std::size_t> counts;
  for (const Index i : marks) {
    const Item& item = scene.items[i];
    const bool is_point = item.kind() == Kind::point;
    ++counts[{is_point, is_point ? scene.layer_of(item) : scene.block_of(item).name}];
  }
  std::vector<std::string> kinds;
  kinds.reserve(counts.size());
  for (const auto& [kind, count] : counts) {
    kinds.push_back(
        (kind.first ? counted(count, "point") + " on " : std::to_string(count) + " of ") +
        quote(kind.second));
  }
  return mention_list(std::move(kinds));
}

/// Those of the `marks` that only show what another of them sees.
inline Items views_among(const Scene& scene, const Devices& devices, const Items& marks,
                         double unit) {
  Path sensors;
  Items views;
  for (const Index i : marks) {
    if (devices.is_view(scene.items[i])) {
      views.push_back(i);
    } else {
      sensors.push_back(scene.position_of(scene.items[i]));
    }
  }
  const cordon::detail::SegmentTree tree{sensors};
  std::erase_if(views, [&](Index i) {
    return !tree.has_within(scene.position_of(scene.items[i]), widest_symbol / unit);
  });
  return views;
}

inline void warn_of_groups(const Scene& scene, const Marks& marks, const Items& taken,
                           Remarks& remarks) {
  std::set<Index> whole;
  std::set<Index> split;
  for (const Index mark : taken) {
    for (Index i = mark; i != no_index; i = scene.items[i].parent) {
      if (marks.is_in_doubt(i))
        (i == mark ? whole : split).insert(scene.items[i].entity->insertion->block);
    }
  }
  if (!whole.empty()) {
    remarks.warnings.push_back("took each insert of " + blocks_text(scene, whole) +
                               " for one sensor, though it has several points or blocks; if it is "
                               "a group, explode it in the CAD program");
  }
  if (!split.empty()) {
    remarks.warnings.push_back("took " + blocks_text(scene, split) +
                               " for a group of sensors, as it has several points or blocks; if it "
                               "is one sensor, delete or explode those in the CAD program");
  }
}

/// If names tell of cameras, those; or else other sensors; or else all but doors, furniture and the
/// like. Fire alarms, and after them what is disputed, are taken only if there is nothing else.
inline Choice choose_sensors(const Scene& scene, double unit, Remarks& remarks) {
  const Devices devices{scene.drawing()};
  const Marks marks{scene, devices, unit};
  std::map<Device, Items> kinds;
  Items others;
  for (const Index i : marks.all()) {
    const Item& item = scene.items[i];
    const Device device = devices.of(item);
    (may_be_sensor(item, device) ? kinds[device] : others).push_back(i);
  }
  if (kinds.empty()) return {};
  const auto best = kinds.extract(kinds.rbegin()->first);
  const Items views = views_among(scene, devices, best.mapped(), unit);
  Items taken = without(best.mapped(), views);
  // Where a view that stands alone counts as a sensor, one beside another sensor may be one too.
  const bool takes_views =
      std::ranges::any_of(taken, [&](Index i) { return devices.is_view(scene.items[i]); });
  Items& left_out = takes_views ? kinds[Device::disputed] : others;
  left_out = united(left_out, views);
  others = united(others, kinds[Device::fire_alarm]);
  if (!others.empty())
    remarks.notes.push_back("left out what is named as something else: " + tally_of(scene, others));
  const std::string took = "took " + tally_of(scene, taken);
  const Items doubtful =
      united(united(kinds[Device::unnamed], kinds[Device::detector]), kinds[Device::disputed]);
  if (!doubtful.empty()) {
    remarks.warnings.push_back(
        "left out " + tally_of(scene, doubtful) + ", and " + took +
        " by name; to have more taken, name all that count for a CAMERA and nothing else");
  } else if (best.key() == Device::disputed) {
    remarks.warnings.push_back(took + " for want of others, though the names may mean no sensors");
  } else {
    remarks.notes.push_back(took);
  }
  warn_of_groups(scene, marks, taken, remarks);
  return {.taken = std::move(taken), .basis = Basis::names};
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
