#pragma once

// Reads the points and symbols of a drawing as positions, with their names and headings.

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/dxf/choice.hpp>
#include <cordon/io/detail/text/mentions.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

/// What the names of layers and blocks say of sensors.
class Devices {
 public:
  explicit Devices(const Drawing& drawing) {
    for (const DrawingLayer& layer : drawing.layers) layers_.emplace_back(layer.name);
    for (const Block& block : drawing.blocks) blocks_.emplace_back(block.name);
  }

  /// A block's name wins over its layer's.
  [[nodiscard]] Device of(const Item& item) const {
    const Device own = of_block(item);
    return own != Device::unnamed ? own : layers_[item.layer].device;
  }

  /// Whether it inserts a block that is named for a whole sensor.
  [[nodiscard]] bool is_whole(const Item& item) const {
    return of_block(item) != Device::unnamed && !is_part(item) && !block_of(item).is_view;
  }

  [[nodiscard]] bool is_part(const Item& item) const {
    return item.kind() == Kind::insert && block_of(item).is_part;
  }

 private:
  struct Name {
    explicit Name(const std::string& name)
        : is_rival{names_a_rival(name)},
          is_part{has_term(words_of(name), part_terms)},
          is_view{has_term(words_of(name), view_terms)},
          device{device_of(name, is_rival)},
          among_rivals{device_of(name, true)} {}

    bool is_rival;
    bool is_part;
    bool is_view;
    Device device;
    Device among_rivals;
  };

  [[nodiscard]] const Name& block_of(const Item& insert) const {
    return blocks_[insert.entity->insertion->block];
  }

  [[nodiscard]] Device of_block(const Item& item) const {
    if (item.kind() != Kind::insert) return Device::unnamed;
    const Name& layer = layers_[item.layer];
    return layer.is_rival && layer.device == Device::unnamed ? block_of(item).among_rivals
                                                             : block_of(item).device;
  }

  std::vector<Name> layers_;
  std::vector<Name> blocks_;
};

inline bool is_mark(const Scene& scene, const Item& item) {
  return item.kind() == Kind::insert ||
         (item.kind() == Kind::point && !same_word(scene.layer_of(item), "defpoints"));
}

/// What an insert holds, at any depth.
struct Members {
  std::size_t marks = 0;
  std::size_t named_sensors = 0;
  Box places{};
  /// The extent of the largest thing that is drawn.
  double size = 0;
  /// The same thing stands at several places, and is not named as a part.
  bool has_repeats = false;
};

inline std::vector<Members> members_in(const Scene& scene, const Devices& devices) {
  std::vector<Members> members(scene.items.size());
  std::map<std::pair<Index, Index>, Point> places;  // by the parent and the block
  for (Index i = to_index(members.size()); i-- > 0;) {
    const Item& item = scene.items[i];
    if (item.parent == no_index) continue;
    const Members& own = members[i];
    Members& all = members[item.parent];
    if (item.meaning != Meaning::wall)
      all.size = std::max({all.size, own.size, extent_of(sketch_of(scene, {i}))});
    if (!is_mark(scene, item)) continue;
    // A sensor's own symbol may have points to snap to.
    const bool is_point = item.kind() == Kind::point;
    if (!(is_point ? devices.is_whole(scene.items[item.parent]) : devices.is_part(item))) {
      const Point place = scene.position_of(item);
      const std::pair kind{item.parent, is_point ? no_index : item.entity->insertion->block};
      all.has_repeats |= own.has_repeats || places.emplace(kind, place).first->second != place;
    }
    all.marks += std::max<std::size_t>(1, own.marks);
    all.named_sensors += std::max<std::size_t>(devices.is_whole(item) ? 1 : 0, own.named_sensors);
    all.places.add(scene.position_of(item));
    if (own.marks == 0) continue;
    for (const Point corner : {own.places.low, own.places.high}) all.places.add(corner);
  }
  return members;
}

/// The points and inserts that stand for one thing each. An insert of several points or blocks is
/// a group, unless attributes describe it as a whole, or they are the parts of a sensor's symbol.
inline Items marks_in(const Scene& scene, const Devices& devices) {
  const std::vector<Members> members = members_in(scene, devices);
  std::vector<bool> is_group(scene.items.size());
  Items marks;
  for (Index i = 0; i < scene.items.size(); ++i) {
    const Item& item = scene.items[i];
    if (!is_mark(scene, item) || (item.parent != no_index && !is_group[item.parent])) continue;
    const Members& held = members[i];
    const bool is_symbol = devices.of(item) != Device::unnamed && !held.has_repeats &&
                           held.named_sensors <= (devices.is_whole(item) ? 1U : 0U) &&
                           held.places.extent() <= 2 * held.size;
    is_group[i] = held.marks > 1 && !is_symbol && item.entity->insertion->attributes.empty();
    if (!is_group[i]) marks.push_back(i);
  }
  return marks;
}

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

/// If names tell of cameras, those; or else other sensors; or else all but doors, furniture and the
/// like. Fire alarms are taken only if there is nothing else.
inline Choice choose_sensors(const Scene& scene, Remarks& remarks) {
  const Devices devices{scene.drawing()};
  std::map<Device, Items> marks;
  Items others;
  for (const Index i : marks_in(scene, devices)) {
    const Item& item = scene.items[i];
    const Device device = devices.of(item);
    const bool may_be_sensor = device != Device::unnamed || item.kind() != Kind::insert ||
                               item.meaning == Meaning::unknown;
    (may_be_sensor ? marks[device] : others).push_back(i);
  }
  if (marks.empty()) return {};
  Items taken = std::move(marks.extract(marks.rbegin()->first).mapped());
  append(others, marks[Device::fire_alarm]);
  if (!others.empty())
    remarks.notes.push_back("left out what is named as something else: " + tally_of(scene, others));
  if (const Items doubtful = united(marks[Device::unnamed], marks[Device::detector]);
      !doubtful.empty()) {
    remarks.warnings.push_back(
        "left out " + tally_of(scene, doubtful) + ", and took " + tally_of(scene, taken) +
        " by name; to have more taken, put CAMERA in the names of all that count");
  }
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
