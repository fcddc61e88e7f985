#pragma once

// The plane as walls, gaps and fittings cut it up, and the spaces that its triangles form.

#include <cordon/errors.hpp>
#include <cordon/floor/detail/gaps.hpp>
#include <cordon/floor/detail/tidy_lines.hpp>
#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/geometry/detail/kernel/snapping.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace cordon::detail {

/// Triangles that hang together.
struct Space {
  std::vector<Index> triangles{};
  /// The edges that end it. One with the space on both sides is there twice.
  std::vector<Index> rim{};
  double area = 0;
};

struct Spaces {
  std::vector<Space> all{};
  /// For each triangle its space, or `no_index`.
  std::vector<Index> of{};
};

class Arrangement {
 public:
  /// The drawing is in local coordinates, with closed rings. Gaps up to `widest` are found.
  Arrangement(Shape walls, const std::vector<Path>& fittings, const BuildingSizes& sizes,
              double widest)
      : Arrangement{Outlined{walls, sizes}, fittings, sizes, widest} {
    if (walls.polygons.empty()) return;
    const Area fills{walls.polygons};
    mesh_.for_each_face([&](std::span<const Index> face, std::optional<Point> probe) {
      const bool is_filled = probe && fills.contains(*probe);
      for (const Index t : face) filled_[t] = static_cast<char>(is_filled);
    });
  }

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] bool is_wall(Index edge) const { return mesh_.blocks(edge); }
  [[nodiscard]] bool is_fitting(Index edge) const { return (mesh_.marks(edge) & fitting) != 0; }
  [[nodiscard]] bool is_border(Index edge) const { return (mesh_.marks(edge) & Mesh::border) != 0; }
  [[nodiscard]] bool touches_fitting(Index edge) const {
    return on_fitting_[mesh_.vertex(edge)] != 0 || on_fitting_[mesh_.vertex(Mesh::next(edge))] != 0;
  }
  [[nodiscard]] bool is_filled(Index triangle) const { return filled_[triangle] != 0; }
  [[nodiscard]] double area(Index triangle) const { return areas_[triangle]; }
  [[nodiscard]] double length(Index edge) const { return mesh_.segment(edge).length(); }
  /// The mesh's outermost edges lead back to their own triangle.
  [[nodiscard]] Index beyond(Index edge) const {
    return (mesh_.twin(edge) == no_index ? edge : mesh_.twin(edge)) / 3;
  }

  /// The gap of which `edge` is a part, or null.
  [[nodiscard]] const Gap* gap(Index edge) const {
    return gap_of_[edge] == no_index ? nullptr : &gaps_[gap_of_[edge]];
  }

  /// Whether `edge` is part of a gap that is at most so wide.
  [[nodiscard]] bool is_gap_within(Index edge, double width) const {
    return gap(edge) != nullptr && gap(edge)->span.length() <= width;
  }

  template <std::predicate<Index> Counts>
  [[nodiscard]] double length_of(std::span<const Index> edges, Counts&& counts) const {
    double sum = 0;
    for (const Index edge : edges) sum += counts(edge) ? length(edge) : 0;
    return sum;
  }

  /// Whether every disc of this width about one of its points meets a wall. The middle of a space
  /// is near that of a triangle, or of an edge that crosses it.
  [[nodiscard]] bool is_narrower(const Space& space, double width) const {
    return std::ranges::all_of(space.triangles, [&](Index t) {
      Segment longest{middle(t), middle(t)};
      for (Index edge = 3 * t; edge < 3 * t + 3; ++edge) {
        if (!is_wall(edge) && length(edge) > longest.length()) longest = mesh_.segment(edge);
      }
      return has_wall_within(middle(t), t, width / 2) &&
             has_wall_within(longest.at(0.5), t, width / 2);
    });
  }

  /// Joins the triangles within the border that it `takes`, except across the edges that it
  /// `parts`.
  template <std::predicate<Index> Takes, std::predicate<Index> Parts>
  [[nodiscard]] Spaces spaces(Takes&& takes, Parts&& parts) const {
    Spaces found{.of = std::vector<Index>(mesh_.triangle_count(), no_index)};
    for (Index first = 0; first < mesh_.triangle_count(); ++first) {
      if (found.of[first] != no_index || is_within_[first] == 0 || !takes(first)) continue;
      found.of[first] = to_index(found.all.size());
      Space& space = found.all.emplace_back(Space{{first}});
      for (std::size_t i = 0; i < space.triangles.size(); ++i) {
        const Index t = space.triangles[i];
        space.area += area(t);
        for (Index edge = 3 * t; edge < 3 * t + 3; ++edge) {
          if (is_border(edge) || parts(edge) || !takes(beyond(edge))) {
            space.rim.push_back(edge);
          } else if (std::exchange(found.of[beyond(edge)], found.of[first]) == no_index) {
            space.triangles.push_back(beyond(edge));
          }
        }
      }
    }
    return found;
  }

 private:
  static constexpr Mesh::Marks across_gap = 16;
  static constexpr Mesh::Marks fitting = 32;

  /// The rings and lines of the walls, snapped together.
  struct Outlined {
    Outlined(Shape& walls, const BuildingSizes& sizes) {
      constexpr double rounding = 1e-4;  // metres; drawings often have no more digits
      drop_repeats(walls.lines);
      const std::vector<Segment> drawn = segments_of(walls);
      tree = SegmentTree{drawn};
      if (is_tangled(drawn, tree)) {
        throw InvalidInput{"the walls cross each other more than " +
                           std::to_string(most_crossings(drawn.size())) +
                           " times; leave out the layers of hatching"};
      }
      join_loose_ends(walls.lines, tree, sizes.near_miss(), rounding * sizes.metre);
      std::vector<Path*> paths;
      append_paths(paths, walls);
      snap_together(paths, rounding * sizes.metre, 1);  // the mesh cuts what still crosses
      std::vector<Segment> segments;
      for (const Path* path : paths) {
        lines.push_back({*path, Mesh::wall});
        append_segments(segments, *path);
      }
      tree = SegmentTree{segments};
      // Long edges are slow to force into a triangulation. Cutting them at most doubles its size.
      constexpr double few_edges = 1000;
      for (const Segment& segment : segments) spacing += segment.length();
      spacing /= to_double(segments.size()) + few_edges;
      spacing = std::max(spacing, BuildingSizes::usual_opening * sizes.metre);
    }

    std::vector<Mesh::Line> lines;
    SegmentTree tree;
    double spacing = 0;
  };

  Arrangement(Outlined&& walls, const std::vector<Path>& fittings, const BuildingSizes& sizes,
              double widest)
      : gaps_{GapFinder{Mesh{walls.lines, walls.tree.box(), 1, walls.spacing}, walls.tree,
                        thin_parts_of({.lines = fittings}), sizes}
                  .up_to(widest)},
        mesh_{mesh_with(walls, fittings, gaps_, sizes)},
        filled_(mesh_.triangle_count(), 0),
        on_fitting_(mesh_.points().size(), 0) {
    for (Index edge = 0; edge < 3 * mesh_.triangle_count(); ++edge) {
      if (is_fitting(edge)) on_fitting_[mesh_.vertex(edge)] = 1;
    }
    link_gaps();
    for (Index t = 0; t < mesh_.triangle_count(); ++t) {
      is_within_.push_back(static_cast<char>(mesh_.contains(middle(t))));
      areas_.push_back(signed_area({{mesh_.at(3 * t), mesh_.at(3 * t + 1), mesh_.at(3 * t + 2)}}));
    }
    walls_ = std::move(walls.tree);
  }

  static Mesh mesh_with(const Outlined& walls, const std::vector<Path>& fittings,
                        const std::vector<Gap>& gaps, const BuildingSizes& sizes) {
    std::vector<Mesh::Line> lines = walls.lines;
    Path ends;
    for (const Gap& gap : gaps) ends.insert(ends.end(), {gap.span.a, gap.span.b});
    for (std::size_t i = 0; i < ends.size(); i += 2)
      lines.push_back({std::span{ends}.subspan(i, 2), across_gap});
    const auto is_near = [&](Point p) { return walls.tree.has_within(p, sizes.jamb()); };
    for (const Path& line : fittings) {
      for (std::size_t i = 1; i < line.size(); ++i) {
        if (distance(line[i - 1], line[i]) < sizes.longest_glass() || is_near(line[i - 1]) ||
            is_near(line[i]))
          lines.push_back({std::span{line}.subspan(i - 1, 2), fitting});
      }
    }
    return {lines, walls.tree.box(), 1, walls.spacing};
  }

  void link_gaps() {
    std::vector<Segment> spans(gaps_.size());
    std::ranges::transform(gaps_, spans.begin(), &Gap::span);
    const SegmentTree tree{spans};
    gap_of_.assign(3 * std::size_t{mesh_.triangle_count()}, no_index);
    for (Index edge = 0; edge < gap_of_.size(); ++edge) {
      if ((mesh_.marks(edge) & across_gap) == 0 || is_wall(edge) || mesh_.twin(edge) < edge)
        continue;
      gap_of_[edge] = gap_of_[mesh_.twin(edge)] = tree.nearest(mesh_.segment(edge).at(0.5)).index;
    }
  }

  [[nodiscard]] Point middle(Index t) const {
    return (1.0 / 3) * (mesh_.at(3 * t) + mesh_.at(3 * t + 1) + mesh_.at(3 * t + 2));
  }

  /// `p` lies in the triangle, whose own walls are the likeliest.
  [[nodiscard]] bool has_wall_within(Point p, Index t, double reach) const {
    for (Index edge = 3 * t; edge < 3 * t + 3; ++edge) {
      if (is_wall(edge) && distance2(p, mesh_.segment(edge).nearest(p)) < square(reach))
        return true;
    }
    return walls_.has_within(p, reach);
  }

  std::vector<Gap> gaps_;
  Mesh mesh_;
  std::vector<char> filled_;
  std::vector<char> on_fitting_;
  std::vector<Index> gap_of_;
  /// Whether a triangle is within the border.
  std::vector<char> is_within_;
  std::vector<double> areas_;
  SegmentTree walls_;
};

}  // namespace cordon::detail
