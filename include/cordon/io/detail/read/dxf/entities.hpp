#pragma once

// From a record to the entity that it describes.

#include <cordon/io/detail/read/dxf/code_page.hpp>
#include <cordon/io/detail/read/dxf/hatch.hpp>
#include <cordon/io/detail/read/dxf/polylines.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>

namespace cordon::io::detail::dxf {

inline Entity entity_of(Edge edge, Kind kind = Kind::line) {
  Entity entity{.kind = kind};
  entity.curves.emplace_back().push_back(std::move(edge));
  return entity;
}

inline Arc read_arc(const Record& record) {
  const Xyz center = xyz_of(record, 10);
  const double from = record.number(50);
  const double sweep = record.type == "ARC" ? sweep_between(from, record.number(51, 360)) : 360;
  return circular_arc(plane_of(record, center.z), center.from_above(), std::abs(record.number(40)),
                      from, sweep);
}

inline Arc read_ellipse(const Record& record) {
  const Xyz major = xyz_of(record, 11);
  const double from = record.number(41) / degree;
  const double sweep = sweep_between(from, record.number(42, full_turn) / degree);
  return {xyz_of(record, 10), major, record.number(40, 1) * normal_of(record).crossed(major), from,
          sweep == 0 ? 360 : sweep};
}

inline Spline read_spline(const Record& record) {
  SplineData data{.degree = record.number(71, 3)};
  for (Cursor cursor{record}; cursor.skip_to(10);)
    data.spline.controls.push_back(take_xyz(cursor, 10));
  for (Cursor cursor{record}; cursor.skip_to(11);) data.fit_points.push_back(take_xyz(cursor, 11));
  for (const Group& group : record.groups) {
    if (group.code == 40) data.spline.knots.push_back(group.number());
    if (group.code == 41) data.spline.weights.push_back(group.number());
  }
  if (record.find(12) != nullptr) data.start_tangent = xyz_of(record, 12);
  if (record.find(13) != nullptr) data.end_tangent = xyz_of(record, 13);
  if (record.has_flag(1) && !data.fit_points.empty()) data.fit_points.push_back(data.fit_points[0]);
  return checked_spline(std::move(data), record.place);
}

/// A SOLID or a TRACE lies in its own plane, and has its corners in the order of a Z.
inline Corners read_face(const Record& record) {
  Corners corners{xyz_of(record, 10), xyz_of(record, 11), xyz_of(record, 12),
                  xyz_of(record, record.find(13) != nullptr ? 13 : 12)};
  if (record.type == "3DFACE") return corners;
  std::swap(corners[2], corners[3]);
  const Transform plane = plane_of(record);
  for (Xyz& corner : corners) corner = plane(corner);
  return corners;
}

inline Entity read_text(const Record& record, CodePage& page) {
  Entity entity{.kind = Kind::text, .size = record.number(40), .position = xyz_of(record, 10)};
  if (record.type != "MTEXT") {
    const bool aligned = record.find(11) != nullptr && (record.whole(72) | record.whole(73)) != 0;
    entity.position = plane_of(record)(aligned ? xyz_of(record, 11) : entity.position);
    entity.text = page.decoded(record.text(1));
    return entity;
  }
  for (const Group& group : record.groups) {
    if (group.code == 3) entity.text += group.text;
  }
  entity.text = without_formatting(page.decoded(entity.text.append(record.text(1))));
  return entity;
}

/// `members` are its ATTRIB records. The block is left to the caller.
inline Entity read_insert(const Record& record, std::span<const Record> members, CodePage& page) {
  const Transform plane = plane_of(record);
  const Point turn = direction_at(record.number(50));
  const Xyz x = plane.vector({turn.x, turn.y});
  const Xyz y = plane.vector({-turn.y, turn.x});
  const auto scale = [&](int code) { return record.number(code) == 0 ? 1 : record.number(code); };
  const auto copies = [&](int code, int step) {
    return static_cast<std::size_t>(record.number(step) == 0 ? 1 : std::max(1, record.whole(code)));
  };
  Insertion insertion{
      .transform = {scale(41) * x, scale(42) * y, scale(43) * plane.z, plane(xyz_of(record, 10))},
      .columns = copies(70, 44),
      .rows = copies(71, 45),
      .column_step = record.number(44) * x,
      .row_step = record.number(45) * y};
  for (const Record& member : members)
    insertion.attributes.push_back({page.decoded(member.text(2)), page.decoded(member.text(1))});
  return {.kind = Kind::insert, .insertion = std::make_unique<Insertion>(std::move(insertion))};
}

/// `members` are the VERTEX or ATTRIB records that follow.
inline Entity read_entity(const Record& record, std::span<const Record> members, CodePage& page) {
  const std::string& type = record.type;
  if (type == "LINE") return entity_of(Corners{xyz_of(record, 10), xyz_of(record, 11)});
  if (type == "LWPOLYLINE") return read_lwpolyline(record);
  if (type == "POLYLINE") return read_polyline(record, members);
  if (type == "MLINE") return read_multiline(record);
  if (type == "ARC" || type == "CIRCLE") return entity_of(read_arc(record));
  if (type == "ELLIPSE") return entity_of(read_ellipse(record));
  if (type == "SPLINE") return entity_of(read_spline(record));
  if (type == "HATCH") return read_hatch(record);
  if (type == "POINT") return {.kind = Kind::point, .position = xyz_of(record, 10)};
  if (type == "INSERT" || type == "MINSERT") return read_insert(record, members, page);
  if (is_one_of(type, {"SOLID", "TRACE", "3DFACE"}))
    return entity_of(read_face(record), Kind::faces);
  if (is_one_of(type, {"TEXT", "MTEXT", "ATTRIB"})) return read_text(record, page);
  if (type.ends_with("DIMENSION") || type.ends_with("LEADER") ||
      is_one_of(type, {"ATTDEF", "VIEWPORT", "XLINE", "RAY", "WIPEOUT", "TOLERANCE", "ACAD_TABLE",
                       "OLE2FRAME", "OLEFRAME", "LIGHT", "RTEXT", "ARCALIGNEDTEXT", "SHAPE"}))
    return {.kind = Kind::annotation};
  return {.kind = Kind::unknown, .text = printable(type, 40)};
}

}  // namespace cordon::io::detail::dxf
