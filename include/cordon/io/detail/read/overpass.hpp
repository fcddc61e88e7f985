#pragma once

// Reads the JSON of OpenStreetMap's Overpass API.

#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/json_text.hpp>
#include <cordon/io/detail/shape/multipolygon.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

namespace cordon::io::detail {

inline bool is_osm_element(std::string_view type) {
  return is_one_of(type, {"node", "way", "relation"});
}

inline bool is_area_relation(std::string_view type) {
  return is_one_of(type, {"multipolygon", "boundary"});
}

/// OpenStreetMap has no polygons. A closed way is one, unless its tags say that it is a line.
inline bool is_area(const Properties& tags) {
  if (const auto area = value_of(tags, {"area"}); !area.empty()) return !same_word(area, "no");
  if (const auto indoor = value_of(tags, {"indoor"}); !is_one_of(indoor, {"", "yes", "no"}))
    return !same_word(indoor, "wall");
  if (find_property(tags, {"building", "landuse", "amenity", "leisure", "tourism"})) return true;
  const auto way = value_of(tags, {"highway", "railway", "waterway", "barrier"});
  return (way.empty() ||
          is_one_of(way, {"platform", "station", "services", "rest_area", "riverbank", "dock"})) &&
         !is_one_of(value_of(tags, {"natural"}), {"coastline", "cliff", "ridge", "tree_row"});
}

/// The nodes, ways and relations of an answer, which refer to each other by number.
class OsmElements {
 public:
  OsmElements(const Json& elements, Document& document) : document_{document} {
    for (const Json& element : elements) {
      std::string name = name_of(element, "id");
      if (!copies_.contains(name)) names_.push_back(name);
      std::vector<const Json*>& copies = copies_[std::move(name)];
      if (copies.size() < most_copies) copies.push_back(&element);
      if (const Json* nodes = find_member(element, "nodes")) {
        for (const Json& node : array_of(*nodes, "nodes")) parts_.insert("node/" + text_of(node));
      }
      if (const Json* members = find_member(element, "members"); members && is_polygon(element)) {
        for (const Json& one : array_of(*members, "members")) parts_.insert(name_of(one, "ref"));
      }
    }
  }

  /// Such as "way/42", in the order of the file.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  [[nodiscard]] Properties tags_of(const std::string& name) const {
    const Json* tags = find(name, "tags");
    return tags != nullptr ? properties_in(*tags) : Properties{};
  }

  /// Another element is made of it.
  [[nodiscard]] bool is_part(const std::string& name) const { return parts_.contains(name); }

  /// None if the file lacks a part of it. Empty if it is of a kind that has no shape.
  std::optional<Shape> shape_of(const std::string& name, const Properties& tags) {
    std::optional<Shape> shape = Shape{};
    if (name.starts_with("node/")) {
      const auto place = place_of(name);
      shape = place ? std::optional{Shape{.points{*place}}} : std::nullopt;
    } else if (name.starts_with("way/")) {
      shape = way_shape(name, tags);
    } else if (is_area_relation(value_of(tags, {"type"}))) {
      shape = relation_shape(name);
    }
    const Json* center = find(name, "center");
    if (center != nullptr && (!shape || shape->empty())) return Shape{.points{lonlat_of(*center)}};
    return shape;
  }

 private:
  /// Each `out` of a query prints an element again, with other members.
  static constexpr std::size_t most_copies = 8;

  static std::string name_of(const Json& element, std::string_view number) {
    const Json& given = member(element, "type");
    const std::string type = lower(trim(text_of(given)));
    // Counts and other elements that a query makes up have any type, and no place.
    if (!is_osm_element(type) &&
        (find_member(element, "lat") != nullptr || find_member(element, "nodes") != nullptr))
      throw JsonFault{given, quote(text_of(given)) + " is no node, way or relation"};
    return type + "/" + text_member(element, number);
  }

  static bool is_polygon(const Json& relation) {
    const Json* tags = find_member(relation, "tags");
    return tags != nullptr && is_area_relation(text_member(*tags, "type"));
  }

  static Point lonlat_of(const Json& place) {
    return {coordinate_of(member(place, "lon")), coordinate_of(member(place, "lat"))};
  }

  [[nodiscard]] const Json* find(const std::string& name, std::string_view key) const {
    const auto copies = copies_.find(name);
    if (copies == copies_.end()) return nullptr;
    for (const Json* copy : copies->second) {
      if (const Json* found = find_member(*copy, key)) return found;
    }
    return nullptr;
  }

  [[nodiscard]] std::optional<Point> place_of(const std::string& node) const {
    const Json* lon = find(node, "lon");
    const Json* lat = find(node, "lat");
    if (lon == nullptr || lat == nullptr) return {};
    return Point{coordinate_of(*lon), coordinate_of(*lat)};
  }

  /// Empty if a node is missing. `geometry` is what `out geom` gave, if anything.
  Path path_along(const std::string& way, const Json* geometry = nullptr) {
    if (geometry == nullptr) geometry = find(way, "geometry");
    const Json* list = geometry != nullptr ? geometry : find(way, "nodes");
    if (list == nullptr) return {};
    // Relations may name one long way again and again.
    document_.check_vertices(vertices_ += array_of(*list, "nodes").size());
    Path path;
    for (const Json& node : *list) {
      if (node.is_null()) return {};
      const auto place = geometry != nullptr ? lonlat_of(node) : place_of("node/" + text_of(node));
      if (!place) return {};
      path.push_back(*place);
    }
    return path;
  }

  std::optional<Shape> way_shape(const std::string& way, const Properties& tags) {
    Path path = path_along(way);
    if (path.empty()) return {};
    if (path.size() > 3 && path.front() == path.back() && is_area(tags))
      return Shape{.polygons{Polygon{std::move(path)}}};
    return Shape{.lines{std::move(path)}};
  }

  std::optional<Shape> relation_shape(const std::string& relation) {
    const Json* members = find(relation, "members");
    if (members == nullptr) return {};
    std::vector<Path> outer_ways;
    std::vector<Path> inner_ways;
    for (const Json& one : *members) {
      const std::string name = name_of(one, "ref");
      const std::string role = text_member(one, "role");
      if (!name.starts_with("way/") || !is_one_of(role, {"outer", "inner", ""})) continue;
      Path path = path_along(name, find_member(one, "geometry"));
      if (path.empty()) return {};
      (same_word(role, "inner") ? inner_ways : outer_ways).push_back(std::move(path));
    }
    auto outers = rings_of(std::move(outer_ways));
    auto holes = rings_of(std::move(inner_ways));
    if (!outers || !holes || outers->empty()) return {};
    return Shape{polygons_of(std::move(*outers), std::move(*holes))};
  }

  Document& document_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::vector<const Json*>> copies_;
  std::unordered_set<std::string> parts_;
  std::size_t vertices_ = 0;
};

/// Scripts often save only the list of elements.
inline bool is_overpass(const Json& root) {
  if (!root.is_array()) return find_member(root, "elements") != nullptr;
  return !root.empty() && is_osm_element(text_member(root[0], "type"));
}

/// Each element is a feature with its tags as properties, unless it is only a part of another.
inline void read_overpass(const Json& root, Document& document) {
  document.crs = "lonlat";
  if (const std::string remark = text_member(root, "remark"); !remark.empty()) {
    const std::string said = "Overpass says: " + printable(remark);
    document.why_empty = "the answer is empty; " + said;
    document.remarks.warnings.push_back("the answer may be incomplete; " + said);
  }
  OsmElements elements{array_of(root.is_array() ? root : member(root, "elements"), "elements"),
                       document};
  std::vector<std::string> broken;
  for (const std::string& name : elements.names()) {
    Properties properties = elements.tags_of(name);
    if (properties.empty() && elements.is_part(name)) continue;
    std::optional<Shape> shape = elements.shape_of(name, properties);
    properties.push_back({"id", name});
    if (shape) {
      document.add(std::move(*shape), std::move(properties));
    } else if (document.picks(properties)) {
      broken.push_back(name);
    }
  }
  if (broken.empty()) return;
  const std::string fault =
      printable(broken[0]) +
      (broken.size() > 1 ? " and " + counted(broken.size() - 1, "other element") : "") +
      ", where nodes are missing or a ring is open; end the query with \"out geom;\"";
  if (document.shape.empty()) throw InvalidInput{"there is no shape for " + fault};
  document.remarks.warnings.push_back("left out " + fault);
}

}  // namespace cordon::io::detail
