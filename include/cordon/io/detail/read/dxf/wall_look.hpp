#pragma once

// Tells walls from the rest by their look: long lines in pairs, a wall's thickness apart, that end
// where doors hang.

#include <cordon/floor/detail/parallels.hpp>
#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/io/detail/read/dxf/swings.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <set>
#include <span>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

/// In metres.
inline constexpr double thinnest_wall = 0.06;
inline constexpr double thickest_wall = 0.7;

/// The length of some lines, and how much of it looks like the face of a wall.
struct Look {
  double length = 0;
  double paired = 0;
  /// How many doors hang on them.
  double doors = 0;

  [[nodiscard]] double share() const { return length > 0 ? paired / length : 0; }
  void add(const Look& more) {
    length += more.length;
    paired += more.paired;
  }
};

class WallLook {
 public:
  WallLook(const Scene& scene, Items candidates, const std::vector<Swing>& doors, double unit)
      : scene_{&scene}, items_{std::move(candidates)}, metre_{1 / unit}, looks_(items_.size()) {
    Flattener flatten{infinity, scene.limits()};
    std::map<Index, Box> symbols;
    for (const Index i : items_) {
      starts_.push_back(segments_.size());
      for (const Path& path : scene.paths_of(scene.items[i], flatten)) {
        cordon::detail::append_segments(segments_, path);
        for (const Point p : path) symbols[scene.items[i].parent].add(p);
      }
    }
    starts_.push_back(segments_.size());
    const cordon::detail::SegmentTree tree{segments_};
    for (std::size_t k = 0; k < items_.size(); ++k) {
      const Item& item = scene.items[items_[k]];
      if (item.parent != no_index && symbols[item.parent].extent() < largest_symbol * metre_)
        continue;
      const double width = scene.width_of(item);
      const bool is_band = width >= thinnest_wall * metre_ && width <= thickest_wall * metre_;
      for (const Segment& segment : segments_of(k)) {
        const double length = segment.length();
        looks_[k].add({length, is_band ? length : paired_length(tree, segment)});
      }
      layers_[item.layer].add(looks_[k]);
    }
    count_doors(doors);
  }

  /// Layers of walls are taken whole, and mixed ones line by line. Empty if none has enough.
  [[nodiscard]] Items walls() const {
    constexpr double pure_share = 0.7;
    const std::set<Index> chosen = wall_layers();
    std::vector<bool> kept(items_.size());
    std::vector<std::size_t> others;
    for (std::size_t k = 0; k < items_.size(); ++k) {
      if (looks_[k].length == 0 || !chosen.contains(layer_of(k))) continue;
      const double share = layers_.at(layer_of(k)).share();
      // Walls that were chosen by their doors alone are single lines, or very thick.
      kept[k] = share >= pure_share || share < least_share || looks_[k].share() >= least_share ||
                is_column(k);
      if (!kept[k]) others.push_back(k);
    }
    add_joints(others, kept);
    Items found;
    for (std::size_t k = 0; k < items_.size(); ++k) {
      if (kept[k]) found.push_back(items_[k]);
    }
    return found;
  }

 private:
  static constexpr double least_share = 0.3;
  /// In metres. A smaller block is furniture or a sign.
  static constexpr double largest_symbol = 3;

  [[nodiscard]] Index layer_of(std::size_t k) const { return scene_->items[items_[k]].layer; }

  [[nodiscard]] std::span<const Segment> segments_of(std::size_t k) const {
    return std::span{segments_}.subspan(starts_[k], starts_[k + 1] - starts_[k]);
  }

  /// A small fill, unless it is an arrow's head.
  [[nodiscard]] bool is_column(std::size_t k) const {
    constexpr double least_rim = 0.8;  // metres
    constexpr double most_rim = 5;
    return scene_->items[items_[k]].kind() != Kind::line && segments_of(k).size() > 3 &&
           looks_[k].length >= least_rim * metre_ && looks_[k].length <= most_rim * metre_;
  }

  /// Only lines count that are longer than a door's own.
  void count_doors(const std::vector<Swing>& doors) {
    constexpr double frame = 0.25;  // metres
    std::map<Index, Path> ends;
    for (std::size_t k = 0; k < items_.size(); ++k) {
      if (looks_[k].length == 0) continue;
      for (const Segment& segment : segments_of(k)) {
        if (segment.length() > widest_door * metre_)
          append(ends[layer_of(k)], {segment.a, segment.b});
      }
    }
    Path hinges;
    for (const Swing& door : doors) hinges.push_back(door.hinge);
    const cordon::detail::SegmentTree tree{hinges};
    for (const auto& [layer, points] : ends) {
      std::set<Index> met;
      for (const Point p : points) met.insert(tree.nearest(p, frame * metre_).index);
      met.erase(no_index);
      layers_[layer].doors = to_double(met.size());
    }
  }

  /// Where there are doors, a layer without any holds a section, paving or desks.
  [[nodiscard]] std::set<Index> wall_layers() const {
    constexpr double rival = 0.2;    // of the best layer
    constexpr double one_room = 20;  // metres of faces
    constexpr double telling_doors = 3;
    if (layers_.empty()) return {};
    const auto& [doors_layer, doors_look] = *std::ranges::max_element(
        layers_, {}, [](const auto& layer) { return layer.second.doors; });
    const double least_doors = doors_look.doors >= telling_doors ? rival * doors_look.doors : 0;
    const auto is_fit = [&](const Look& look) {
      return look.doors >= least_doors && look.share() >= least_share &&
             look.paired >= one_room * metre_;
    };
    double most = 0;
    for (const auto& [layer, look] : layers_) most = std::max(most, is_fit(look) ? look.paired : 0);
    std::set<Index> chosen;
    for (const auto& [layer, look] : layers_) {
      if (is_fit(look) && look.paired >= rival * most) chosen.insert(layer);
    }
    if (chosen.empty() && least_doors > 0) chosen.insert(doors_layer);
    return chosen;
  }

  [[nodiscard]] double paired_length(const cordon::detail::SegmentTree& tree,
                                     const Segment& segment) const {
    constexpr double shortest_face = 0.75;  // metres
    constexpr double most_probes = 4;
    constexpr std::size_t patience = 400;
    const double length = segment.length();
    if (length < shortest_face * metre_) return 0;
    const auto probes = static_cast<std::size_t>(std::min(most_probes, std::ceil(length / metre_)));
    double paired = 0;
    for (std::size_t i = 0; i < probes; ++i) {
      const auto beside = parallels_at(tree, segment, (to_double(i) + 0.5) / to_double(probes),
                                       {thinnest_wall * metre_, thickest_wall * metre_, patience});
      if (!beside.is_even() && beside.nearer() < length / 3) paired += length / to_double(probes);
    }
    return paired;
  }

  /// Jambs and short faces have no partner, but start and end at walls.
  void add_joints(const std::vector<std::size_t>& others, std::vector<bool>& kept) const {
    constexpr double touch = 0.02;       // metres
    constexpr double longest_joint = 2;  // metres
    constexpr int rounds = 2;            // the three sides of a pier
    for (int round = 0; round < rounds; ++round) {
      std::vector<Segment> faces;
      for (std::size_t k = 0; k < items_.size(); ++k) {
        if (kept[k]) faces.insert(faces.end(), segments_of(k).begin(), segments_of(k).end());
      }
      const cordon::detail::SegmentTree walls{faces};
      const auto touches = [&](Point p) {
        return find_near(walls, p, touch * metre_,
                         [&](const Segment& face) {
                           return distance(p, face.nearest(p)) <= touch * metre_;
                         })
            .has_value();
      };
      for (const std::size_t k : others) {
        if (kept[k] || looks_[k].length > longest_joint * metre_) continue;
        const bool starts = touches(segments_of(k).front().a);
        const bool ends = touches(segments_of(k).back().b);
        const bool is_short = looks_[k].length <= thickest_wall * metre_;
        kept[k] = (starts && ends) || (round == 0 && is_short && (starts || ends));
      }
    }
  }

  const Scene* scene_;
  Items items_;
  double metre_;
  std::vector<Segment> segments_;
  /// Where each item's segments start.
  std::vector<std::size_t> starts_;
  std::vector<Look> looks_;
  std::map<Index, Look> layers_;
};

}  // namespace cordon::io::detail::dxf
