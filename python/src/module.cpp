// cordon._core: the library's functions on arrays and dictionaries. The package gives them types.

#include "labels.hpp"
#include "projection.hpp"
#include "searching.hpp"
#include "snapping.hpp"
#include "values.hpp"

#include <cordon/version.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace binding {
namespace {

using NoGil = py::call_guard<py::gil_scoped_release>;
using Catalogue = std::vector<py::dict>;

/// The members of a ROS occupancy grid that `free_space` reads.
struct Grid {
  struct Vector {
    double x = 0, y = 0, z = 0, w = 0;
  };
  struct {
    std::size_t width, height;
    double resolution;
    struct {
      Vector position, orientation;
    } origin;
  } info;
  std::span<const std::int16_t> data;
};

/// Python's threads may share one, so they take turns.
struct SharedReplanner {
  explicit SharedReplanner(const Target<>& target) : replanner{target} {}
  Replanner<> replanner;
  std::mutex mutex;
};

void raise_in_python(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param):
                                                   // pybind11's signature
  const auto raise = [](const char* name, const auto&... arguments) {
    const py::object type = py::module_::import("cordon.errors").attr(name);
    PyErr_SetObject(type.ptr(), type(arguments...).ptr());
  };
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InvalidInput& error) {
    raise("InvalidInput", error.what());
  } catch (const NoRoute& error) {
    raise("NoRoute", error.what(), py::none{}, error.robot(), error.proved());
  } catch (const NoCover& error) {
    const auto& why = error.out_of_reach();
    raise("NoCover", error.what(),
          why ? py::object{py::make_tuple(py::make_tuple(why->point.x, why->point.y), why->radius)}
              : py::none{},
          error.proved(), error.share_bound());
  }
}

void bind_targets(py::module_& m) {
  py::class_<Target<>>{m, "Target"}
      .def(py::init([](const Shape& site, bool is_region, const py::dict& given) {
        const Rules rules = rules_of(given);
        const py::gil_scoped_release no_gil;
        return is_region ? region(site, rules) : perimeter(site, rules);
      }))
      .def("outline", &Target<>::outline)
      .def("area", &Target<>::area)
      .def("snap_to_outline", &snap_to_outline)
      .def("allows", &allows_within)
      .def("on_site", &on_site_within);
  m.def("free_space",
        [](const py::array_t<std::int16_t, py::array::c_style>& cells, double resolution, double x,
           double y, double yaw, int free_below, bool all_pieces) {
          const Grid grid{{static_cast<std::size_t>(cells.shape(1)),
                           static_cast<std::size_t>(cells.shape(0)),
                           resolution,
                           {{x, y}, {0, 0, std::sin(yaw / 2), std::cos(yaw / 2)}}},
                          {cells.data(), static_cast<std::size_t>(cells.size())}};
          const py::gil_scoped_release no_gil;
          return free_space(grid, {free_below, all_pieces});
        });
  m.def(
      "floor_plan",
      [](const std::vector<Points>& lines, std::optional<double> thickness) {
        FloorPlan plan = floor_plan(lines, thickness);
        return std::tuple{std::move(plan.site), plan.solids, plan.wall_thickness, plan.is_open};
      },
      NoGil{});
  py::class_<Projection>{m, "Projection"}
      .def(py::init<const Shape&, const std::vector<double>&>())
      .def("shape_to_plane", &Projection::shape_to_plane)
      .def("to_plane", &Projection::to_plane)
      .def("to_degrees", &Projection::to_degrees)
      .def("add_rim", &Projection::add_rim)
      .def("with_joints", &Projection::with_joints)
      .def("held", &Projection::held)
      .def_static("joined",
                  [](Shape drawn, bool in_degrees) {
                    io::detail::join_parts(drawn, in_degrees);
                    return drawn;
                  })
      .def("heading_in_plane",
           [](const Projection& self, double heading, double x, double y) {
             return io::detail::heading_in_plane(heading, {x, y}, self.frame());
           })
      .def("heading_from_east",
           [](const Projection& self, double heading, double x, double y) {
             return io::detail::heading_from_east(heading, {x, y}, self.frame());
           })
      .def("stretch",
           [](const Projection& self, double range) { return self.error(range).stretch(); })
      .def("range_in_plane",
           [](const Projection& self, double range) { return self.error(0).range_in_plane(range); })
      .def("range_margin", [](const Projection& self,
                              double range) { return self.error(range).range_margin(range); })
      .def("round_safely", [](const Projection& self, double radius, double lower_bound) {
        Cover<> cover{.radius = radius, .lower_bound = lower_bound};
        self.error(radius).round_safely(cover);
        return std::pair{cover.radius, cover.lower_bound};
      });
}

/// For the searches that take a target, a count or a radius, and options.
template <std::copyable Size, Stoppable Options, std::movable Answer>
void bind_search(py::module_& m, const char* name,
                 Answer (*search)(const Target<>&, Size, const Options&)) {
  m.def(name, [search](const Target<>& target, Size size, const py::dict& given) {
    return search_with<Options>(
        given, [&](const Options& options) { return search(target, size, options); });
  });
}

void bind_discs(py::module_& m) {
  bind_search(m, "min_radius", &min_radius<Point>);
  bind_search(m, "min_count", &min_count<Point>);
  bind_search(m, "contiguous_cover", &contiguous_cover<Point>);
  bind_search(m, "contiguous_count", &contiguous_count<Point>);
  bind_search(m, "gonzalez_cover", &gonzalez_cover<Point>);
  bind_search(m, "gonzalez_count", &gonzalez_count<Point>);
  bind_search(m, "hochbaum_shmoys_cover", &hochbaum_shmoys_cover<Point>);
  bind_search(
      m, "grid_cover", +[](const Target<>& target, std::size_t k, const GridOptions& options) {
        return grid_cover(target, k, options);
      });
  m.def("min_radii",
        [](const Target<>& target, std::size_t first, std::size_t last, const py::dict& given) {
          return search_with<SearchOptions>(given, [&](const SearchOptions& options) {
            return min_radii(target, first, last, options);
          });
        });
  py::class_<SharedReplanner>{m, "Replanner"}
      .def(py::init<const Target<>&>())
      .def("min_radius", [](SharedReplanner& self, std::size_t k, const py::dict& given) {
        return search_with<SearchOptions>(given, [&](const SearchOptions& options) {
          const std::lock_guard lock{self.mutex};
          return self.replanner.min_radius(k, options);
        });
      });
  m.def("contiguous_feasible", &contiguous_feasible<Point>, NoGil{});
  m.def("grid_model", [](const Target<>& target, double radius, const py::dict& given) {
    const GridModel grid = grid_model(target, radius, options_of<GridOptions>(given));
    std::vector<std::vector<std::uint32_t>> sets;
    for (std::size_t i = 0; i < grid.model.set_count(); ++i)
      sets.emplace_back(grid.model.set(i).begin(), grid.model.set(i).end());
    return std::tuple{sets, grid.candidates, grid.samples};
  });
}

void bind_measures(py::module_& m) {
  m.def(
      "covering_radius",
      [](const Target<>& target, const Points& centers) {
        const Coverage coverage = covering_radius(target, centers);
        return std::pair{coverage.radius, Points{coverage.farthest}};
      },
      NoGil{});
  m.def("uncovered_share", &uncovered_share<Point, Points>, NoGil{});
  m.def(
      "proves_bound",
      [](const Target<>& target, std::size_t k, double bound, const Certificate& given) {
        return proves_bound(target, k, bound, certificate_of(given));
      },
      NoGil{});
  m.def(
      "sample",
      [](const Target<>& target, bool in_cells, std::size_t count) {
        Samples samples = in_cells ? sample_region(target, count) : sample_perimeter(target, count);
        return std::tuple{std::move(samples.points), std::move(samples.weights), samples.error};
      },
      NoGil{});
  m.def(
      "enclosing_disc",
      [](const Points& points) {
        const Disc disc = enclosing_disc(points);
        return std::tuple{disc.center.x, disc.center.y, disc.radius};
      },
      NoGil{});
  m.def("assign_robots", [](const Points& robots, const Points& positions) {
    return fields_of([&] {
      const py::gil_scoped_release no_gil;
      return assign_robots(robots, positions);
    }());
  });
  m.def("route_robots",
        [](const Points& robots, const Points& positions, const std::vector<Shape>& fences,
           const Shape& obstacles, double clearance, const py::dict& given) {
          return search_with<RouteOptions>(given, [&](const RouteOptions& options) {
            return route_robots(robots, positions, {fences, obstacles, clearance}, options);
          });
        });
}

/// For a planner's questions, which take some counts or a budget, and options.
template <std::copyable... Sizes>
auto asking(auto question) {
  return [question](Planner& self, Sizes... sizes, const py::dict& given) {
    return search_with<SearchOptions>(
        given, [&](const SearchOptions& options) { return (self.*question)(sizes..., options); });
  };
}

/// The package makes threads take turns, since a start and its question are two calls.
void bind_planner(py::module_& m) {
  py::class_<Planner>{m, "Planner"}
      .def(py::init([](const Target<>& target, const Catalogue& kinds, const py::dict& wanted) {
        const std::vector<Sensor> catalogue = catalogue_of(kinds);
        const Goal goal = goal_of(wanted);
        const py::gil_scoped_release no_gil;
        return Planner{target, catalogue, goal};
      }))
      .def("place", asking<>(&Planner::place))
      .def("max_coverage", asking<std::size_t>(&Planner::max_coverage))
      .def("min_range", asking<std::size_t>(&Planner::min_range))
      .def("max_coverage_within", asking<double>(&Planner::max_coverage_within))
      .def("max_coverages", asking<std::size_t, std::size_t>(&Planner::max_coverages))
      .def("min_ranges", asking<std::size_t, std::size_t>(&Planner::min_ranges))
      .def(
          "audit",
          [](const Planner& self, const Poses& poses) {
            return findings_of(self.audit(poses_of(poses)));
          },
          NoGil{})
      .def("set_start", [](Planner& self, const Poses& poses) { self.set_start(poses_of(poses)); })
      .def("set_obstacles", &Planner::set_obstacles, NoGil{});
}

void bind_sensing(py::module_& m) {
  m.def("audit",
        [](const Target<>& target, const Catalogue& kinds, const Poses& poses, std::size_t views) {
          const std::vector<Sensor> catalogue = catalogue_of(kinds);
          const py::gil_scoped_release no_gil;
          return findings_of(audit(target, catalogue, poses_of(poses), views));
        });
  m.def("needed_range", [](const Target<>& target, const py::dict& kind, const Poses& poses,
                           const py::dict& wanted) {
    const Sensor sensor = catalogue_of({kind})[0];
    const Goal goal = goal_of(wanted);
    const py::gil_scoped_release no_gil;
    return needed_range(target, sensor, poses_of(poses), goal);
  });
  m.def("proves_too_few", [](const Target<>& target, const py::dict& kind, std::size_t k,
                             const Certificate& given, const py::dict& wanted) {
    const Sensor sensor = catalogue_of({kind})[0];
    const Goal goal = goal_of(wanted);
    const py::gil_scoped_release no_gil;
    return proves_too_few(target, sensor, k, certificate_of(given), goal);
  });
  py::class_<Visibility>{m, "Visibility"}
      .def(py::init<const Target<>&>(), NoGil{})
      .def("seen_from", [](const Visibility& self, const Poses& pose, const py::dict& kind) {
        const auto ring = self.seen_from(poses_of(pose).at(0), catalogue_of({kind})[0]).outer();
        return Points{ring.begin(), ring.end()};
      });
}

void bind_installed(py::module_& m) {
  m.def("label_in", &label_in);
  m.def("move_out_of_walls", [](const Target<>& target, const Catalogue& kinds, const Poses& poses,
                                const py::dict& given) {
    const std::vector<Sensor> catalogue = catalogue_of(kinds);
    WallOptions options;
    take(given, "depth", options.depth);
    take(given, "unit", options.unit);
    take(given, "on_walls", options.on_walls);
    take(given, "no_mount", options.no_mount);
    const py::gil_scoped_release no_gil;
    std::tuple<Points, std::vector<double>, std::vector<std::string>> found;
    auto& [positions, moves, faults] = found;
    for (const CheckedPose& one : move_out_of_walls(target, catalogue, poses_of(poses), options)) {
      positions.push_back(one.pose.position);
      moves.push_back(one.moved);
      faults.emplace_back(name_of(one.fault));
    }
    return found;
  });
}

/// pybind11 before 2.12 misreads the arrays of NumPy 2, and does not notice.
void check_numpy() {
  if constexpr (PYBIND11_VERSION_MAJOR == 2 && PYBIND11_VERSION_MINOR < 12) {
    if (py::module_::import("numpy").attr("__version__").cast<std::string>().starts_with("1."))
      return;
    throw py::import_error{"for NumPy 2, cordon must be built with pybind11 2.12 or later"};
  }
}

}  // namespace

void bind_floors(py::module_& m);

}  // namespace binding

PYBIND11_MODULE(_core, m) {
  binding::check_numpy();
  m.attr("version") =
      py::str{"{}.{}.{}"}.format(CORDON_VERSION_MAJOR, CORDON_VERSION_MINOR, CORDON_VERSION_PATCH);
  py::register_exception_translator(binding::raise_in_python);
  binding::bind_targets(m);
  binding::bind_discs(m);
  binding::bind_measures(m);
  binding::bind_planner(m);
  binding::bind_sensing(m);
  binding::bind_installed(m);
  binding::bind_floors(m);
}
