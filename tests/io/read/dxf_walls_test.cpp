#include "io/drafting.hpp"

#include <cmath>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

namespace dxf_walls {

using namespace drafting;
using io::detail::dxf::Meaning;

/// Four rooms in a row, each with a door in its front wall and a desk. Lengths are in `metre`s.
std::string offices(const std::string& walls, const std::string& doors, const std::string& desks,
                    double metre = 1) {
  const auto at = [&](double x, double y) { return metre * Point{x, y}; };
  std::string entities = box(walls, at(0, 6), at(20, 6.2));
  for (int room = 0; room < 4; ++room) {
    const double x = 5.0 * room;
    entities += box(walls, at(x, 0), at(x + 0.2, 6));
    entities += box(walls, at(x + 0.2, 0), at(x + 2, 0.2));
    entities += box(walls, at(x + 2.9, 0), at(x + 5, 0.2));
    entities += door(doors, at(x + 2, 0.2), 0.9 * metre);
    entities += box(desks, at(x + 1.5, 3), at(x + 3.3, 3.9));
  }
  return entities + box(walls, at(20, 0), at(20.2, 6.2));
}
constexpr double faces_of_offices = 40.4 + 4 * (12.4 + 4 + 4.6) + 12.8;

void check_meaning(Meaning meaning, const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    INFO(name);
    CHECK(io::detail::dxf::meaning_of(name) == meaning);
  }
}

TEST_CASE("the names of layers tell walls in many languages and standards") {
  check_meaning(Meaning::wall, {"A-WALL-FULL",
                                "I-WALL",
                                "ExtWalls2",
                                "doors$0$A-WALL",
                                "text|Walls",
                                "Drywall",
                                "Lightweight wall",
                                "Walls & Doors",
                                "Interior - Partition",
                                "Structural - Bearing",
                                "AUSSENWÄNDE",
                                "Architektur_Wand",
                                "01 Murs porteurs",
                                "CLOISONS",
                                "Muros",
                                "PAREDES",
                                "muratura",
                                "Ściany",
                                "СТЕНЫ",
                                "ΤΟΙΧΟΙ",
                                "A—墙体",
                                "外壁",
                                "벽체",
                                "binnenwanden",
                                "A-EF_25_10-M",
                                "A-G251-M",
                                "A-21--E-",
                                "A22"});
  check_meaning(Meaning::column, {"S-COLS", "Stützen", "poteaux", "PILARES", "柱"});
  check_meaning(Meaning::wall_pattern, {"A-WALL-PATT", "Wand Schraffur"});
  check_meaning(Meaning::fitting,
                {"A-DOOR", "A-GLAZ-CURT", "Curtain wall", "Wall openings", "Türen", "fenêtres",
                 "PUERTAS", "Окна", "门窗", "A-Ss_25_30", "A-31"});
  check_meaning(Meaning::other,
                {"A-WALL-IDEN", "wall-text", "Wall Dimensions", "A-WALL-DEMO", "A-WALL-D",
                 "wall cabinets", "Wall units", "Wandschrank", "Wallpaper", "S-STEM-WALL",
                 "column grid", "door tags", "walls$0$A-FURN"});
  check_meaning(Meaning::unknown, {"0", "Layer21", "L21", "21", "Outdoor", "colour", "Kontur", ""});
}

TEST_CASE("the layers named for walls are taken, and one note says so") {
  const Document plan = drawn(Sheet{offices("A-WALL", "A-DOOR", "A-FURN") + "0 TEXT 8 A-WALL 1 a"});
  CHECK(plan.is_walls);
  CHECK(total_length(plan.shape.lines) == Approx(faces_of_offices));
  CHECK(plan.shape.points.empty());
  CHECK(plan.fittings.size() == 8);
  CHECK(plan.survey.left_out.lines.size() == 4);
  CHECK(plan.remarks.warnings.empty());
  check_says(all_of(plan.remarks.notes),
             "took the walls from \"A-WALL\"; doors and windows from \"A-DOOR\"; left out "
             "\"A-FURN\" (see --where");
  REQUIRE(plan.survey.layers.size() == 3);
  CHECK(plan.survey.layers[0].count == 15);
  CHECK(plan.survey.layers[1].use == io::Survey::Use::fittings);
}

TEST_CASE("doors that are drawn on the layer of walls shut nothing") {
  const Sheet sheet{offices("WALLS", "WALLS", "DESKS") + insert("WALLS", "Window~120", {1, 6}),
                    block("Window~120", line("0", {0, 0}, {1.2, 0}))};
  for (const io::ReadOptions& options : {io::ReadOptions{}, {.where = {{"layer", "walls"}}}}) {
    const Document plan = drawn(sheet, Purpose::walls, options);
    CHECK(total_length(plan.shape.lines) == Approx(faces_of_offices));
    CHECK(plan.fittings.size() == 9);
  }
}

TEST_CASE("where no name tells, what looks like walls is taken with a warning") {
  std::string stairs;
  for (int i = 0; i < 30; ++i) stairs += line("4", {30, 0.28 * i}, {32, 0.28 * i});
  const std::string frame = box("0", {-10, -10}, {40, 20});
  const std::vector<std::string> plans{offices("1", "2", "3") + stairs + frame,
                                       offices("0", "0", "0") + frame};
  for (const std::string& entities : plans) {
    const Document plan = drawn(Sheet{entities});
    CHECK(total_length(plan.shape.lines) == Approx(faces_of_offices));
    check_says(all_of(plan.remarks.warnings), "took what looks like them");
  }
  const Document stray = drawn(Sheet{offices("1", "2", "3") + line("WALL", {0, 0}, {1, 0})});
  CHECK(total_length(stray.shape.lines) == Approx(faces_of_offices + 1));
  check_says(all_of(stray.remarks.warnings), "hold little");
}

const io::ReadOptions by_sight{.keep_lines = true, .find_floor = true};
constexpr double floor_of_offices = 4 * 4.8 * 5.8;

TEST_CASE("cubicles or a block that are named for walls are not the whole building") {
  const std::string plan = offices("1", GENERATE("2", "A-FURN"), "A-FURN");
  const std::string cubicles =
      line("cubicle~walls", {6, 1.5}, {6, 5}) + line("cubicle~walls", {6, 5}, {9, 5});
  const io::Site office = site_from("a.dxf", Sheet{plan + cubicles}.text(), by_sight);
  CHECK(area_of(office.shape) == Approx(floor_of_offices));
  check_says(all_of(office.remarks.warnings), "hold little");

  for (const auto& [name, solid] : {std::pair{"wall~oven", 0.0}, {"wall~safe", 0.75}}) {
    Sheet sheet{plan, block(name, box("0", {0, 0}, {0.5, 0.5}))};
    for (const double x : {1, 6, 11}) sheet.entities += insert("0", name, {x, 4.5});
    CHECK(area_of(site_from("a.dxf", sheet.text(), by_sight).shape) ==
          Approx(floor_of_offices - solid));
  }
}

TEST_CASE("the wall round a plot does not hide the building on it") {
  const auto [layer, doors] =
      GENERATE(table<std::string, std::string>({{"WALLS", "2"}, {"garden~wall", "A-FURN"}}));
  const Document plan =
      drawn(Sheet{offices("1", doors, "A-FURN") + box(layer, {-10, -10}, {30, 20})});
  CHECK(total_length(plan.shape.lines) == Approx(faces_of_offices + 140));
  check_says(all_of(plan.remarks.warnings), "hold little");
}

std::string warnings_on(const std::string& entities, const io::ReadOptions& options = by_sight) {
  return all_of(site_from("a.dxf", Sheet{entities}.text(), options).remarks.warnings);
}

TEST_CASE("a building without doors that is left out within a plot's wall gets a warning") {
  const double margin = GENERATE(3, 100);
  const Point low{-margin, -margin};
  const Point high{20 + margin, 6 + margin};
  const std::string plot =
      box("WALLS", low, high) + box("WALLS", low - Point{0.2, 0.2}, high + Point{0.2, 0.2});
  const std::string house =
      GENERATE(box("7", {0, 0}, {20, 6}) + box("7", {0.2, 0.2}, {19.8, 5.8}),
               box("7", {0, 0}, {20, 6}) + line("7", {9, 0}, {9, 5}), hatch("7", {0, 0}, {20, 6}));
  const std::string plan = plot + house + box("8", {2, 2}, {3.8, 2.8});
  for (const io::ReadOptions& options : {by_sight, io::ReadOptions{}}) {
    check_says(warnings_on(plan, options), "like walls on \"7\", which");
    check_says(warnings_on(plan, options), "--where layer=NAME");
  }
  io::ReadOptions picked = by_sight;
  picked.where = {{"layer", "WALLS"}};
  CHECK(warnings_on(plan, picked).empty());
}

TEST_CASE(
    "no walls are missed among desks, tiles and a grid, or where doors vouch for the others") {
  std::string hall = box("WALLS", {0, 0}, {30, 20}) + box("WALLS", {-0.3, -0.3}, {30.3, 20.3});
  for (int i = 1; i < 10; ++i) {
    hall += box("1", {3.0 * i, 3}, {3.0 * i + 2, 4});
    hall += line("2", {3.0 * i, -2}, {3.0 * i, 22});
  }
  for (int i = 1; i < 50; ++i) hall += line("3", {0.6 * i, 0}, {0.6 * i, 20});
  CHECK(warnings_on(hall + box("4", {0.1, 0.1}, {29.9, 19.9})).empty());

  hall += box("5", {5, 8}, {25, 15});
  for (int i = 1; i <= 5; ++i) {
    check_says(warnings_on(hall), "like walls on \"5\", which");
    hall += door("6", {4.0 * i, 0}, 0.9);
  }
  CHECK(warnings_on(hall).empty());
}

TEST_CASE("stairs on the layer of walls get a warning, and the leaves of a wall do not") {
  const auto with_lines = [](const std::string& layer, int count) {
    std::string plan = offices("WALLS", "2", "3");
    for (int i = 0; i < count; ++i) plan += line(layer, {0.2, 2 + 0.25 * i}, {1.4, 2 + 0.25 * i});
    return plan;
  };
  check_says(warnings_on(with_lines("WALLS", 12)),
             "stairs, as at (0.8, 2.75), count as walls with all else on \"WALLS\"");
  CHECK(warnings_on(with_lines("WALLS", 5)).empty());
  CHECK(warnings_on(with_lines("STAIRS", 12)).empty());
  CHECK(warnings_on(with_lines("WALLS", 12), {}).empty());
}

TEST_CASE("a frame round named walls on which doors hang is left out") {
  const Document plan = drawn(Sheet{offices("WALLS", "2", "3") + box("0", {-10, -10}, {30, 20})});
  CHECK(total_length(plan.shape.lines) == Approx(faces_of_offices));
}

TEST_CASE("a wing keeps its walls though its block is named for glass") {
  const Sheet sheet{insert("WALLS", "Glass~wing"),
                    block("Glass~wing", offices("0", "DOORS", "A-FURN"))};
  for (const io::ReadOptions& options : {io::ReadOptions{}, {.where = {{"layer", "walls"}}}}) {
    const Document plan = drawn(sheet, Purpose::walls, options);
    CHECK(total_length(plan.shape.lines) == Approx(faces_of_offices));
    check_says(all_of(plan.remarks.warnings), "passed over the name of the block \"Glass wing\"");
  }
}

std::string hatched_ring(Point size, double width) {
  return " 0 HATCH 91 2" + hatch_ring({0, 0}, size) +
         hatch_ring({width, width}, size - Point{width, width});
}

const std::string header_of_gdal = "9 $ACADVER 1 AC1018 9 $INSUNITS 70 1";

TEST_CASE("the polygons that GDAL saves as fills are the site, and not in inches") {
  const std::string road = line("0", {-20, -5}, {110, -5}) + line("0", {110, -5}, {110, 80});
  const std::vector<std::pair<std::string, double>> areas{
      {hatched_ring({180, 90}, 10), 5000},
      {hatched_ring({800, 500}, 10), 25'600},
      {hatched_ring({40, 30}, 2), 264},
      {hatch("0", {0, 0}, {100, 60}) + road, 6000},
      {hatch("0", {0, 0}, {30, 1.2}), 36},
      {hatch("0", {500'000, 5'000'000}, {500'800, 5'000'500}), 400'000}};
  for (const auto& [entities, area] : areas) {
    const Sheet sheet{.entities = entities, .header = header_of_gdal};
    for (const io::ReadOptions& options : {io::ReadOptions{}, by_sight}) {
      const io::Site site = site_from("a.dxf", sheet.text(), options);
      CHECK(area_of(site.shape) == Approx(area));
      CHECK(!site.unit);
    }
  }
  Sheet hut{.entities = hatched_ring({20, 10}, 0.25), .header = header_of_gdal};
  CHECK(area_of(site_from("a.dxf", hut.text(), by_sight).shape) == Approx(19.5 * 9.5));
  hut = {.entities = box("0", {0, 0}, {800, 500}), .header = header_of_gdal + " 9 $TDCREATE 40 1"};
  CHECK(site_from("a.dxf", hut.text()).unit == 0.0254);
}

TEST_CASE("hatched walls without a name give the floor within them, in any unit") {
  const auto [metre, header] = GENERATE(table<double, std::string>({{1, ""},
                                                                    {3.28, ""},
                                                                    {39.37, ""},
                                                                    {100, ""},
                                                                    {100, "9 $INSUNITS 70 6"},
                                                                    {1000, "9 $INSUNITS 70 6"}}));
  const Sheet ring{.entities = hatched_ring(metre * Point{12, 8}, 0.3 * metre), .header = header};
  const io::Site house = site_from("a.dxf", ring.text(), by_sight);
  CHECK(area_of(house.shape) == Approx(11.4 * 7.4 * metre * metre));
  check_says(all_of(house.remarks.warnings), "--wall-thickness 0");
  const auto area = [&, size = metre * metre](const io::ReadOptions& options) {
    return area_of(site_from("a.dxf", ring.text(), options).shape) / size;
  };
  CHECK(area({.wall_thickness = io::Length{0.5 * metre}}) == Approx(96));
  CHECK(area({.find_floor = true, .wall_thickness = io::Length{0}}) == Approx(96 - 11.4 * 7.4));
}

TEST_CASE("a hatched ring is the site unless walls are asked for") {
  const double width = GENERATE(0.3, 2.4);
  const io::Site site = site_from("a.dxf", Sheet{hatched_ring({40, 25}, width)}.text());
  CHECK(area_of(site.shape) == Approx(1000 - (40 - 2 * width) * (25 - 2 * width)));
  check_says(all_of(site.remarks.warnings), "give a --wall-thickness");
}

TEST_CASE("a building with doors wins over the hatched plot round it, at any size") {
  const double margin = GENERATE(2, 10, 200);
  const std::string plot =
      hatch(GENERATE("9", "LANDSCAPE"), {-margin, -margin}, {20 + margin, 6 + margin});
  const Sheet sheet{plot + offices("1", "DOORS", "A-FURN")};
  const io::Site house = site_from("a.dxf", sheet.text(), by_sight);
  CHECK(area_of(house.shape) == Approx(floor_of_offices));
  check_says(all_of(house.remarks.warnings), "if a fill is the site, give --where");
  check_says(warnings_on(sheet.entities, {}), "another site or a building");
  check_says(warnings_on(plot + box("1", {0, 0}, {20, 6}) + box("1", {0.2, 0.2}, {19.8, 5.8})),
             "another site or a building");
}

TEST_CASE("a hatched site stays the site among roads, axes, a fence or a frame") {
  const std::string lines =
      GENERATE(line("B", {-200, -10}, {200, -10}) + line("B", {-200, -16}, {200, -16}) +
                   line("B", {75, -10}, {75, 300}) + line("B", {81, -10}, {81, 300}),
               line("B", {-10, -5}, {70, -5}) + line("B", {-10, 45}, {70, 45}) +
                   line("B", {-5, -10}, {-5, 50}) + line("B", {65, -10}, {65, 50}),
               box("B", {-2, -2}, {62, 42}), box("B", {-10, -10}, {74, 50}));
  for (const io::ReadOptions& options : {io::ReadOptions{}, by_sight}) {
    const Sheet sheet{hatch("A", {0, 0}, {60, 40}) + lines};
    CHECK(area_of(site_from("a.dxf", sheet.text(), options).shape) == Approx(2400));
  }
  const Sheet lawn{hatched_ring({60, 40}, 15) + box("0", {0, 0}, {60, 40})};
  CHECK(area_of(site_from("a.dxf", lawn.text()).shape) == Approx(2100));
}

TEST_CASE("hatched zones at the ends of a hall are not its floor without a warning") {
  const Sheet sheet{box("1", {0, 0}, {30, 20}) + hatch("2", {0, 0}, {7, 20}) +
                    hatch("2", {23, 0}, {30, 20})};
  for (const io::ReadOptions& options : {io::ReadOptions{}, by_sight})
    check_says(all_of(site_from("a.dxf", sheet.text(), options).remarks.warnings),
               "another site or a building");
}

TEST_CASE("a small hatched parcel stays the site among contours, or in a frame of lines") {
  std::string lines;
  const int count = GENERATE(2, 12);
  for (int i = 0; i < count; ++i) {
    const double y = -200 + 400.0 * i / (count - 1);
    lines += line("B", {-250, y}, {250, y});
  }
  if (count == 2)
    lines += line("B", {-250, -200}, {-250, 200}) + line("B", {250, -200}, {250, 200});
  const Sheet sheet{hatch("A", {0, 0}, {60, 40}) + lines, "", GENERATE("9 $INSUNITS 70 6", "")};
  const io::Site site = site_from("a.dxf", sheet.text());
  CHECK(area_of(site.shape) == Approx(2400));
  check_says(all_of(site.remarks.warnings), "another site or a building");
}

TEST_CASE("one hatched column in a plan in millimetres is not the site") {
  const Sheet sheet{box("1", {0, 0}, {20'000, 12'000}) + hatch("1", {5000, 5000}, {5400, 5400}), "",
                    "9 $INSUNITS 70 4"};
  const io::Site site = site_from("a.dxf", sheet.text(), by_sight);
  CHECK(area_of(site.shape) > 239e6);
  CHECK(all_of(site.remarks.warnings).find("fill") == std::string::npos);
}

TEST_CASE("the columns of an open hall without a unit are not its floor without a warning") {
  std::string hall = line("1", {0, 0}, {7000, 0}) + line("1", {13'000, 0}, {20'000, 0}) +
                     line("1", {20'000, 0}, {20'000, 12'000}) +
                     line("1", {20'000, 12'000}, {0, 12'000}) + line("1", {0, 12'000}, {0, 0});
  for (const Point p : {Point{0, 0}, {19'600, 0}, {0, 11'600}, {19'600, 11'600}})
    hall += hatch("1", p, {p.x + 400, p.y + 400});
  const io::Site site = site_from("a.dxf", Sheet{hall, "", ""}.text(), by_sight);
  check_says(all_of(site.remarks.warnings), "another site or a building");
}

TEST_CASE("doors and windows on a hatched floor hide nothing") {
  const Sheet sheet{hatch("1", {0, 0}, {20, 12}) + line("1", {10, 0}, {10, 8}) +
                    door(GENERATE("DOORS", "1"), {2, 6}, 0.9) + line("GLASS", {0, 3}, {4, 3})};
  const Document plan = drawn(sheet);
  CHECK(area_of(plan.shape) == Approx(240));
  CHECK(total_length(plan.shape.lines) == Approx(8));
}

TEST_CASE("fills on which doors hang are walls") {
  const Sheet sheet{.entities = hatch("0", {0, 0}, {30, 800}) + hatch("0", {1170, 0}, {1200, 800}) +
                                hatch("0", {30, 770}, {1170, 800}) +
                                hatch("0", {30, 0}, {500, 30}) + hatch("0", {590, 0}, {1170, 30}) +
                                door("0", {500, 30}, 90),
                    .header = ""};
  CHECK(area_of(site_from("a.dxf", sheet.text(), by_sight).shape) ==
        Approx(1140 * 740).epsilon(0.01));
  CHECK(area_of(site_from("a.dxf", sheet.text()).shape) == Approx(1200 * 800).epsilon(0.01));
}

TEST_CASE("a ring road is the site, with a warning that says how to make it a wall") {
  const Sheet road{hatched_ring({180, 90}, 10)};
  const io::Site site = site_from("a.dxf", road.text(), by_sight);
  CHECK(area_of(site.shape) == Approx(5000));
  check_says(all_of(site.remarks.warnings), "--wall-thickness");
  CHECK(drawn(road, Purpose::walls, {.wall_thickness = io::Length{11}}).is_walls);
}

TEST_CASE("a field stays the site beside a sliver, a pond or tracks") {
  const auto [more, area] = GENERATE(table<std::string, double>(
      {{hatch("0", {110, 0}, {111.5, 1.5}), 6002.25},
       {box("pond", {10, 10}, {58, 44}), 6000},
       {line("0", {0, 5}, {100, 5}) + line("0", {0, 55}, {100, 55}), 6000}}));
  for (const io::ReadOptions& options : {io::ReadOptions{}, by_sight}) {
    const io::Site site =
        site_from("a.dxf", Sheet{hatch("0", {0, 0}, {100, 60}) + more}.text(), options);
    CHECK(area_of(site.shape) == Approx(area));
    check_says(all_of(site.remarks.notes), "as the site's area");
  }
}

TEST_CASE("an edge that two hatches share is a wall") {
  const Sheet rooms{hatch("0", {0, 0}, {15, 10}) + hatch("0", {15, 0}, {30, 10})};
  check_says(all_of(site_from("a.dxf", rooms.text(), by_sight).remarks.notes), "2 rooms");
  CHECK(site_from("a.dxf", rooms.text()).shape.polygons.size() == 1);
}

TEST_CASE("one block of all windows still closes the outer wall") {
  const std::string glass = line("0", {0, 0}, {30, 0}) + line("0", {3, 15}, {6, 15});
  const std::string walls = line("WALLS", {0, 0}, {0, 15}) + line("WALLS", {0, 15}, {30, 15}) +
                            line("WALLS", {30, 15}, {30, 0}) + line("WALLS", {0, 10}, {30, 10});
  const io::Site hall = site_from(
      "a.dxf", Sheet{walls + insert("0", "WINDOWS"), block("WINDOWS", glass)}.text(), by_sight);
  CHECK(area_of(hall.shape) == Approx(450));
  CHECK(hall.remarks.warnings.empty());
}

TEST_CASE("a wing that is left out gets a warning, and a terrace does not") {
  const std::string plan = offices("WALLS", "DOORS", "A-FURN") + door("DOORS", {5, 3}, 0.9) +
                           box("7", {20.2, 0}, {30, 6.2});
  CHECK(warnings_on(plan).empty());
  CHECK(warnings_on(plan + box("Balcony", {0, 6.2}, {20, 9}) +
                    box("Balcony", {0.1, 6.2}, {19.9, 8.9}))
            .empty());
  for (const std::string& more : {box("7", {20.4, 0.2}, {29.8, 6}), door("DOORS", {30, 0}, 0.9)})
    check_says(warnings_on(plan + more), "like walls on \"7\", which stand beside");
}

TEST_CASE("a hall or an annex that is left out gets a warning, though the offices have doors") {
  const std::string plan = offices("WALLS", "DOORS", "A-FURN");
  const std::string hall = box("7", {-5, -5}, {55, 35});
  const std::string annex = box("7", {23, 0}, {35, 10}) + box("7", {23.3, 0.3}, {34.7, 9.7});
  for (const std::string& more :
       {hall + box("7", {-4.7, -4.7}, {54.7, 34.7}), hall + door("DOORS", {30, -5}, 0.9),
        annex + door("DOORS", {28, 0.3}, 0.9)})
    check_says(warnings_on(plan + more), "like walls on \"7\", which stand beside or round");
  CHECK(warnings_on(plan + hall).empty());
}

TEST_CASE("a wing whose walls are short between its windows gets a warning") {
  std::string plan = offices("WALLS", "DOORS", "A-FURN");
  for (int i = 0; i < 4; ++i) {
    const double x = 20.2 + 3 * i;
    for (const double y : {0.0, 5.9}) {
      plan += box("7", {x, y}, {x + 1.8, y + 0.3});
      plan += line("WINDOWS", {x + 1.8, y + 0.15}, {x + 3, y + 0.15});
    }
  }
  check_says(warnings_on(plan), "like walls on \"7\", which stand beside");
}

TEST_CASE("a round house of short lines is missed, and round tables are not") {
  const auto ring = [](Point middle, double radius) {
    const auto at = [&](int i) {
      return middle + radius * Point{std::cos(i * std::numbers::pi / 16),
                                     std::sin(i * std::numbers::pi / 16)};
    };
    std::string lines;
    for (int i = 0; i < 32; ++i) lines += line("7", at(i), at(i + 1));
    return lines;
  };
  std::string plot = box("WALLS", {0, 0}, {40, 30});
  check_says(warnings_on(plot + ring({20, 15}, 8)), "like walls on \"7\"");
  for (const double x : {5, 12, 19, 26, 33}) plot += ring({x, 15}, 1.2);
  CHECK(warnings_on(plot).empty());
}

TEST_CASE("a bare frame does not outdo a named building, and a hall outdoes its partitions") {
  const std::string frame = box("0", {-10, -10}, {40, 30}) + box("0", {-10.5, -10.5}, {40.5, 30.5});
  const std::string layer = GENERATE("A-WALL", "GARDEN~LEVEL~WALLS");
  const std::string house = box(layer, {0, 0}, {20, 15}) + box(layer, {-0.2, -0.2}, {20.2, 15.2});
  const io::Site site = site_from("a.dxf", Sheet{frame + house}.text(), by_sight);
  CHECK(area_of(site.shape) == Approx(300));
  check_says(all_of(site.remarks.warnings), "rectangle on \"0\" as the sheet's frame");

  const std::string screens = line(layer, {0, 0}, {20, 0}) + line(layer, {0, 15}, {20, 15});
  CHECK(area_of(site_from("a.dxf", Sheet{frame + screens}.text(), by_sight).shape) == Approx(2000));
}

TEST_CASE("a cabin keeps the inches that it declares") {
  const Document cabin =
      drawn(Sheet{.entities = box("WALLS", {0, 0}, {360, 240}), .header = "9 $INSUNITS 70 1"});
  CHECK(cabin.unit == 0.0254);
  check_says(all_of(cabin.remarks.warnings), "only 9.14 m wide");
}

TEST_CASE("an obstacle's unit does not shrink a field to a table") {
  const Sheet sheds{.entities = box("0", {200, 200}, {600, 300}) + box("0", {200, 500}, {600, 600}),
                    .header = "9 $INSUNITS 70 4"};
  io::Site site = site_from("field.wkt", "POLYGON((0 0,1200 0,1200 800,0 800,0 0))");
  const Shape solid =
      io::read_shape(Scratch{}.put("sheds.dxf", sheds.text()), io::Role::obstacle, site, by_sight);
  CHECK(area_of(solid) == Approx(80'000));
  CHECK(!site.unit);
}

TEST_CASE("racks tell no unit, and their aisles stay open") {
  const auto [header, length] = GENERATE(table<std::string, int>(
      {{"", 40}, {"9 $INSUNITS 70 1", 40}, {"", 600}, {header_of_gdal, 600}}));
  Sheet racks{.header = header};
  const int count = length / 4;
  for (int i = 0; i < count; ++i) racks.entities += box("0", {2.0 + 3 * i, 3}, {3.0 + 3 * i, 17});
  const std::string end = std::to_string(length);
  io::Site site = site_from("hall.wkt", "POLYGON((0 0," + end + " 0," + end + " 20,0 20,0 0))");
  const Shape solid =
      io::read_shape(Scratch{}.put("racks.dxf", racks.text()), io::Role::obstacle, site, by_sight);
  CHECK(area_of(solid) == Approx(14 * count));
  CHECK(!site.unit);
  check_says(all_of(site.remarks.notes), "as if it were in metres");
}

TEST_CASE("the area that a keep-out's loose lines enclose takes in the lines within it") {
  Sheet pen{line("0", {0, 0}, {20, 0}) + line("0", {20, 0}, {20, 10}) +
            line("0", {20, 10}, {0, 10}) + line("0", {0, 10}, {0, 0})};
  for (const double x : {4, 16}) pen.entities += line("0", {x, 4}, {x, 6});
  io::Site site = site_from("yard.wkt", "POLYGON((-9 -9,40 -9,40 40,-9 40,-9 -9))");
  const Shape kept_out =
      io::read_shape(Scratch{}.put("pen.dxf", pen.text()), io::Role::keep_out, site);
  CHECK(area_of(kept_out) == Approx(200));
  CHECK(kept_out.lines.empty());
}

TEST_CASE("a simple drawing is taken whole") {
  const std::string room = box("0", {0, 0}, {20, 10});
  for (const std::string& more : {line("0", {5, 0}, {5, 8}), box("RACKS", {2, 2}, {4, 4})}) {
    const Document plan = drawn(Sheet{room + more});
    CHECK(total_length(plan.shape.lines) == 68);
    CHECK(plan.remarks.warnings.empty());
  }
}

TEST_CASE("a broad fill is solid if its layer calls it a column or a wall, and it is small") {
  for (const char* layer : {"COLUMN", "WALLS"}) {
    const Document plan =
        drawn(Sheet{box("WALLS", {0, 0}, {40, 30}) + hatch(layer, {5, 5}, {9, 9})});
    CHECK(area_of(plan.shape) == 16);
  }
}

TEST_CASE("a hatch is a wall's fill, and the site only if there is nothing else") {
  const std::string floor = hatch("WALLS", {0, 0}, {20, 10});
  const Document plan =
      drawn(Sheet{box("WALLS", {0, 0}, {20, 10}) + floor + hatch("WALLS", {5, 0}, {5.25, 8})});
  CHECK(area_of(plan.shape) == 2);
  check_says(all_of(plan.remarks.warnings), "1 fill too broad");
  const Document alone = drawn(Sheet{floor});
  CHECK(area_of(alone.shape) == 200);
  CHECK(!alone.is_walls);

  const Sheet field{box("FIELD", {0, 0}, {90, 60}) + hatch("SHED", {5, 5}, {15, 10})};
  CHECK(drawn(field, Purpose::shape).shape.polygons.empty());
  CHECK(area_of(drawn(field, Purpose::shape, {}, false).shape) == 50);
  CHECK(area_of(drawn(field, Purpose::walls, {}, false).shape) == 50);
}

TEST_CASE("a site without line of sight is read as walls only if the names say so") {
  const Sheet plan{offices("WALLS", "DOORS", "DESKS")};
  CHECK(drawn(plan, Purpose::shape).is_walls);
  CHECK(!drawn(plan, Purpose::shape, {.where = {{"layer", "DESKS"}}}).is_walls);
  CHECK(!drawn(plan, Purpose::shape, {}, false).is_walls);
  const Sheet yard{box("0", {0, 0}, {90, 60}) + "0 TEXT 10 500 1 north"};
  CHECK(area_of(site_from("yard.dxf", yard.text(), {.fill_closed_lines = true}).shape) == 5400);
}

TEST_CASE("a drawing's unit is the given one, a plausible declared one, or a guess") {
  const auto in = [](double metre, const std::string& header, const io::ReadOptions& options = {}) {
    return drawn(Sheet{.entities = offices("WALLS", "0", "DESKS", metre), .header = header},
                 Purpose::walls, options);
  };
  const std::string millimetres = "9 $INSUNITS 70 4";
  CHECK(in(1000, millimetres).unit == 0.001);
  check_says(all_of(in(1000, millimetres).remarks.notes), "declares its unit as mm");
  CHECK(in(100, "").unit == 0.01);
  const Document wrong = in(1 / 0.0254, millimetres);
  CHECK(wrong.unit == 0.0254);
  check_says(all_of(wrong.remarks.warnings), "doors 0.0354 m wide; it is taken to be in inches");
  const Document told = in(1, millimetres, {.unit = 0.3048});
  CHECK(told.unit == 0.3048);
  CHECK(told.remarks.warnings.empty());

  const Sheet small{.entities = box("0", {0, 0}, {400, 400}), .header = millimetres};
  CHECK(drawn(small, Purpose::walls, {}, false).unit == 0.001);
  CHECK(!drawn(small, Purpose::shape).unit);
}

TEST_CASE("a drawing that is far too small or too large for a building says so") {
  const auto site = [](double width) {
    return site_from("a.dxf", Sheet{box("WALLS", {0, 0}, {width, width})}.text(),
                     {.keep_lines = true, .find_floor = true, .unit = 0.001});
  };
  check_says(all_of(site(20).remarks.warnings), "enclose no floor");
  check_says(refusal_of([&] { return site(1e70); }), "too large");
}

}  // namespace dxf_walls
