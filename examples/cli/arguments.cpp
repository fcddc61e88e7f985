#include "combinations.hpp"
#include "request.hpp"
#include "values.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cli {
namespace {

using Text = const std::string&;

/// Adds flags under one heading of the help.
class Section {
 public:
  Section(CLI::App& app, std::string heading) : app_{app}, heading_{std::move(heading)} {}

  void flag(Text name, bool& value, Text help) {
    app_.add_flag(name, value, help)->group(heading_);
  }

  CLI::Option* once(Text name, Text type, const std::function<void(Text)>& set, Text help) {
    const auto take = [=](const CLI::results_t& texts) {
      for (Text text : texts) {
        if (text.empty()) refuse_value(name, type, text);  // as from an unset shell variable
        set(text);
      }
      return true;
    };
    return app_.add_option(name, take, help)->type_name(type)->group(heading_);
  }

  void repeated(Text name, Text type, const std::function<void(Text)>& add, Text help) {
    once(name, type, add, help)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }

  void text(Text name, Text type, std::string& value, Text help) {
    once(
        name, type, [&](Text given) { value = given; }, help);
  }

  void files(Text name, std::vector<std::string>& paths, Text help) {
    repeated(
        name, "FILE", [&](Text path) { paths.push_back(path); }, help);
  }

  void real(Text name, Text type, std::optional<double>& value, Zero zero, Text help) {
    once(
        name, type, [=, &value](Text given) { value = real_value(name, given, zero); }, help);
  }

  void length(Text name, std::optional<double>& value, Request& request, Text help) {
    const auto set = [name, &value, &request](Text given) {
      value = in_site_unit(length_value(name, given, Zero::allowed), request);
    };
    once(name, "D", set, help);
  }

  void length(Text name, std::optional<cordon::io::Length>& value, Text help) {
    once(
        name, "D", [=, &value](Text given) { value = length_value(name, given, Zero::allowed); },
        help);
  }

  void whole(Text name, std::optional<std::size_t>& value, std::size_t most, Text help) {
    once(
        name, "N", [=, &value](Text given) { value = whole_value(name, given, 1, most); }, help);
  }

  void choice(Text name, const std::vector<std::string>& choices,
              const std::function<void(Text)>& set, Text help) {
    const auto check = [=](Text given) {
      const std::string word = words::lower(given);
      if (std::ranges::count(choices, word) == 0) {
        refuse_value(name, "one of " + words::join(choices, ", "), given);
      }
      set(word);
    };
    once(name, "WORD", check, words::join(choices, ", ") + ": " + help);
  }

 private:
  CLI::App& app_;
  std::string heading_;
};

void add_question(Section add, Request& r) {
  add.choice(
      "--cover", {"perimeter", "region"}, [&](Text word) { r.cover = word; },
      "what to cover (perimeter)");
  add.once(
      "-k", "N|A..B", [&](Text text) { set_counts(r, text); },
      "Find the least radius for N sensors, or for each k from A to B");
  add.once(
      "--radius", "R",
      [&](Text text) {
        r.radius = range_value("--radius", text, r);
        r.radius_names_unit = parse_length(text).value_or(cordon::io::Length{}).in_metres;
      },
      "Find the fewest sensors of this range, or of inf; with -k, see the most");
  add.once(
      "--share", "S",
      [&](Text text) {
        r.share = share_value("--share", text);
        if (*r.share == 0 || *r.share > 1) refuse_value("--share", "above 0 and at most 1", text);
      },
      "It is enough to see this share, as 0.99 or 99%");
  add.whole("--views", r.views, 100, "Every point is seen by this many sensors");
  add.real("--budget", "C", r.budget, Zero::allowed, "See the most with new sensors of this cost");
  add.text("--audit", "FILE", r.audit, "Judge these sensors; with --share, pass or fail");
  add.flag("--inspect", r.inspect, "Solve nothing: say what was understood, and draw it with -o");
}

void add_walls(Section add, Request& r) {
  add.flag("--line-of-sight", r.line_of_sight, "The site's rings and lines block sight");
  add.files("--obstacle", r.obstacles, "These polygons and lines block sight");
  add.repeated(
      "--obstacle-where", "KEY=VALUE",
      [&](Text text) { r.obstacle_where.push_back(property_value(text)); },
      "Take only the obstacles with this property");
  add.choice(
      "--doors", {"open", "closed"}, [&](Text word) { r.reading.closed_doors = word == "closed"; },
      "inner doors of up to 1.2 m (open)");
  add.length("--opening", r.reading.opening,
             "A gap in the outer wall up to this wide is a door or a window (5.5m)");
  add.length("--wall-thickness", r.reading.wall_thickness,
             "In a drawing, narrower spaces are solid (0.55m)");
  add.length("--thinnest-wall", r.reading.thinnest_wall,
             "In an image or a PDF, just the strokes this thick are walls");
}

void add_sensors(Section add, Request& r) {
  add.once(
      "--fov", "DEG", [&](Text text) { r.fov = fov_value("--fov", text); },
      "Each sensor has a heading, and sees this full angle about it");
  add.once(
      "--footprint", "WxH",
      [&](Text text) { r.footprint = footprint_value("--footprint", text, r); },
      "Each sees a rectangle that may turn, with W along its heading");
  add.repeated(
      "--sensor", "NAME:SPEC", [&](Text text) { r.catalogue.push_back(sensor_value(text, r)); },
      "Find the cheapest mix; SPEC is range=R[,fov=DEG][,cost=C][,count=N]");
  add.flag("--as-drawn", r.as_drawn, "Installed sensors are not moved out of walls");
  add.flag("--least-size", r.least_size,
           "With -k: scale the footprint or the catalogue until it covers");
}

void add_reading(Section add, cordon::io::ReadOptions& o) {
  using cordon::io::DecimalMark;
  using cordon::io::Rows;
  add.once(
      "--crs", "CRS", [&](Text text) { o.crs = crs_value(text); },
      "planar, lonlat or EPSG:CODE: overrides what the file implies");
  add.repeated(
      "--where", "KEY=VALUE", [&](Text text) { o.where.push_back(property_value(text)); },
      "Take only the features with this property");
  add.choice(
      "--rows", {"ring", "line", "points"},
      [&](Text word) {
        o.rows = word == "ring" ? Rows::ring : word == "line" ? Rows::line : Rows::points;
      },
      "what a CSV site's rows are (ring)");
  add.once(
      "--unit", "UNIT", [&](Text text) { o.unit = unit_value(text); },
      "Of a planar site: mm, cm, m, in, ft, or a length such as 0.5m");
  add.once(
      "--scale", "S|1:N", [&](Text text) { set_scale(o, text); },
      "Metres to the pixel of an image, or the scale of a PDF's page");
  add.whole("--page", o.page, 100'000, "The page of a PDF");
  add.whole("--building", o.building, 100'000,
            "Take one of several buildings or storeys side by side");
  add.flag("--all-pieces", o.all_pieces, "Take all free space of a ROS map, not the largest piece");
  add.text("--encoding", "NAME", o.encoding, "The code page of text that is not Unicode");
  add.choice(
      "--decimal", {"point", "comma"},
      [&](Text word) { o.decimal = word == "point" ? DecimalMark::point : DecimalMark::comma; },
      "the decimal mark of CSV files");
}

void add_rules(Section add, Request& r) {
  add.flag("--inside", r.inside, "Sensors stand on the site");
  add.files("--allowed", r.allowed, "Sensors stand in these polygons, on these lines or points");
  add.files("--keep-out", r.keep_out, "Sensors stand outside these polygons");
  add.length("--clearance", r.clearance, r,
             "Keep this far from walls and keep-outs (5 m with a fence)");
  add.flag("--on-walls", r.on_walls, "Sensors are mounted on walls, at the clearance");
  add.files("--no-mount", r.no_mount, "With --on-walls: the walls in or along these take none");
  add.length("--spacing", r.spacing, r, "Sensors keep this far from each other");
  add.files("--fixed", r.fixed, "Sensors that are installed already; they count toward k");
  add.flag("--outer-only", r.outer_only, "The rims of holes need no guard");
  add.files("--skip", r.skip, "What lies here needs no guard");
  add.repeated(
      "--priority", "FILE=W", [&](Text text) { r.priorities.push_back(priority_value(text)); },
      "This zone must lie within radius / W of a sensor");
}

void add_fleet(Section add, Request& r) {
  add.text("--robots", "FILE", r.robots, "Send these robots to the centres, by the shortest trips");
  add.text("--start", "FILE", r.start, "Search from these positions, or from an earlier result");
  add.length("--max-move", r.max_move, r, "No robot's way is longer than this");
}

void add_search(Section add, Request& r) {
  constexpr std::size_t most_threads = 1024;
  constexpr std::size_t most_samples = 10'000'000;
  constexpr std::size_t finest_grid = 2000;
  constexpr auto any_seed = std::numeric_limits<std::uint64_t>::max();
  add.real("--time", "S", r.time, Zero::refused, "Search for this many seconds");
  add.real("--effort", "X", r.effort, Zero::refused, "Scale the repeatable work budget (1)");
  add.once(
      "--gap", "G", [&](Text text) { r.gap = share_value("--gap", text); },
      "Stop once proved this close to optimal, as 0.05 or 5%");
  add.whole("--threads", r.threads, most_threads, "Threads to use (all cores)");
  add.once(
      "--seed", "N", [&](Text text) { r.seed = whole_value("--seed", text, 0, any_seed); },
      "Without --time, one seed gives one answer (0)");
  add.choice(
      "--method", {"auto", "contiguous", "gonzalez", "hochbaum-shmoys", "ilp"},
      [&](Text word) { r.method = word; }, "how (auto)");
  add.whole("--samples", r.samples, most_samples, "Samples of the target, for the paper's methods");
  add.whole("--grid", r.grid, finest_grid, "Cells along a side of the grid of --method ilp");
  add.choice(
      "--solver", {"builtin", "cbc", "glpk"}, [&](Text word) { r.solver = word; },
      "the back end of --method ilp (builtin)");
}

void add_output(Section add, Request& r) {
  add.files("-o,--output", r.outputs,
            "Write .svg, .json, .geojson, .kml, .csv, .yaml, .plan or .lp");
  add.once(
      "--altitude", "M",
      [&](Text text) { r.altitude = length_value("--altitude", text, Zero::refused).value; },
      "Of a .plan, in metres above the take-off");
  add.flag("--json", r.json, "Print the result as JSON, in place of the summary");
}

constexpr const char* description =
    "Places range sensors so that they cover a site's perimeter or region.\n\n"
    "Examples:\n"
    "  The least range for 15 guards on a wall:\n"
    "    cordon castle.geojson -k 15 -o guards.svg\n"
    "  The fewest drones that see 25 m, over a roof:\n"
    "    cordon museum.geojson --cover region --radius 25 -o drones.kml\n"
    "  The fewest cameras for a floor whose walls block sight:\n"
    "    cordon plan.dxf --cover region --line-of-sight --radius 12m --fov 90 --share 0.99\n"
    "  What cordon makes of that drawing:\n"
    "    cordon plan.dxf --inspect -o plan.svg\n";

}  // namespace

bool is_model_file(const std::string& path) { return words::lower(path).ends_with(".lp"); }

std::optional<Request> parse_arguments(int argc, const char* const* argv, double unit) {
  Request request;
  request.unit = unit;
  CLI::App app{description, "cordon"};
  app.set_version_flag("--version", "cordon " CORDON_VERSION);
  app.add_option("SITE", request.site,
                 "GeoJSON, WKT, CSV, KML, GPX, .plan, .poly, .waypoints, ROS map, .shp, .gpkg, "
                 "DXF, PNG, JPEG or PDF")
      ->required()
      ->type_name("");
  add_question({app, "The question"}, request);
  add_walls({app, "Walls"}, request);
  add_sensors({app, "Cameras and mixed sensors"}, request);
  add_output({app, "Output"}, request);
  add_rules({app, "Rules (flags that take a file may be repeated)"}, request);
  add_fleet({app, "The fleet"}, request);
  add_search({app, "The search"}, request);
  add_reading({app, "Reading"}, request.reading);
  app.footer(
      "A length may name its unit, as in 8m, 30cm or 25ft. A bare number is in metres, or in the\n"
      "unit of a planar site.\n"
      "Exit status: 0 a cover, 2 bad input or usage, 3 no cover obeys the rules, or an audit "
      "fails.");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& done) {
    app.exit(done);
    return {};
  } catch (const CLI::ParseError& error) {
    throw cordon::InvalidInput{words::printable(error.what()) + "; see --help"};
  }
  if (request.inspect && app.count("--cover") == 0) {
    request.cover = "region";
    request.line_of_sight = true;
  }
  request.reading.fill_closed_lines = request.cover == "region" && !request.line_of_sight;
  request.reading.keep_lines = request.line_of_sight;
  request.reading.find_floor = request.line_of_sight;
  check_question(request);
  check_sensing(request);
  check_method(request);
  return request;
}

}  // namespace cli
