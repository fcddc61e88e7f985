#pragma once

// The model of a drawing with every block in its place.

#include <cordon/io/detail/read/dxf/drawing.hpp>
#include <cordon/io/detail/read/dxf/hatch.hpp>
#include <cordon/io/detail/read/dxf/names.hpp>

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

/// One copy of a block. The first is the model itself.
struct Copy {
  Transform to_world{};
  /// The insert that made it, among the scene's items.
  Index insert = no_index;
  /// What its own name, or that of a block around it, says.
  Meaning meaning = Meaning::unknown;
  /// The block of that name.
  Index named_by = no_index;
};

/// An entity in one copy of its block. Each copy has an item for its insert.
struct Item {
  const Entity* entity = nullptr;
  /// For an insert, the copy that it makes.
  Index copy = 0;
  /// The insert that it is part of.
  Index parent = no_index;
  /// A block's entity on layer 0 has the layer of its insert.
  Index layer = 0;
  Meaning meaning = Meaning::unknown;

  [[nodiscard]] Kind kind() const { return entity->kind; }
  [[nodiscard]] bool is_drawn() const { return !entity->curves.empty(); }
};

class Scene {
 public:
  /// The names of the `muted` blocks say nothing.
  Scene(const Drawing& drawing, const Limits& limits, const std::set<Index>& muted = {})
      : hidden_counts(drawing.layers.size()),
        drawing_{&drawing},
        limits_{limits},
        sizes_(drawing.blocks.size()),
        block_meanings_(drawing.blocks.size()) {
    for (const DrawingLayer& layer : drawing.layers) meanings.push_back(meaning_of(layer.name));
    // Most of a large drawing is furniture and trees, which are counted but never drawn.
    constexpr double undrawn = 4;
    const Size size = size_of(drawing.entities, 0);
    if (!(std::max(size.items, size.vertices / undrawn) <= to_double(limits.vertices))) {
      throw InvalidInput{"with its blocks in place, the drawing is over the limit of " +
                         std::to_string(limits.vertices) + " vertices"};
    }
    for (const Index block : muted) block_meanings_[block] = Meaning::unknown;
    copies.emplace_back();
    place(drawing.entities, 0, 0);
  }

  /// The visible ones.
  std::vector<Item> items;
  std::vector<Copy> copies;
  /// These two are by layer.
  std::vector<Meaning> meanings;
  std::vector<std::size_t> hidden_counts;
  /// Blocks that are inserted, and whose contents the file lacks.
  std::set<std::string> missing_blocks;

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] const Drawing& drawing() const { return *drawing_; }
  [[nodiscard]] const std::string& layer_of(const Item& item) const {
    return drawing_->layers[item.layer].name;
  }
  [[nodiscard]] const Block& block_of(const Item& insert) const {
    return drawing_->blocks[insert.entity->insertion->block];
  }
  [[nodiscard]] const Transform& to_world(const Item& item) const {
    return copies[item.copy].to_world;
  }
  /// Of a point, a text or an insert.
  [[nodiscard]] Point position_of(const Item& item) const {
    const Xyz own = item.kind() == Kind::insert ? block_of(item).base : item.entity->position;
    const Point p = to_world(item)(own).from_above();
    check_finite(p);
    return p;
  }
  /// By how much its block is enlarged.
  [[nodiscard]] double scale_of(const Item& item) const {
    return std::max(to_world(item).x.length(), to_world(item).y.length());
  }
  /// The greatest of a polyline, and 0 for anything else.
  [[nodiscard]] double width_of(const Item& item) const {
    return item.entity->band.empty() ? 0 : item.entity->size * scale_of(item);
  }

  /// Its lines, or the rings of its areas. A ring is closed.
  [[nodiscard]] std::vector<Path> paths_of(const Item& item, Flattener& flatten) const {
    return paths(item.entity->curves, item, item.kind() != Kind::line, flatten);
  }

  /// With `as_band`, a wide polyline gives its area. A face seen edge-on is a line.
  [[nodiscard]] Shape shape_of(const Item& item, Flattener& flatten, bool as_band = false) const {
    constexpr double edge_on = 1e-9;
    if (item.kind() == Kind::point) return {.points = {position_of(item)}};
    if (item.kind() == Kind::line && !as_band) return {.lines = paths_of(item, flatten)};
    Shape shape;
    std::vector<Path> rings;
    for (Path& ring :
         paths(as_band ? item.entity->band : item.entity->curves, item, true, flatten)) {
      const auto [low, high] = std::ranges::minmax(ring, cordon::detail::reads_before);
      const double extent = cordon::detail::box_of(ring).extent();
      const bool is_flat = std::ranges::all_of(ring, [&, a = low, b = high](Point p) {
        return std::abs(cross(b - a, p - a)) <= edge_on * extent * distance(a, b);
      });
      ring.pop_back();
      if (!is_flat) rings.push_back(std::move(ring));
      if (is_flat && item.kind() != Kind::hatch) shape.lines.push_back({low, high});
    }
    if (item.kind() == Kind::hatch && rings.size() > 1) {
      shape.polygons = nest_rings(std::move(rings), item.entity->deepest_island);
    } else {
      for (Path& ring : rings) shape.polygons.push_back({std::move(ring)});
    }
    return shape;
  }

 private:
  struct Size {
    enum class State { unseen, open, known } state = State::unseen;
    double items = 0;
    double vertices = 0;
    std::size_t depth = 0;
  };

  std::vector<Path> paths(const std::vector<Curve>& curves, const Item& item, bool closed,
                          Flattener& flatten) const {
    std::vector<Path> all;
    for (const Curve& curve : curves) {
      Path path = flatten(curve, to_world(item));
      if (path.size() < 2) continue;
      if (closed && path.front() != path.back()) path.push_back(path.front());
      all.push_back(std::move(path));
    }
    return all;
  }

  /// Counts before anything is copied, so that a small file cannot ask for much.
  Size size_of(const std::vector<Entity>& entities, std::size_t depth) {
    Size size{Size::State::known};
    check_limit(depth, limits_.nesting, "blocks within one another");
    for (const Entity& entity : entities) {
      const Insertion* insertion = entity.insertion.get();
      if (insertion == nullptr) {
        size.items += 1;
        size.vertices += to_double(entity.vertices);
        continue;
      }
      const Block& block = drawing_->blocks[insertion->block];
      Size& inner = sizes_[insertion->block];
      if (inner.state == Size::State::open)
        throw InvalidInput{"the block " + quote(block.name) + " contains itself"};
      if (inner.state == Size::State::unseen) {
        inner.state = Size::State::open;
        inner = size_of(block.entities, depth + 1);
        block_meanings_[insertion->block] = meaning_of(block.name);
      }
      const double count = to_double(insertion->rows) * to_double(insertion->columns);
      size.items += count * (1 + inner.items);
      size.vertices += count * (inner.vertices + to_double(insertion->attributes.size()));
      size.depth = std::max(size.depth, inner.depth + 1);
    }
    check_limit(depth + size.depth, limits_.nesting, "blocks within one another");
    return size;
  }

  /// A door is no wall, though it is inserted on the layer of walls. Any other block's name speaks
  /// only where the layer's does not.
  [[nodiscard]] Meaning meaning_in(const Copy& copy, const Entity& entity, Index layer) const {
    const bool overrules = copy.meaning == Meaning::fitting && entity.layer == 0;
    return overrules || meanings[layer] == Meaning::unknown ? copy.meaning : meanings[layer];
  }

  void place(const std::vector<Entity>& entities, Index copy, Index inherited_layer) {
    for (const Entity& entity : entities) {
      const Index layer = entity.layer == 0 ? inherited_layer : entity.layer;
      const DrawingLayer& state = drawing_->layers[layer];
      const Item item{&entity, copy, copies[copy].insert, layer,
                      meaning_in(copies[copy], entity, layer)};
      if (state.frozen || (state.off && !entity.insertion)) {
        ++hidden_counts[layer];
      } else if (entity.insertion) {
        place_block(item);
      } else {
        items.push_back(item);
      }
    }
  }

  void place_block(Item insert) {
    // A whole storey may be a block, and be named after anything.
    constexpr double largest_symbol = 2000;
    const Insertion& insertion = *insert.entity->insertion;
    const Block& block = block_of(insert);
    const Copy around = copies[insert.copy];
    const Meaning own = block_meanings_[insertion.block];
    const bool speaks = own != Meaning::unknown && around.meaning != Meaning::fitting &&
                        sizes_[insertion.block].items <= largest_symbol;
    const Meaning meaning = speaks ? own : around.meaning;
    if (!block.is_defined) missing_blocks.insert(block.name);
    if (insert.meaning == Meaning::unknown) insert.meaning = meaning;
    for (std::size_t i = 0; i < insertion.rows * insertion.columns; ++i) {
      Transform transform = insertion.transform;
      transform.origin = transform.origin - transform.vector(block.base) +
                         to_double(i % insertion.columns) * insertion.column_step +
                         to_double(i / insertion.columns) * insertion.row_step;
      insert.copy = to_index(copies.size());
      copies.push_back({around.to_world.after(transform), to_index(items.size()), meaning,
                        speaks ? insertion.block : around.named_by});
      items.push_back(insert);
      place(block.entities, insert.copy, insert.layer);
    }
  }

  const Drawing* drawing_;
  Limits limits_;
  std::vector<Size> sizes_;
  std::vector<Meaning> block_meanings_;
};

}  // namespace cordon::io::detail::dxf
