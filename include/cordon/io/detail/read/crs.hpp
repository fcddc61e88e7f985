#pragma once

// What a file's coordinates mean.

#include <cordon/errors.hpp>
#include <cordon/geometry/shape.hpp>
#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/gdal.hpp>
#include <cordon/io/detail/shape/geography.hpp>
#include <cordon/io/detail/shape/shapes.hpp>
#include <cordon/io/detail/text/strings.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>

namespace cordon::io::detail {

/// Of a compound system, the part before the height: it comes first in every spelling.
inline std::string horizontal_part(std::string name) {
  for (const std::string_view compound : {"urn:ogc:def:crs,", "crs-compound?1="}) {
    if (contains(name, compound)) name.erase(0, name.find(compound) + compound.size());
  }
  return std::string{trim(name.substr(0, name.find_first_of("+,&")))};
}

/// "planar", "lonlat", "EPSG:32632" and the like for any spelling of a code. WKT stays as it is,
/// unless it has no place on the Earth.
inline std::string canonical_crs(std::string_view given) {
  const std::string whole = lower(trim(given));
  if (whole.starts_with("local_cs[") || whole.starts_with("engcrs[")) return "planar";
  if (contains(given, "[")) return std::string{given};
  const std::string name = horizontal_part(whole);
  const std::string code = name.substr(name.find_last_of(":/#") + 1);
  if (is_one_of(code, {"lonlat", "crs84", "crs84h", "4326", "4979", "wgs84"})) return "lonlat";
  if (is_one_of(code, {"3857", "900913", "102100"})) return "EPSG:3857";
  if (is_one_of(code, {"crs83", "crs27"})) return "OGC:CRS" + code.substr(3);
  if (contains(name, "epsg")) return "EPSG:" + code;
  if (contains(name, "esri")) return "ESRI:" + code;
  return name == "planar" ? name : std::string{trim(given)};
}

inline constexpr double web_mercator_radius = 6378137;

/// Converts from a `canonical_crs` other than "planar". Returns its name, if it was another.
inline std::string convert_to_lonlat(const std::string& crs, Shape& shape) {
  if (crs == "lonlat") return {};
  if (crs != "EPSG:3857") return convert_with_gdal(crs, shape);
  // Web maps' system is common enough, and simple enough, to do without GDAL.
  for_each_vertex(shape, [&](Point& p) {
    p = {p.x / web_mercator_radius / degree,
         std::atan(std::sinh(p.y / web_mercator_radius)) / degree};
  });
  return "Web Mercator";
}

inline void check_degrees(const Shape& shape) {
  if (const auto beyond = first_beyond_degrees(shape)) {
    throw InvalidInput{place_text(*beyond) + " is no longitude and latitude; are they swapped? " +
                       "For other units give --crs planar, or a code such as --crs EPSG:32632"};
  }
}

/// Gives a document that was read layer by layer one shape and one system. Layers that differ in
/// theirs meet in longitude and latitude.
inline void join_layers(Document& document) {
  if (document.layers.empty()) return;
  const auto first = canonical_crs(document.layers[0].crs);
  const bool alike = std::ranges::all_of(
      document.layers, [&](const Layer& layer) { return canonical_crs(layer.crs) == first; });
  document.crs = alike ? first : "lonlat";
  for (Layer& layer : document.layers) {
    if (!alike) {
      const std::string crs = canonical_crs(layer.crs.empty() ? document.options.crs : layer.crs);
      if (crs == "planar" || (crs.empty() && first_beyond_degrees(layer.shape))) {
        throw InvalidInput{quote(layer.name) +
                           " has no place on the Earth, as other layers do; give --crs, or pick "
                           "one with --where layer=NAME"};
      }
      if (crs.empty())
        document.remarks.notes.push_back(quote(layer.name) + " is taken as longitude and latitude");
      convert_to_lonlat(crs.empty() ? "lonlat" : crs, layer.shape);
    }
    append(document.shape, std::move(layer.shape));
  }
  if (!alike) document.options.crs.clear();  // it has been applied
  if (document.layers.size() > 1)
    document.remarks.notes.push_back("read " + counted(document.layers.size(), "layer"));
  document.layers.clear();
}

}  // namespace cordon::io::detail
