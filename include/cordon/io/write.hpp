#pragma once

// Writes results in the format of a file's extension: .json, .geojson, .kml, .csv, .svg, .yaml for
// ROS, and .plan for QGroundControl. A file is written whole or not at all, and never over one that
// the site was read from. Every function throws `InvalidInput` with the file's name.

#include <cordon/errors.hpp>
#include <cordon/io/detail/draw/chart.hpp>
#include <cordon/io/detail/draw/picture.hpp>
#include <cordon/io/detail/text/staged_file.hpp>
#include <cordon/io/detail/write/json.hpp>
#include <cordon/io/detail/write/kml.hpp>
#include <cordon/io/detail/write/lists.hpp>
#include <cordon/io/detail/write/plan.hpp>
#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/io/result.hpp>
#include <cordon/io/site.hpp>

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <deque>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace cordon::io {

struct WriteOptions {
  /// In metres above the place of take-off. A .plan needs it.
  std::optional<double> altitude{};
};

namespace detail {

[[noreturn]] inline void refuse_output(const std::filesystem::path& path, const std::string& why) {
  throw InvalidInput{printable(path.string()) + ": " + why};
}

inline std::string extension_of(const std::filesystem::path& path) {
  return lower(path.extension().string());
}

inline void check_place(const std::filesystem::path& path, const Site& site) {
  namespace fs = std::filesystem;
  std::error_code error;
  for (const fs::path& input : site.files) {
    if (fs::equivalent(path, input, error)) refuse_output(path, "an input is never written over");
  }
  if (fs::exists(path, error) && !fs::is_regular_file(path, error)) {
    refuse_output(path, "it exists, and is no ordinary file");
  }
  const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
  if (!fs::is_directory(folder, error)) refuse_output(path, "its folder does not exist");
  if (access(folder.c_str(), W_OK) != 0) refuse_output(path, "its folder cannot be written to");
}

/// fleet.plan becomes fleet-01.plan and so on, by the sensors' numbers.
inline std::vector<std::filesystem::path> write_plans(const std::filesystem::path& path,
                                                      const Site& site, const Result& result,
                                                      double altitude) {
  const std::size_t digits =
      std::max<std::size_t>(2, std::to_string(result.cover.centers.size()).size());
  std::vector<std::filesystem::path> paths;
  std::deque<StagedFile> files;
  const CheckedPlans plans{site, result};
  for (const SensorRow& sensor : sensors_of(site, result)) {
    if (sensor.fixed) continue;
    std::string number = std::to_string(sensor.number);
    number.insert(0, digits - number.size(), '0');
    paths.push_back(path);
    paths.back().replace_filename(path.stem().string() + "-" + number + path.extension().string());
    check_place(paths.back(), site);
    files.emplace_back(paths.back(), plans.of(sensor, altitude).dump(2) + "\n");
  }
  for (StagedFile& file : files) file.commit();
  return paths;
}

inline void check_table_type(const std::filesystem::path& path) {
  if (is_one_of(extension_of(path), {".json", ".csv", ".svg"})) return;
  refuse_output(path, "a range of k is written as .json, .csv or .svg");
}

inline void check_not_empty(std::span<const Result> results) {
  if (results.empty()) throw InvalidInput{"a table needs at least one result"};
}

}  // namespace detail

[[nodiscard]] inline std::string to_json(const Site& site, const Result& result) {
  return detail::lines_of(detail::json_of(site, result));
}

/// Of a range of k: the results are in "covers".
[[nodiscard]] inline std::string to_json(const Site& site, std::span<const Result> results) {
  detail::check_not_empty(results);
  return detail::json_table(site, results);
}

[[nodiscard]] inline std::string to_svg(const Site& site, const Result& result) {
  return detail::Picture{site, result}.draw();
}

/// Of a range of k: the radius, or the share that is seen, against k.
[[nodiscard]] inline std::string to_svg(const Site& site, std::span<const Result> results) {
  detail::check_not_empty(results);
  return detail::to_chart(site, results);
}

/// Throws what `write_result` would throw about `path`, so that it can be known before solving.
inline void check_output(const std::filesystem::path& path, const Site& site,
                         const WriteOptions& options = {}) {
  using detail::is_one_of;
  const std::string type = detail::extension_of(path);
  if (!is_one_of(type, {".json", ".geojson", ".kml", ".csv", ".svg", ".yaml", ".yml", ".plan"})) {
    detail::refuse_output(
        path, "the extension must be .json, .geojson, .kml, .csv, .svg, .yaml or .plan");
  }
  if (is_one_of(type, {".kml", ".plan"}) && !site.frame.lonlat()) {
    detail::refuse_output(path,
                          "it needs longitude and latitude, but the site is planar (see --crs)");
  }
  if (is_one_of(type, {".yaml", ".yml"}) && site.frame.lonlat()) {
    detail::refuse_output(path,
                          "poses need a map's frame, but the site is in longitude and latitude");
  }
  if (type == ".plan" && !(options.altitude > 0.0 && std::isfinite(*options.altitude))) {
    detail::refuse_output(path, "a plan needs a positive --altitude, in metres above the take-off");
  }
  detail::check_place(path, site);
}

inline void write_text(const std::filesystem::path& path, const Site& site, std::string_view text) {
  detail::check_place(path, site);
  detail::StagedFile{path, text}.commit();
}

/// Returns the files: for a .plan, one for each sensor that is not fixed. Its fence holds the
/// site's fences and keep-outs, and the site if sensors stay inside it. If any plan would breach
/// that, or come nearer to it than the site's clearance, it throws `NoCover` and writes none.
inline std::vector<std::filesystem::path> write_result(const std::filesystem::path& path,
                                                       const Site& site, const Result& result,
                                                       const WriteOptions& options = {}) {
  check_output(path, site, options);
  const std::string type = detail::extension_of(path);
  if (type == ".plan") return detail::write_plans(path, site, result, *options.altitude);
  write_text(path, site,
             type == ".json"      ? to_json(site, result)
             : type == ".svg"     ? to_svg(site, result)
             : type == ".geojson" ? detail::to_geojson(site, result)
             : type == ".kml"     ? detail::to_kml(site, result)
             : type == ".csv"     ? detail::to_csv(site, result)
                                  : detail::to_poses(site, result));
  return {path};
}

/// Writes the results for a range of k as .json, .csv or .svg.
inline void write_table(const std::filesystem::path& path, const Site& site,
                        std::span<const Result> results) {
  detail::check_table_type(path);
  const std::string type = detail::extension_of(path);
  write_text(path, site,
             type == ".json"  ? to_json(site, results)
             : type == ".svg" ? to_svg(site, results)
                              : detail::csv_table(results));
}

}  // namespace cordon::io
