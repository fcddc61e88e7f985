#pragma once

// The corners of walls, and which of them are where a wall ends.

#include <cordon/floor/detail/sizes.hpp>
#include <cordon/geometry/detail/kernel/mesh.hpp>

#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Where the face of a wall bends.
struct WallCorner {
  enum Kind { none, bend, end, column };

  /// It is `none` unless the corner juts into the open.
  Kind kind = none;
  /// Of an end: the way in which its wall would go on, and on which side of its axis this corner
  /// is.
  /// Of a column: the way of one of its faces.
  Point onward{};
  double side = 0;

  [[nodiscard]] bool ends_wall() const { return kind == end || kind == column; }
};

/// The wall's edge that follows `edge` on the way round the open space to its left.
inline Index next_face(const Mesh& mesh, Index edge) {
  Index onward = Mesh::next(edge);
  while (!mesh.blocks(onward)) onward = Mesh::next(mesh.twin(onward));
  return onward;
}

class WallCorners {
 public:
  WallCorners(const Mesh& mesh, const BuildingSizes& sizes)
      : mesh_{mesh}, sizes_{sizes}, corners_(3 * std::size_t{mesh.triangle_count()}) {
    std::vector<char> seen(corners_.size(), 0);
    std::vector<Index> loop;
    for (Index first = 0; first < corners_.size(); ++first) {
      if (!mesh.blocks(first) || (mesh.marks(first) & Mesh::border) != 0) continue;
      loop.clear();
      for (Index edge = first; std::exchange(seen[edge], 1) == 0; edge = next_face(mesh, edge))
        loop.push_back(edge);
      classify(loop);
    }
  }

  /// The corner at the start of any edge, as seen from the edge's own triangle.
  [[nodiscard]] const WallCorner& at(Index edge) const { return corners_[edge]; }

 private:
  static constexpr double half_turn = std::numbers::pi;

  [[nodiscard]] Point heading(Index edge) const {
    return unit(mesh_.at(Mesh::next(edge)) - mesh_.at(edge));
  }

  [[nodiscard]] bool is_jog(Index edge) const {
    return mesh_.segment(edge).length() < sizes_.jog();
  }

  /// `loop` is a wall's faces in their order. Corner i is at the start of face i.
  void classify(std::span<const Index> loop) {
    constexpr double rounding = 1e-6;
    const std::size_t n = loop.size();
    std::vector<double> turns(n);
    std::vector<WallCorner> corners(n);
    double girth = 0;
    double total = 0;
    for (std::size_t i = 0; i < n; ++i) {
      const Index before = loop[(i + n - 1) % n];
      const Point from = heading(before);
      const Point to = heading(loop[i]);
      turns[i] =
          loop[i] == mesh_.twin(before) ? half_turn : std::atan2(cross(to, from), dot(from, to));
      if (turns[i] > rounding) corners[i].kind = WallCorner::bend;
      girth += mesh_.segment(loop[i]).length();
      total += turns[i];
    }
    if (total > 0 && girth <= sizes_.girth()) {
      Point face = heading(loop[0]);
      for (std::size_t i = 2 * n; i-- > 0;) {
        if (!is_jog(loop[i % n])) face = heading(loop[i % n]);
        if (corners[i % n].kind != WallCorner::none) corners[i % n] = {WallCorner::column, face};
      }
    } else {
      mark_ends(loop, turns, corners);
    }
    for (std::size_t i = 0; i < n; ++i) {
      for (Index edge = loop[i];; edge = mesh_.twin(Mesh::previous(edge))) {
        corners_[edge] = corners[i];
        if (mesh_.blocks(Mesh::previous(edge))) break;
      }
    }
  }

  /// A wall ends where its face turns back within a short way. The shortest such way counts.
  void mark_ends(std::span<const Index> loop, std::span<const double> turns,
                 std::span<WallCorner> corners) const {
    constexpr double turned_back = 0.85 * half_turn;
    constexpr std::size_t most_corners = 32;  // keeps the time linear
    const std::size_t n = loop.size();
    std::vector<double> shortest(n, infinity);
    for (std::size_t first = 0; first < n; ++first) {
      if (is_jog(loop[(first + n - 1) % n])) continue;
      if (corners[first].kind == WallCorner::none && !is_jog(loop[first])) continue;
      double turned = turns[first];
      double way = 0;
      std::size_t last = first;
      while ((turned < turned_back || is_jog(loop[last % n])) && way <= sizes_.jamb() &&
             last < first + most_corners) {
        way += mesh_.segment(loop[last % n]).length();
        turned += turns[++last % n];
      }
      if (turned < turned_back || way > sizes_.jamb()) continue;
      const Point along = heading(loop[(first + n - 1) % n]) - heading(loop[last % n]);
      if (norm2(along) < 1) continue;  // it has turned too far to have an axis
      const Point middle = lerp(mesh_.at(loop[first]), mesh_.at(loop[last % n]), 0.5);
      for (std::size_t i = first; i <= last; ++i) {
        if (corners[i % n].kind == WallCorner::none || way >= shortest[i % n]) continue;
        shortest[i % n] = way;
        corners[i % n] = {WallCorner::end, unit(along),
                          cross(along, mesh_.at(loop[i % n]) - middle)};
      }
    }
  }

  const Mesh& mesh_;
  BuildingSizes sizes_;
  std::vector<WallCorner> corners_;
};

}  // namespace cordon::detail
