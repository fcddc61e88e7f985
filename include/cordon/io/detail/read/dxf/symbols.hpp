#pragma once

// Tells what the points and blocks of a drawing stand for: a sensor, a part of one, or a group.

#include <cordon/io/detail/read/dxf/items.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

/// In metres. The parts of a sensor's symbol are no farther apart, unless it is drawn enlarged.
inline constexpr double widest_symbol = 1.5;

/// A block that is named for a door, furniture or the like is none, unless its names tell
/// otherwise.
inline bool may_be_sensor(const Item& mark, Device device) {
  return device != Device::unnamed || mark.kind() != Kind::insert ||
         mark.meaning == Meaning::unknown;
}

/// What the names of layers and blocks say of sensors.
class Devices {
 public:
  explicit Devices(const Drawing& drawing) {
    for (const DrawingLayer& layer : drawing.layers) layers_.emplace_back(layer.name);
    for (const Block& block : drawing.blocks) blocks_.emplace_back(block.name);
  }

  /// A block's name wins over its layer's, which only settles a dispute.
  [[nodiscard]] Device of(const Item& item) const {
    const Device own = of_block(item);
    const Device layer = layers_[item.layer].device;
    const bool is_settled = own == Device::disputed && layer > Device::unnamed;
    const Device device = own == Device::unnamed || is_settled ? layer : own;
    const bool is_equipment = item.kind() == Kind::insert && block_of(item).is_equipment;
    return is_equipment && may_be_sensor(item, device) ? Device::disputed : device;
  }

  /// Whether it inserts a block that is named for a whole sensor.
  [[nodiscard]] bool is_whole(const Item& item) const {
    return names_a_sensor(item) && !block_of(item).has_part && !is_view(item);
  }

  /// The name of a product may mention a part too, but then it also says camera or the like.
  [[nodiscard]] bool is_part(const Item& insert) const {
    return block_of(insert).has_part && !names_a_sensor(insert);
  }

  [[nodiscard]] bool is_view(const Item& item) const {
    return item.kind() == Kind::insert &&
           (block_of(item).is_view || (layers_[item.layer].is_view && !names_a_sensor(item)));
  }

 private:
  struct Name {
    explicit Name(const std::string& name)
        : is_rival{names_a_rival(name)},
          device{device_of(name, is_rival)},
          among_rivals{device_of(name, true)} {
      const std::string words = words_of(own_name(name));
      has_part = has_term(words, part_terms);
      is_view = has_term(words, view_terms);
      is_equipment = has_term(words, equipment_terms) &&
                     !(device == Device::camera && has_term(words, joining_terms));
    }

    bool is_rival;
    Device device;
    Device among_rivals;
    bool has_part = false;
    bool is_view = false;
    bool is_equipment = false;
  };

  [[nodiscard]] const Name& block_of(const Item& insert) const {
    return blocks_[insert.entity->insertion->block];
  }

  [[nodiscard]] Device of_block(const Item& item) const {
    if (item.kind() != Kind::insert) return Device::unnamed;
    const Name& layer = layers_[item.layer];
    return layer.is_rival && layer.device <= Device::unnamed ? block_of(item).among_rivals
                                                             : block_of(item).device;
  }

  [[nodiscard]] bool names_a_sensor(const Item& item) const {
    const Device device = of_block(item);
    return device != Device::unnamed && device != Device::disputed;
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
  /// Its own blocks that are named neither as a part nor as a view.
  std::size_t bodies = 0;
  Box places{};
  /// The extent of the largest thing that is drawn, and of the largest within an inner block.
  double size = 0;
  double inner_size = 0;
  /// The same block stands at several places, and is not named as a part.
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
    const Point place = scene.position_of(item);
    if (item.kind() == Kind::insert && !devices.is_part(item)) {
      all.bodies += devices.is_view(item) ? 0U : 1U;
      const std::pair kind{item.parent, item.entity->insertion->block};
      all.has_repeats |= own.has_repeats || places.emplace(kind, place).first->second != place;
    }
    all.inner_size = std::max(all.inner_size, own.marks > 1 ? own.inner_size : own.size);
    all.marks += std::max<std::size_t>(1, own.marks);
    all.named_sensors += std::max<std::size_t>(devices.is_whole(item) ? 1 : 0, own.named_sensors);
    all.places.add(place);
    if (own.marks == 0) continue;
    for (const Point corner : {own.places.low, own.places.high}) all.places.add(corner);
  }
  return members;
}

/// The points and inserts that stand for one thing each.
class Marks {
 public:
  /// `unit` need only be rough.
  Marks(const Scene& scene, const Devices& devices, double unit)
      : scene_{&scene},
        devices_{&devices},
        widest_{widest_symbol / unit},
        uses_(scene.drawing().blocks.size()),
        readings_(scene.items.size()) {
    for (const Item& item : scene.items) {
      if (item.kind() == Kind::insert) ++uses_[item.entity->insertion->block];
    }
    const std::vector<Members> members = members_in(scene, devices);
    for (Index i = 0; i < scene.items.size(); ++i) {
      const Item& item = scene.items[i];
      if (!is_mark(scene, item) || (item.parent != no_index && !readings_[item.parent].is_group))
        continue;
      if (members[i].marks > 0) readings_[i] = read(item, members[i]);
      if (!readings_[i].is_group) all_.push_back(i);
    }
  }

  [[nodiscard]] const Items& all() const { return all_; }

  /// Whether the insert might as well have been read the other way, as one or as a group.
  [[nodiscard]] bool is_in_doubt(Index insert) const { return readings_[insert].is_in_doubt; }

 private:
  struct Reading {
    bool is_group = false;
    bool is_in_doubt = false;
  };

  /// What lies close together is one symbol, unless names tell of several sensors. What lies apart
  /// is a group, unless it may be the tip of a view in a symbol that is used again.
  [[nodiscard]] Reading read(const Item& insert, const Members& held) const {
    const bool has_attributes = !insert.entity->insertion->attributes.empty();
    const bool is_described = devices_->is_whole(insert) || has_attributes;
    if (held.marks == 1) {
      const double offset = distance(scene_->position_of(insert), held.places.center());
      return {held.named_sensors == 1 && offset > std::max(widest_, held.inner_size)};
    }
    const double spread = held.places.extent();
    const bool is_close = spread <= widest_;
    if (held.named_sensors > (is_described ? 1U : 0U))
      return {!is_close || !has_attributes || held.has_repeats, is_close && is_described};
    if (spread > 2 * held.size && (!is_close || !is_described))
      return {true, is_described && !held.has_repeats};
    if (is_close) return {false, held.has_repeats || (!is_described && held.bodies > 1)};
    if (held.has_repeats) return {true};
    const bool is_named = devices_->of(insert) != Device::unnamed;
    const bool is_enlarged = is_named && spread <= held.inner_size;
    const bool is_reused = uses_[insert.entity->insertion->block] > 1;
    return {!is_enlarged && !(is_described && is_reused),
            is_described || is_enlarged || (is_named && is_reused)};
  }

  const Scene* scene_;
  const Devices* devices_;
  double widest_;
  /// How often each block is inserted.
  std::vector<std::size_t> uses_;
  std::vector<Reading> readings_;
  Items all_;
};

}  // namespace cordon::io::detail::dxf
