#pragma once

// From the triangles of a mesh that are floor to polygons and walls.

#include <cordon/floor/detail/tracing.hpp>
#include <cordon/geometry/detail/kernel/mesh.hpp>
#include <cordon/geometry/detail/kernel/snapping.hpp>
#include <cordon/geometry/shape.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail::indoor {

inline void append_lines(std::vector<Mesh::Line>& lines, std::span<const Path> paths,
                         Mesh::Marks marks) {
  for (const Path& path : paths) lines.push_back({path, marks});
}

inline void append_lines(std::vector<Mesh::Line>& lines, std::span<const Polygon> polygons,
                         Mesh::Marks marks) {
  for (const Polygon& polygon : polygons) {
    lines.push_back({polygon.outer, marks});
    append_lines(lines, polygon.holes, marks);
  }
}

/// Gives each triangle the label of a point in its face, or `outside` beyond the border.
template <std::regular Label, std::invocable<Point> LabelAt>
std::vector<Label> label_faces(const Mesh& mesh, Label outside, LabelAt label_at) {
  std::vector<Label> labels(mesh.triangle_count(), outside);
  mesh.for_each_face([&](std::span<const Index> face, std::optional<Point> probe) {
    const Label label = label_at(probe.value_or(mean_of(mesh.triangle(face[0]))));
    for (const Index t : face) labels[t] = label;
  });
  return labels;
}

/// The sets of triangles that are `inside` and hang together across the edges that `join` them.
template <std::predicate<Index> Inside, std::predicate<Index> Joins>
std::vector<std::vector<Index>> pieces_of(const Mesh& mesh, Inside inside, Joins joins) {
  std::vector<std::vector<Index>> pieces;
  std::vector<char> seen(mesh.triangle_count(), 0);
  for (Index first = 0; first < mesh.triangle_count(); ++first) {
    if (!inside(first) || std::exchange(seen[first], 1) != 0) continue;
    std::vector<Index>& piece = pieces.emplace_back(1, first);
    for (std::size_t i = 0; i < piece.size(); ++i) {
      for (Index edge = 3 * piece[i]; edge < 3 * piece[i] + 3; ++edge) {
        const Index other = mesh.twin(edge) / 3;
        if (inside(other) && joins(edge) && std::exchange(seen[other], 1) == 0)
          piece.push_back(other);
      }
    }
  }
  return pieces;
}

/// The triangles that are floor as polygons with closed rings, and the walls between two of them
/// as lines.
template <std::predicate<Index> IsFloor, std::predicate<Index> IsWall>
Shape trace_floor(const Mesh& mesh, IsFloor is_floor, IsWall is_wall) {
  const auto floors_beside = [&](Index edge) {
    if (mesh.marks(edge) == 0 || (mesh.marks(edge) & Mesh::border) != 0) return 0;
    return (is_floor(edge / 3) ? 1 : 0) + (is_floor(mesh.twin(edge) / 3) ? 1 : 0);
  };
  const auto is_line = [&](Index edge) { return floors_beside(edge) == 2 && is_wall(edge); };
  Tracer tracer{mesh, [&](Index edge) { return floors_beside(edge) == 1 || is_line(edge); }};
  Shape floor{.lines = tracer.lines(is_line)};
  for (const auto& piece : pieces_of(mesh, is_floor, [](Index) { return true; })) {
    std::vector<Index> rim;
    for (const Index t : piece) {
      for (Index edge = 3 * t; edge < 3 * t + 3; ++edge) {
        if (floors_beside(edge) == 1) rim.push_back(edge);
      }
    }
    Polygon polygon = tracer.polygon(rim);
    if (polygon.outer.size() < 3) continue;
    polygon.outer.push_back(polygon.outer.front());
    for (Path& hole : polygon.holes) hole.push_back(hole.front());
    floor.polygons.push_back(std::move(polygon));
  }
  return floor;
}

}  // namespace cordon::detail::indoor
