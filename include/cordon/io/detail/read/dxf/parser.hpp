#pragma once

// Reads the sections of a DXF file into a `Drawing`.

#include <cordon/io/detail/read/dxf/entities.hpp>
#include <cordon/io/detail/read/dxf/records.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

class Parser {
 public:
  Parser(std::string_view bytes, const ReadOptions& options, Remarks& remarks)
      : reader_{bytes, options.limits},
        page_{options.encoding},
        options_{&options},
        remarks_{&remarks} {}

  Drawing parse() && {
    layer_named("0");
    try {
      for (advance(); !record_.type.empty() && record_.type != "EOF";) read_section();
    } catch (const InvalidInput& error) {
      if (!entities_done_) throw;
      remarks_->warnings.push_back(std::string{"the drawing is whole, but after it, at "} +
                                   error.what());
    }
    if (!entities_done_) throw InvalidInput{"no DXF drawing: it has no section ENTITIES"};
    if (page_.guessed()) note_guessed_encoding(*remarks_);
    return std::move(drawing_);
  }

 private:
  using Names = std::unordered_map<std::string, Index>;

  void advance() {
    if (!reader_.read(record_)) record_.type.clear();
  }

  [[nodiscard]] bool section_goes_on() const {
    if (record_.type == "ENDSEC" || record_.type == "EOF") return false;
    if (reader_.at_end()) reader_.fail_as_cut_off();
    return record_.type != "SECTION";
  }

  void read_section() {
    if (record_.type != "SECTION") return advance();
    const std::string name = lower(record_.text(2));
    if (name == "header") read_header();
    if (name == "entities" || name == "blocks") entities_done_ = false;
    for (advance(); section_goes_on();) {
      if (name == "entities") {
        read_into(drawing_.entities);
      } else if (name == "blocks" && record_.type == "BLOCK") {
        read_block();
      } else {
        if (record_.type == "LAYER") read_layer();
        if (record_.type == "SPATIAL_FILTER") drawing_.has_clipped_blocks = true;
        advance();
      }
    }
    has_entities_ = has_entities_ || name == "entities";
    entities_done_ = has_entities_;
  }

  void read_header() {
    constexpr int inches = 1;
    bool is_of_2004 = false;
    bool is_dated = false;
    for (std::size_t i = 1; i < record_.groups.size(); ++i) {
      const std::string_view variable = record_.groups[i - 1].text;
      const Group& value = record_.groups[i];
      if (variable == "$ACADVER") page_.set_version(value.text);
      if (variable == "$DWGCODEPAGE") page_.set_page(value.text);
      if (variable == "$INSUNITS" && value.code != 9) drawing_.unit_code = value.whole();
      is_of_2004 = is_of_2004 || (variable == "$ACADVER" && value.text == "AC1018");
      is_dated = is_dated || variable == "$TDCREATE";
    }
    // GDAL copies one header into all its files. Unlike that of a CAD program, it has no date.
    // Sizes cannot tell this: a field of 800 m would be a believable building in inches.
    if (drawing_.unit_code == inches && is_of_2004 && !is_dated) {
      drawing_.unit_code = 0;
      drawing_.is_from_gis = true;
      remarks_->notes.emplace_back(
          "passed over its unit, as GDAL declares inches for any drawing (see --unit)");
    }
  }

  void read_layer() {
    DrawingLayer& layer = drawing_.layers[layer_named(record_.text(2))];
    layer.off = record_.whole(62) < 0;
    layer.frozen = record_.has_flag(1);
  }

  void read_block() {
    constexpr int is_external = 4;
    const Index index = named(record_.text(2), block_names_, drawing_.blocks);
    const Xyz base = xyz_of(record_, 10);
    const bool external = record_.has_flag(is_external);
    std::vector<Entity> entities;
    for (advance(); section_goes_on() && record_.type != "ENDBLK" && record_.type != "BLOCK";)
      read_into(entities);
    Block& block = drawing_.blocks[index];
    block.base = base;
    block.is_defined = !external || !entities.empty();
    block.entities = std::move(entities);
  }

  void read_into(std::vector<Entity>& entities) {
    std::swap(head_, record_);
    members_.clear();
    const std::string_view member = head_.type == "POLYLINE" ? "VERTEX" : "ATTRIB";
    const bool has_members = head_.type == "POLYLINE" || head_.type.ends_with("INSERT");
    for (advance(); has_members && record_.type == member && section_goes_on(); advance()) {
      members_.push_back(record_);
      check_limit(members_.size(), options_->limits.vertices, "vertices");
    }
    if (head_.type == "SEQEND" || head_.whole(60) == 1) return;
    if (head_.whole(67) == 1 && &entities == &drawing_.entities) {
      drawing_.in_paper_space += head_.type == "VIEWPORT" ? 0U : 1U;
      return;
    }
    Entity& entity = entities.emplace_back(read_entity(head_, members_, page_));
    entity.layer = layer_named(head_.text(8));
    for (const Curve& curve : entity.curves)
      entity.vertices += std::max<std::size_t>(1, defining_points(curve));
    if (entity.insertion)
      entity.insertion->block = named(head_.text(2), block_names_, drawing_.blocks);
    const auto is_layer = [](const Property& wanted) { return same_word(wanted.key, "layer"); };
    if (!std::ranges::all_of(options_->where, is_layer)) entity.properties = properties_of(head_);
    check_limit(++entity_count_, options_->limits.vertices, "entities");
  }

  /// Under the names that GDAL and QGIS give them.
  Properties properties_of(const Record& record) {
    std::vector<std::string> classes;
    for (const Group& group : record.groups) {
      if (group.code == 100) classes.emplace_back(group.text);
    }
    return {{"Linetype", page_.decoded(record.text(6))},
            {"EntityHandle", std::string{record.text(5)}},
            {"SubClasses", join(classes, ":")}};
  }

  Index layer_named(std::string_view raw) {
    return named(raw.empty() ? "0" : raw, layer_names_, drawing_.layers);
  }

  /// Adds the layer or block if it is new. The case of letters does not tell names apart.
  template <std::default_initializable Part>
  Index named(std::string_view raw, Names& names, std::vector<Part>& parts) {
    const auto [at, is_new] = names.try_emplace(lower(raw), to_index(parts.size()));
    if (is_new) parts.emplace_back().name = printable(page_.decoded(raw), longest_name);
    return at->second;
  }

  static constexpr std::size_t longest_name = 255;

  RecordReader reader_;
  CodePage page_;
  const ReadOptions* options_;
  Remarks* remarks_;
  Drawing drawing_;
  Record record_;
  Record head_;
  std::vector<Record> members_;
  Names layer_names_;
  Names block_names_;
  std::size_t entity_count_ = 0;
  bool has_entities_ = false;
  /// Nothing that is still to come bears on the geometry.
  bool entities_done_ = false;
};

inline Drawing parse(std::string bytes, const ReadOptions& options, Remarks& remarks) {
  if (bytes.starts_with("AC10"))
    throw InvalidInput{"this is a DWG file, whatever its name; save the drawing as DXF"};
  if (!bytes.starts_with(binary_mark)) {
    bytes = narrow_text(std::move(bytes));
    if (bytes.starts_with(byte_order_mark)) bytes.erase(0, byte_order_mark.size());
    if (!contains(bytes, "\n")) unify_line_ends(bytes);
  }
  return Parser{bytes, options, remarks}.parse();
}

}  // namespace cordon::io::detail::dxf
