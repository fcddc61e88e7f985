#pragma once

// Tells from the segments that a satellite receiver recorded what was walked. Lengths are in
// metres.

#include <cordon/io/detail/shape/earth.hpp>
#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/remarks.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::io::detail {

inline constexpr double receiver_error = 10;

/// How far it gets from its start.
inline double spread_of(const Path& walk) {
  double spread = 0;
  for (const Point p : walk) spread = std::max(spread, distance_on_sphere(walk[0], p));
  return spread;
}

/// In strides, since the drift of a receiver at rest adds up to any length.
inline double walked_length(const Path& walk) {
  const double stride = std::min(receiver_error, spread_of(walk) / 10);
  double length = 0;
  Point last = walk.front();
  for (const Point p : walk) {
    const double step = distance_on_sphere(last, p);
    if (step < stride) continue;
    length += step;
    last = p;
  }
  return length + distance_on_sphere(last, walk.back());
}

/// A walk around a boundary never ends just where it began. It counts as closed if its ends are
/// nearer than a receiver's error on a small site, or than a twentieth of its length.
inline bool is_round_trip(const Path& walk) {
  if (walk.size() < 4) return false;
  const double length = walked_length(walk);
  return length > 0 && distance_on_sphere(walk.front(), walk.back()) <=
                           std::max(length / 20, std::min(receiver_error, length / 10));
}

/// A receiver at rest drifts about, which only a far wider walk tells from a little site.
inline bool is_pause(const Path& segment, double widest_spread) {
  return spread_of(segment) <= std::min(receiver_error, widest_spread / 4);
}

/// A receiver starts a new segment whenever it loses its fix. Joins the `open` ones if they make a
/// round trip. A pause at either end may be far from the site, so it is taken only if it must be.
inline void join_if_round_trip(std::vector<Path>& open, double widest_spread) {
  const auto moves = [&](const Path& segment) { return !is_pause(segment, widest_spread); };
  const auto first = std::ranges::find_if(open, moves);
  const auto last = std::find_if(open.rbegin(), open.rend(), moves).base();
  for (const auto& [from, to] :
       {std::pair{std::min(first, last), last}, std::pair{open.begin(), open.end()}}) {
    Path whole;
    for (const Path& segment : std::span{from, to}) append(whole, segment);
    if (!is_round_trip(whole)) continue;
    *from = std::move(whole);
    open.erase(from + 1, to);
    return;
  }
}

/// The walks of one track, with round trips closed. A pause that is part of none has one point.
/// `widest_spread` is that of any segment in the file.
inline std::vector<Path> walks_of(std::vector<Path> segments, double widest_spread,
                                  Remarks& remarks) {
  std::vector<Path> walks;
  std::vector<Path> open;
  for (Path& segment : segments) {
    // A few steps between two losses of the fix enclose nothing, and so may stay.
    if (is_pause(segment, widest_spread) && (is_round_trip(segment) || spread_of(segment) == 0))
      segment.resize(1);
    (is_round_trip(segment) ? walks : open).push_back(std::move(segment));
  }
  join_if_round_trip(open, widest_spread);
  append(walks, std::move(open));
  for (Path& walk : walks) {
    if (!is_round_trip(walk) || walk.front() == walk.back()) continue;
    remarks.notes.push_back("closed a track that ends " +
                            rounded(distance_on_sphere(walk.front(), walk.back()), 3) +
                            " m from its start");
    walk.push_back(walk.front());
  }
  return walks;
}

}  // namespace cordon::io::detail
