#pragma once

// What a DXF file holds: layers, blocks and entities.

#include <cordon/io/detail/read/dxf/curves.hpp>
#include <cordon/io/detail/read/label.hpp>

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace cordon::io::detail::dxf {

enum class Kind {
  line,
  /// Its curves are the rings of one area.
  hatch,
  /// Each of its curves is the ring of an area.
  faces,
  point,
  text,
  insert,
  /// A dimension, a leader or the like, which is never part of a building.
  annotation,
  unknown,
};

/// Where an insert puts its block.
struct Insertion {
  Index block = 0;
  /// From the block's base point to the first copy.
  Transform transform{};
  std::size_t columns = 1;
  std::size_t rows = 1;
  Xyz column_step{};
  Xyz row_step{};
  Properties attributes{};
};

struct Entity {
  Kind kind = Kind::line;
  Index layer = 0;
  std::vector<Curve> curves{};
  /// How many points define the curves.
  std::size_t vertices = 0;
  /// The rings of the area that a wide polyline covers.
  std::vector<Curve> band{};
  /// The height of a text, or the greatest width of a polyline.
  double size = 0;
  /// Of a hatch: a ring within more rings than this is ignored.
  Index deepest_island = no_index;
  /// Of a point or a text.
  Xyz position{};
  /// The words of a text, or the type of an unknown entity.
  std::string text{};
  std::unique_ptr<Insertion> insertion{};
  /// What `--where` may ask for beside the layer.
  Properties properties{};
};

struct DrawingLayer {
  std::string name{};
  bool off = false;
  /// Unlike one that is off, it hides all of a block that is inserted on it.
  bool frozen = false;
};

struct Block {
  std::string name{};
  Xyz base{};
  std::vector<Entity> entities{};
  /// Not so if it is only named, or stands for another file.
  bool is_defined = false;
};

struct Drawing {
  /// The first is layer 0.
  std::vector<DrawingLayer> layers{};
  std::vector<Block> blocks{};
  /// Those of the model, without the invisible ones.
  std::vector<Entity> entities{};
  std::size_t in_paper_space = 0;
  /// The value of $INSUNITS.
  int unit_code = 0;
  /// GDAL wrote it, so it is likelier a map in metres than a plan in a smaller unit.
  bool is_from_gis = false;
  bool has_clipped_blocks = false;
};

}  // namespace cordon::io::detail::dxf
