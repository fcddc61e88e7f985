#pragma once

// IMDF is a set of GeoJSON files, one for each type of feature.

#include <cordon/io/detail/read/geojson.hpp>
#include <cordon/io/detail/read/imdf.hpp>
#include <cordon/io/detail/text/decoding.hpp>
#include <cordon/io/detail/text/gzip.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace cordon::io::detail {

using Files = std::vector<std::filesystem::path>;

inline bool is_imdf_file(const std::filesystem::path& file, std::string_view type) {
  return same_word(file.stem().string(), type) &&
         is_one_of(file.extension().string(), {".geojson", ".json"});
}

/// Those with shapes, or none if `folder` has no units or is no folder.
inline Files imdf_files_in(const std::filesystem::path& folder) {
  Files files;
  std::error_code error;
  for (std::filesystem::directory_iterator at{folder, error}, end; !error && at != end;
       at.increment(error)) {
    const std::string type = at->path().stem().string();
    std::error_code ignored;
    if (is_imdf_shape_type(type) && is_imdf_file(*at, type) && at->is_regular_file(ignored))
      files.push_back(*at);
  }
  std::ranges::sort(files);
  const auto is_units = [](const auto& file) { return is_imdf_file(file, "unit"); };
  return std::ranges::any_of(files, is_units) ? files : Files{};
}

template <std::invocable<const Json&> Read>
void with_imdf_file(std::string bytes, const std::string& name, const ReadOptions& options,
                    Remarks& remarks, Read read) {
  try {
    const std::string text = decode_text(std::move(bytes), options, remarks);
    if (!trim(text).empty()) with_json(text, options.limits, read);
  } catch (const InvalidInput& error) {
    throw InvalidInput{"in " + quote(name) + ", " + error.what()};
  }
}

/// Only their names, which must be known before the features on them are picked.
inline void read_imdf_levels(std::string bytes, const std::string& name, Document& document) {
  Remarks unwanted;
  with_imdf_file(std::move(bytes), name, document.options, unwanted, [&](const Json& root) {
    const Json* features = find_member(root, "features");
    if (features != nullptr) learn_imdf_levels(*features, document, true);
  });
}

/// Each of `files` is a layer. The file of levels is looked for among `all`.
inline void read_imdf(const Files& files, const Files& all, Document& document) {
  std::size_t total = 0;
  const auto bytes_of = [&](const std::filesystem::path& file) {
    document.other_files.push_back(file);
    return read_unpacked(file, document.options.limits);
  };
  for (const auto& file : all) {
    if (is_imdf_file(file, "level"))
      read_imdf_levels(bytes_of(file), file.filename().string(), document);
  }
  for (const auto& file : files) {
    std::string bytes = bytes_of(file);
    check_limit(total += bytes.size(), document.options.limits.bytes, "bytes");
    document.layer_name = file.stem().string();
    with_imdf_file(std::move(bytes), file.filename().string(), document.options, document.remarks,
                   [&](const Json& root) { read_geojson(root, document); });
    document.end_layer(file.filename().string());
  }
}

inline void read_imdf_folder(const std::filesystem::path& folder, const Files& files,
                             Document& document) {
  read_imdf(files, files, document);
  if (document.name.empty())
    document.name = printable(std::filesystem::canonical(folder).filename().string());
}

/// Takes the levels, and for a floor the doors and walls too, from the files beside `units`.
/// Does nothing, and returns false, if there are none.
inline bool read_imdf_units(const std::filesystem::path& units, Document& document) {
  const bool is_floor =
      document.options.find_floor && !document.as_mask && document.purpose == Purpose::walls;
  const Files all = imdf_files_in(units.has_parent_path() ? units.parent_path() : ".");
  Files files{units};
  std::vector<std::string> names;
  for (const auto& file : all) {
    const bool is_levels = is_imdf_file(file, "level");
    if (!is_levels && !is_imdf_file(file, "opening") && !is_imdf_file(file, "fixture")) continue;
    if (is_floor) files.push_back(file);
    if (is_floor || is_levels) names.push_back(quote(file.filename().string()));
  }
  if (names.empty()) return false;
  read_imdf(files, all, document);
  if (is_floor) document.remarks.notes.push_back("also read " + join(names, ", ") + " beside it");
  return true;
}

}  // namespace cordon::io::detail
