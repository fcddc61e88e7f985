// The bindings of <cordon/floor.hpp> and of the DXF reader. Polygons and lines travel as shapes.

#include "values.hpp"

#include <cordon/floor.hpp>
#include <cordon/io/detail/read/dxf.hpp>
#include <cordon/io/detail/read/floor_remarks.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace binding {
namespace {

using Length = std::optional<double>;
using Options = std::tuple<Length, Length, Length, bool>;

FloorOptions floor_options(const Options& given) {
  const auto& [unit, opening, wall_thickness, closed_doors] = given;
  return {unit, opening, wall_thickness, closed_doors};
}

/// In the order of the members of Python's `Floor`.
auto parts_of(const Floor& floor) {
  return std::tuple{
      floor.site,       floor.obstacles, Shape{floor.buildings}, Shape{.lines = floor.closures},
      floor.area,       floor.rooms,     floor.outdoor_share,    floor.open_area,
      floor.shaft_area, floor.unit,      floor.opening,          floor.wall_thickness};
}

auto floor_in(Shape walls, Shape fittings, const Options& given, bool is_building) {
  const WallDrawing drawing{std::move(walls), io::detail::lines_and_rings(fittings)};
  const Floor floor = (is_building ? find_floor : find_obstacles)(drawing, floor_options(given));
  io::Remarks remarks;
  if (is_building && floor.area > 0)
    io::detail::warn_of_floor(floor, floor_options(given).opening.has_value(), remarks);
  return std::pair{parts_of(floor), remarks.warnings};
}

auto joined_rooms(std::vector<Shape> rooms, Shape open_areas, Shape walls, Shape doors,
                  Length tolerance, const Options& given) {
  IndoorMap map{.open_areas = std::move(open_areas.polygons),
                .solids = std::move(walls.polygons),
                .walls = std::move(walls.lines),
                .openings = std::move(doors.lines),
                .tolerance = tolerance};
  for (Shape& room : rooms) map.rooms.push_back(std::move(room.polygons));
  for (const Point door : doors.points) map.doors.push_back({door});
  return parts_of(join_rooms(map, floor_options(given)));
}

auto traced_walls(const py::array_t<std::uint8_t, py::array::c_style>& pixels, double pixel_size,
                  Length thinnest_wall) {
  const GreyImage image{static_cast<std::size_t>(pixels.shape(1)),
                        static_cast<std::size_t>(pixels.shape(0)),
                        {pixels.data(), pixels.data() + pixels.size()}};
  const py::gil_scoped_release no_gil;
  TracedWalls traced = trace_walls(image, pixel_size, {thinnest_wall});
  const bool is_sure = traced.style == WallStyle::solid && !traced.is_crowded;
  return std::tuple{std::move(traced.walls), Shape{.lines = std::move(traced.fittings)}, is_sure,
                    !traced.stray_line.empty()};
}

auto walls_in_dxf(std::string bytes, const std::vector<std::string>& layers, Length unit,
                  std::string encoding) {
  io::detail::Document document{
      {.encoding = std::move(encoding), .find_floor = true, .unit = unit}};
  for (const std::string& layer : layers) document.options.where.push_back({"layer", layer});
  document.purpose = io::detail::Purpose::walls;
  io::detail::read_dxf(std::move(bytes), document);
  document.check_selection();
  if (!document.is_walls || document.shape.empty()) throw InvalidInput{document.why_empty};
  return std::tuple{std::move(document.shape), Shape{.lines = std::move(document.fittings)},
                    document.unit, document.remarks.notes, document.remarks.warnings};
}

}  // namespace

void bind_floors(py::module_& m) {
  using NoGil = py::call_guard<py::gil_scoped_release>;
  m.def("find_floor", &floor_in, NoGil{});
  m.def("join_rooms", &joined_rooms, NoGil{});
  m.def("trace_walls", &traced_walls);
  m.def("read_dxf", &walls_in_dxf, NoGil{});
}

}  // namespace binding
