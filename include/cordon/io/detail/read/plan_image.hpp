#pragma once

// Reads an image or a PDF's page as a floor plan.

#include <cordon/floor/trace_walls.hpp>
#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/foreign_formats.hpp>
#include <cordon/io/detail/read/pdf.hpp>
#include <cordon/io/detail/read/sheet.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace cordon::io::detail {

inline bool is_pdf(std::string_view bytes, const std::filesystem::path& name) {
  return bytes.starts_with("%PDF-") ||
         (same_word(name.extension().string(), ".pdf") && contains(bytes.substr(0, 1024), "%PDF-"));
}

/// The first letters are not enough for a BMP or a PGM: a table may start with a point BM1 or P2.
inline bool is_image(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (is_png(bytes) || is_jpeg(bytes)) return true;
  if (is_bitmap(bytes)) return contains(bytes.substr(0, 18), "\0\0\0"sv);
  if (bytes.size() < 3 || bytes[0] != 'P' || !contains("2356", bytes.substr(1, 1))) return false;
  const bool is_binary = bytes.substr(0, 100).find_first_of("\0\xff"sv) != std::string_view::npos;
  return bytes[2] == '\n' || bytes[2] == '\r' || (bytes[2] == ' ' && is_binary);
}

/// Also true of the drawings and images that `read_picture` refuses with advice.
inline bool is_picture(std::string_view bytes, const std::filesystem::path& name) {
  return is_image(bytes) || is_pdf(bytes, name) || !why_foreign(bytes, name).empty() ||
         is_one_of(name.extension().string(),
                   {".pgm", ".ppm", ".pnm", ".png", ".bmp", ".jpg", ".jpeg", ".pdf"});
}

/// The name of the YAML file of the ROS map to which this image belongs, or none.
inline std::string map_beside(const std::filesystem::path& image) {
  constexpr std::uintmax_t largest = 100'000;
  for (const char* extension : {".yaml", ".yml"}) {
    const auto yaml = std::filesystem::path{image}.replace_extension(extension);
    std::error_code error;
    if (std::filesystem::file_size(yaml, error) > largest || error) continue;
    std::ifstream file{yaml};
    for (std::string line; std::getline(file, line);) {
      if (contains(line, "image") && contains(line, image.filename().string()))
        return printable(yaml.filename().string());
    }
  }
  return {};
}

inline void check_scale(const ReadOptions& options, bool is_page, const std::string& map) {
  if (options.pixel_size && options.paper_scale)
    throw InvalidInput{"--scale is either the size of a pixel or a ratio, and both are given"};
  if (is_page && !options.paper_scale) {
    throw InvalidInput{
        "a PDF needs the scale of its page, such as --scale 1:100; a quarter inch to the foot is "
        "1:48"};
  }
  const std::optional<double> scale = options.pixel_size ? options.pixel_size : options.paper_scale;
  if (!scale && !map.empty()) {
    throw InvalidInput{"this image belongs to a ROS map, so give " + map +
                       " instead; with --scale it is read as a floor plan"};
  }
  if (!scale) {
    throw InvalidInput{
        "an image has no scale; give the metres to the pixel, such as --scale 0.025: a known "
        "length divided by its pixels. Of a ROS map, give the YAML file"};
  }
  if (!(*scale > 0) || !std::isfinite(*scale)) throw InvalidInput{"--scale must be positive"};
  if (!is_page && options.page.value_or(1) != 1)
    throw InvalidInput{"an image has no --page " + std::to_string(*options.page)};
}

/// In metres, by the resolution that an image states.
inline double pixel_size_on_paper(const ImageTags& tags, double paper_scale, Remarks& remarks) {
  const std::string instead = "give the metres to the pixel, such as --scale 0.025";
  if (tags.across <= 0)
    throw InvalidInput{"the image states no resolution, so a ratio says nothing; " + instead};
  if (tags.down > 0 && std::abs(tags.down / tags.across - 1) > 0.01)
    throw InvalidInput{"the image's pixels are not square; save it with one resolution"};
  const long dots_per_inch = std::lround(tags.across * metres_per_inch);
  const std::string states = "the image states " + std::to_string(dots_per_inch) + " dpi";
  if (dots_per_inch == 72 || dots_per_inch == 96) {
    remarks.warnings.push_back(states + ", as programs do that know no better; if its size is " +
                               "wrong, " + instead);
  } else {
    remarks.notes.push_back(states + ", so a pixel is " + rounded(paper_scale / tags.across, 4) +
                            " m (see --scale)");
  }
  return paper_scale / tags.across;
}

inline void remark_on(const TracedWalls& traced, const GreyImage& image, double pixel_size,
                      Remarks& remarks) {
  constexpr double coarse = 0.1;  // metres to the pixel, at which a partition is a mere line
  constexpr double smallest_sheet = 3;
  constexpr std::size_t hopeless = 100'000;  // vertices of a texture, which would only cost time
  const double width = pixel_size * static_cast<double>(image.width);
  const double height = pixel_size * static_cast<double>(image.height);
  const std::string size = rounded(width, 3) + " by " + rounded(height, 3) + " m";
  const std::string thick = "strokes of " + rounded(100 * traced.thinnest_wall, 2) + " cm or more";
  if (traced.walls.empty()) {
    throw InvalidInput{"found no walls on the sheet, which is " + size +
                       " (see --scale and --thinnest-wall)"};
  }
  remarks.notes.push_back("the sheet is " + size + " (see --scale); took " +
                          (traced.style == WallStyle::lines ? "its long lines" : thick) +
                          " for walls, and left out the rest (see --thinnest-wall)");
  const std::string check = "; look at --inspect -o FILE.svg, and see --thinnest-wall";
  if (traced.style == WallStyle::outlined) {
    remarks.warnings.push_back(
        "close pairs of thin lines, and hatches, were taken for walls too, and some may be "
        "furniture" +
        check);
  } else if (traced.style == WallStyle::lines) {
    remarks.warnings.emplace_back(
        "no strokes stand out as walls, so doors, furniture and dimensions may be among them" +
        check);
  }
  if (const Path& line = traced.stray_line; !line.empty()) {
    const auto place = [](Point p) { return "(" + rounded(p.x, 3) + ", " + rounded(p.y, 3) + ")"; };
    remarks.warnings.push_back(
        "left out thin lines that run from a wall across the floor, as from " + place(line[0]) +
        " to " + place(line[1]) + "; if they are partitions, give a smaller --thinnest-wall, or 0");
  }
  if (traced.is_crowded) {
    const std::string why =
        "what was taken for walls covers much of the plan, as filled or hatched rooms would; use "
        "a plan without those, or a DXF";
    if (vertex_count(traced.walls) > hopeless) throw InvalidInput{why};
    remarks.warnings.push_back(why);
  }
  if (pixel_size > coarse || std::max(width, height) < smallest_sheet) {
    remarks.warnings.push_back("at " + rounded(pixel_size, 3) + " m to the pixel, " +
                               (pixel_size > coarse ? "thin walls cannot be told from other lines"
                                                    : "the sheet is smaller than a room") +
                               "; check --scale");
  }
}

/// `name` is the file's path, less any .gz.
inline void read_picture(std::string_view bytes, const std::filesystem::path& name,
                         Document& document) {
  using cordon::detail::raster::finest_pixel;
  const ReadOptions& options = document.options;
  const bool is_page = is_pdf(bytes, name);
  if (!is_page && !is_image(bytes)) {
    if (const std::string why = why_foreign(bytes, name); !why.empty()) throw InvalidInput{why};
    if (!bytes.starts_with('P'))
      fail_at_byte(0, "expected a PNG, JPEG, BMP or PGM image, or a PDF");
  }
  const std::string map = is_page ? "" : map_beside(name);
  if (document.purpose == Purpose::positions)
    throw InvalidInput{"an image or a PDF gives walls, and no positions"};
  if (document.as_mask && document.purpose != Purpose::walls) {
    throw InvalidInput{"an image or a PDF gives walls, and no zone; of a ROS mask, give " +
                       (map.empty() ? "the YAML file" : map)};
  }
  check_scale(options, is_page, map);
  if (document.is_site && options.unit.value_or(1) != 1)
    throw InvalidInput{"--scale puts an image or a PDF in metres, so leave out --unit"};
  if (!options.where.empty())
    document.remarks.warnings.emplace_back(
        "--where picks nothing out of an image or a PDF, so it is read whole");
  if (!map.empty())
    document.remarks.notes.push_back("it is read as a floor plan; as a ROS map it is " + map);

  const Sheet sheet =
      is_page ? render_pdf(bytes, *options.paper_scale / finest_pixel, options, document.remarks)
              : decode_sheet(bytes, options.limits);
  const double pixel_size =
      options.pixel_size ? *options.pixel_size
      : is_page          ? *options.paper_scale / sheet.tags.across
                         : pixel_size_on_paper(sheet.tags, *options.paper_scale, document.remarks);
  TraceOptions tracing;
  if (options.thinnest_wall) tracing.thinnest_wall = options.thinnest_wall->value;
  if (options.wall_thickness) tracing.wall_thickness = options.wall_thickness->value;
  TracedWalls traced = trace_walls(sheet.image, pixel_size, tracing);
  remark_on(traced, sheet.image, pixel_size, document.remarks);

  document.crs = "planar";
  document.unit = 1;
  document.is_walls = true;
  document.survey.has_picture = true;
  document.add_picked(std::move(traced.walls));
  document.fittings = std::move(traced.fittings);
  document.survey.left_out.polygons = std::move(traced.left_out);
}

}  // namespace cordon::io::detail
