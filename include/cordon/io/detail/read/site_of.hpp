#pragma once

// The steps from a parsed file to a site.

#include <cordon/floor/detail/tidy_lines.hpp>
#include <cordon/io/detail/read/buildings.hpp>
#include <cordon/io/detail/read/fences.hpp>
#include <cordon/io/detail/read/floor_of.hpp>
#include <cordon/io/detail/read/indoor_site.hpp>
#include <cordon/io/detail/read/missed_walls.hpp>
#include <cordon/io/detail/read/to_site.hpp>

#include <filesystem>
#include <utility>

namespace cordon::io::detail {

/// A drawing's other layers show how large it is, and the site should hold a good part of them.
inline void warn_if_small_part(const Site& site, Remarks& remarks) {
  constexpr double small_share = 0.3;
  constexpr double small_size = 0.5;
  const Box own = bounds(site.shape);
  const Box near = own.grown(0.1 * own.extent());
  Box whole = own;
  double all = 0;
  double held = 0;
  const Shape& walls = site.survey.floor ? site.survey.drawing.walls : site.shape;
  for (const Shape* shape : {&walls, &site.survey.left_out}) {
    for (const cordon::detail::Segment& edge : cordon::detail::segments_of(*shape)) {
      for (const Point p : {edge.a, edge.b}) {
        whole.add(p);
        all += edge.length();
        held += near.contains(p) ? edge.length() : 0;
      }
    }
  }
  if (held >= small_share * all || own.extent() >= small_size * whole.extent()) return;
  remarks.warnings.push_back("the site is a small part of the drawing, " +
                             size_text(own, site.unit) + " of " + size_text(whole, site.unit) +
                             "; look at it with --inspect, and pick layers with --where");
}

inline Site site_of(Document& document, const std::filesystem::path& path) {
  if (document.shape.empty()) throw InvalidInput{document.why_empty};
  const ReadOptions& options = document.options;
  Site site{.name = document.name.empty() ? printable(path.stem().string()) : document.name};
  if (auto indoors = indoor_site(document, site, path)) return std::move(*indoors);
  // A caller who keeps the lines without asking for the floor gets them as they were drawn.
  const bool has_floor = document.is_walls && (options.find_floor || !options.keep_lines);
  const bool keep_lines = options.keep_lines || options.find_floor || has_floor;
  if (options.fill_closed_lines && !has_floor) fill_closed_lines(document);
  note_rows(document, " (see --rows)");
  Shape losers = keep_winners(document.shape, document.remarks.notes, keep_lines);
  settle_frame(document, site);
  if (document.is_drawing) append(document.survey.left_out, std::move(losers));
  site.survey = std::move(document.survey);
  if (document.is_drawing)
    site.survey.left_out = in_plane(std::move(site.survey.left_out), site.crs, site);
  site.shape = has_floor && !site.frame.lonlat()
                   ? std::move(document.shape)
                   : repaired_in_plane(std::move(document.shape), site.frame, document.remarks);
  keep_winners(site.shape, document.remarks.notes, keep_lines);
  if (site.frame.lonlat()) site.sources.back().outline.planar = site.shape;
  if (has_floor) {
    replace_by_floor(site, in_plane({.lines = std::move(document.fittings)}, site.crs, site).lines,
                     options, document.remarks);
  }
  if (site.survey.floor && !document.unnamed_lines.empty()) {
    for (auto& [layer, lines] : document.unnamed_lines)
      lines = in_plane(std::move(lines), site.crs, site);
    const MissedWalls missed{site.survey};
    if (!document.doors_vouch) missed.warn_of_inner(document.unnamed_lines, document.remarks);
    missed.warn_of_outer(document.unnamed_lines, document.remarks);
  }
  if (document.is_drawing) warn_if_small_part(site, document.remarks);
  if (!site.shape.polygons.empty()) choose_building(site, options.building, document.remarks);
  site.rules.inside = document.is_inclusion;
  site.rules.keep_out = obey_fence(document, site.shape, site);
  pass_on_remarks(document, path, site);
  return site;
}

}  // namespace cordon::io::detail
