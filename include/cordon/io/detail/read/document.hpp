#pragma once

// Collects what a reader finds in one file.

#include <cordon/errors.hpp>
#include <cordon/geometry/shape.hpp>
#include <cordon/io/detail/read/inventory.hpp>
#include <cordon/io/detail/read/label.hpp>
#include <cordon/io/detail/read/level_filter.hpp>
#include <cordon/io/detail/shape/coordinates.hpp>
#include <cordon/io/detail/shape/shapes.hpp>
#include <cordon/io/detail/text/decoding.hpp>
#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/read_options.hpp>
#include <cordon/io/remarks.hpp>
#include <cordon/io/survey.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cordon::io::detail {

inline std::string why_no_coordinate(std::string_view text) {
  const std::optional<double> value = parse_number(text);
  if (text.empty()) return "a number is missing";
  if (!value) return quote(text) + " is not a number";
  return quote(text) + (std::isfinite(*value) ? " is too large" : " is not a finite number");
}

inline std::optional<double> parse_coordinate(std::string_view text) {
  const std::optional<double> value = parse_number(text);
  return value && is_coordinate(*value) ? value : std::nullopt;
}

/// What a file is read for. A drawing has other layers for each.
enum class Purpose { shape, walls, positions };

/// A part of a file with a coordinate system of its own.
struct Layer {
  std::string name;
  Shape shape;
  std::string crs;
};

/// What a parser found in a file, in the file's own coordinates.
class Document {
 public:
  explicit Document(ReadOptions given) : options{std::move(given)} {}

  ReadOptions options;
  Remarks remarks;
  Shape shape;
  /// One for each of `shape.points`.
  std::vector<Label> point_labels;
  /// The name that all features share, if they do.
  std::string name;
  /// What the file declares: "planar", "lonlat", a code or a definition. Empty if it does not.
  std::string crs;
  /// The format means degrees unless it is told otherwise, yet is often used for other units.
  bool degrees_by_custom = false;
  /// The format should name its system and does not, so it means degrees if it can.
  bool degrees_if_they_fit = false;
  /// The caller wants a zone, so of a ROS map the occupied cells are read.
  bool as_mask = false;
  /// What `end_layer` has set aside.
  std::vector<Layer> layers;
  /// The `--where layer=NAME` of what is being read, if the format has no layers of its own.
  std::string layer_name;
  /// Of planar coordinates in metres, if the file tells.
  std::optional<double> unit;
  Purpose purpose = Purpose::shape;
  /// It is the site's own file, and no further one.
  bool is_site = true;
  /// It is a DXF file or a picture, whose lines are strokes and not features.
  bool is_drawing = false;
  /// The shape is the walls of a building as they were drawn: its polygons are their fills.
  bool is_walls = false;
  /// See `WallDrawing`.
  std::vector<Path> fittings;
  /// By layer, the lines that were left out only because other layers are named for walls.
  std::map<std::string, Shape> unnamed_lines;
  /// Several doors hang on the walls that were taken, so those are a building's.
  bool doors_vouch = false;
  Survey survey;
  Inventory inventory;
  /// Of a file of obstacles.
  std::optional<LevelFilter> level_filter;
  /// What the features on each level of IMDF get as properties, by its identifier.
  std::map<std::string, Properties> level_properties;
  std::optional<Rows> rows_read_as;
  /// What was read beside the file itself.
  std::vector<std::filesystem::path> other_files;
  std::string why_empty = "the file is empty of geometry";
  /// Of a flight plan: its fence and its rally points as JSON, whether `shape` is its inclusion,
  /// and its exclusions.
  std::string geofence;
  std::string rally_points;
  bool is_inclusion = false;
  Shape exclusions;

  /// Adds a feature, if `options.where` picks it.
  void add(Shape feature, Properties properties = {}) {
    if (!layer_name.empty()) properties.push_back({"layer", layer_name});
    if (feature.empty()) {
      ++without_geometry_;
      return;
    }
    const Inventory::Tags tags = inventory.tag(feature, properties);
    if (inventory.level_names() > options.limits.values)
      check_limit(inventory.level_names(), options.limits.values, "levels");
    if (options.find_floor) {  // a staircase on "0;1" is on each of the two
      for (const std::string& level : inventory.levels_of(tags))
        properties.push_back({inventory.level_key, level});
    }
    if (picks(properties)) return add_picked(std::move(feature), label_of(properties), tags);
    if (options.find_floor) pass_over(std::move(feature), properties, tags);
  }

  [[nodiscard]] Label label_of(const Properties& properties) const {
    Label label = label_in(properties);
    if (purpose != Purpose::positions) return label;
    label.level = level_property(properties).value;
    std::erase_if(label.unread, is_level_key);
    return label;
  }

  void add_picked(Shape feature, const Label& label = {}, const Inventory::Tags& tags = {}) {
    if (purpose != Purpose::positions) inventory.pick(feature, tags);
    name = vertices_ == 0 || name == label.name ? label.name : "";
    vertices_ += vertex_count(feature);
    check_vertices(vertices_);
    point_labels.resize(point_labels.size() + feature.points.size(), label);
    append(shape, std::move(feature));
  }

  void end_layer(const std::string& its_name) {
    if (!shape.empty()) layers.push_back({its_name, std::exchange(shape, {}), crs});
    inventory.end_layer(printable(layer_name.empty() ? its_name : layer_name));
    crs.clear();
  }

  void check_vertices(std::size_t count) const {
    if (count > options.limits.vertices) check_limit(count, options.limits.vertices, "vertices");
  }

  bool picks(const Properties& properties) {
    const bool picked = std::ranges::all_of(
        options.where, [&](const Property& one) { return suits(properties, one.key); });
    if (!picked) remember(properties);
    ++(picked ? picked_ : passed_over_);
    return picked && (!level_filter || level_filter->keeps(level_property(properties).value));
  }

  /// Call this once the file is parsed.
  void check_selection() {
    if (without_geometry_ > 0) {
      remarks.notes.push_back("left out " + counted(without_geometry_, "feature") +
                              " without a geometry");
    }
    if (level_filter) level_filter->tell("obstacle", "pick one with --obstacle-where", remarks);
    if (options.where.empty() || picked_ + passed_over_ == 0) return;
    const auto listed = [](const std::set<std::string>& words) {
      return join({words.begin(), words.end()}, ", ") + (words.size() == hints ? ", ..." : "");
    };
    if (picked_ == 0) {
      throw InvalidInput{"--where picks nothing; " +
                         (!values_seen_.empty() ? "the file has " + listed(values_seen_)
                          : !keys_seen_.empty() ? "the file's keys are " + listed(keys_seen_)
                                                : "the file's features have no properties")};
    }
    remarks.notes.push_back("--where picks " + std::to_string(picked_) + " of " +
                            counted(picked_ + passed_over_, "feature"));
    survey.picked_levels = names_of_picked_levels();
    const bool is_tagged = inventory.has_tagged_floor();
    std::size_t lost = 0;
    for (const auto& [kind, count] : without_level_)
      lost += is_structure(kind, is_tagged) ? count : 0;
    if (lost > 0) {
      remarks.warnings.push_back("left out " +
                                 counted(lost, "room, wall or column", "rooms, walls or columns") +
                                 " of no level, since a level is picked");
    }
  }

 private:
  static constexpr std::size_t hints = 8;

  /// Whether it has one of the values that `options.where` wants for `key`.
  [[nodiscard]] bool suits(const Properties& properties, std::string_view key) const {
    return std::ranges::any_of(options.where, [&](const Property& wanted) {
      return same_word(wanted.key, key) &&
             std::ranges::any_of(properties, [&](const Property& has) {
               return same_word(has.key, key) && same_value(has.value, wanted.value);
             });
    });
  }

  /// Whether it fails `options.where` in a key that tells the level, or else in any other key.
  [[nodiscard]] bool misses(const Properties& properties, bool in_level) const {
    return std::ranges::any_of(options.where, [&](const Property& one) {
      return is_level_key(one.key) == in_level && !suits(properties, one.key);
    });
  }

  /// Another file may call a level by another of its names.
  [[nodiscard]] std::vector<std::string> names_of_picked_levels() const {
    std::vector<std::string> names;
    for (const Property& wanted : options.where) {
      if (is_level_key(wanted.key)) append(names, levels_in(wanted.value));
    }
    if (names.empty()) return names;
    if (!level_properties.empty()) names.clear();  // in IMDF an ordinal may name another level
    for (const auto& [id, properties] : level_properties) {
      if (misses(properties, true)) continue;
      for (const Property& has : properties) {
        if (has.key == "level") names.push_back(has.value);
      }
    }
    if (Levels common = inventory.common_levels(); common.size() == 1)
      append(names, std::move(common));
    return names;
  }

  /// A door belongs to the rooms that were picked, unless it is on another level.
  void pass_over(Shape feature, const Properties& properties, const Inventory::Tags& tags) {
    const bool has_level = !inventory.levels_of(tags).empty();
    const bool has_extent = !feature.polygons.empty() || !feature.lines.empty();
    if (!has_level && has_extent && !misses(properties, false)) ++without_level_[tags.kind];
    if (!is_doorway(tags.kind) || (has_level && misses(properties, true))) return;
    check_vertices(spare_vertices_ += vertex_count(feature));
    inventory.spare_doors[crs].push_back({tags, std::move(feature)});
  }

  void remember(const Properties& properties) {
    for (const Property& has : properties) {
      if (keys_seen_.size() < hints) keys_seen_.insert(quote(has.key));
      for (const Property& wanted : options.where) {
        if (values_seen_.size() < hints && same_word(has.key, wanted.key)) {
          values_seen_.insert(printable(has.key) + "=" + quote(has.value));
        }
      }
    }
  }

  std::size_t vertices_ = 0;
  std::size_t spare_vertices_ = 0;
  std::size_t without_geometry_ = 0;
  std::size_t picked_ = 0;
  std::size_t passed_over_ = 0;
  /// What was passed over only for want of a level.
  std::map<Indoor, std::size_t> without_level_;
  std::set<std::string> keys_seen_;
  std::set<std::string> values_seen_;
};

}  // namespace cordon::io::detail
