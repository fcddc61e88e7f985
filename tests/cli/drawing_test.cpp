#include "cli/program.hpp"
#include "support/plan_sheet.hpp"

#include <cmath>
#include <cstddef>
#include <sstream>
#include <string>
#include <vector>

namespace program::drawings {

/// A DXF file of lines, given in metres.
class Sheet {
 public:
  explicit Sheet(double per_metre = 1, int declared = 6) : per_metre_{per_metre} {
    text_ = "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n" + std::to_string(declared) +
            "\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n";
  }

  Sheet& line(const std::string& layer, const std::vector<Point>& points) {
    for (std::size_t i = 1; i < points.size(); ++i) {
      text_.append("0\nLINE\n8\n").append(layer) += '\n';
      add("10", points[i - 1].x).add("20", points[i - 1].y);
      add("11", points[i].x).add("21", points[i].y);
    }
    return *this;
  }

  /// Two rooms of 10 by 10 m with a door between them, and an entrance.
  Sheet& house(double x) {
    line("WALLS", {{x + 2, 0}, {x, 0}, {x, 10}, {x + 20, 10}, {x + 20, 0}, {x + 4, 0}});
    return line("WALLS", {{x + 10, 0}, {x + 10, 4}}).line("WALLS", {{x + 10, 5}, {x + 10, 10}});
  }

  [[nodiscard]] std::string text() const { return text_ + "0\nENDSEC\n0\nEOF\n"; }

 private:
  Sheet& add(const char* code, double metres) {
    text_.append(code).append("\n").append(std::to_string(metres * per_metre_)) += '\n';
    return *this;
  }

  double per_metre_;
  std::string text_;
};

const std::string by_sight = " --cover region --line-of-sight --radius inf --effort 0.1";

TEST_CASE("a drawing gives the floor within its wall layers") {
  const Desk desk;
  desk.put("plan.dxf", Sheet{}.house(0).line("GRID", {{-5, 8}, {25, 8}}).text());
  const json open = desk.result("plan.dxf" + by_sight);
  CHECK(open["area"].get<double>() == Approx(200));
  CHECK(open["k"] == 1);
  CHECK(desk.result("plan.dxf --doors closed" + by_sight)["k"] == 2);
  CHECK(desk.result("plan.dxf --where 'layer=*'" + by_sight)["k"] >= 3);
  CHECK(desk.run("plan.dxf" + by_sight).says("see --opening"));

  const Outcome too_narrow = desk.run("plan.dxf --opening 50cm" + by_sight);
  CHECK(too_narrow.status == 2);
  CHECK(too_narrow.says("enclose no floor"));

  // Without walls, the site is the outline, and a disc about its middle covers that.
  CHECK(desk.result("plan.dxf -k 1")["radius"].get<double>() == Approx(std::hypot(10, 5)));
}

TEST_CASE("the options that a drawing's notes advise go with the same command") {
  const Desk desk;
  desk.put("plan.dxf", Sheet{}.house(0).text());
  const Outcome outcome = desk.run("plan.dxf -k 1 --wall-thickness 0.5m");
  CHECK(outcome.status == 0);
  CHECK(outcome.says("(see --opening)"));
  CHECK(desk.run("square.wkt -k 1 --wall-thickness 0.5m").status == 2);
}

TEST_CASE("a length may name its unit") {
  const Desk desk;
  desk.put("plan.dxf", Sheet{1000, 4}.house(0).text());
  const std::string flags = " --cover region --effort 0.1 --radius ";
  CHECK(desk.result("plan.dxf" + flags + "12m")["range"] == 12000);
  CHECK(desk.result("plan.dxf" + flags + "'40 ft'")["range"].get<double>() == Approx(12192));
  CHECK(desk.result("plan.dxf" + flags + "12000")["range"] == 12000);
  CHECK(desk.result("square.wkt --unit cm" + flags + "0.8m")["range"].get<double>() == Approx(80));
  CHECK(desk.run("square.wkt" + flags + "80m").says("taken to be the metre"));
  CHECK(desk.run("plan.dxf --inspect --radius 8").says("write 8m"));
  CHECK(desk.run("plan.dxf --inspect --radius 8 --clearance 0.2m").says("write 8m"));
  CHECK_FALSE(desk.run("plan.dxf --inspect --radius 0.2m").says("warning"));
  CHECK(desk.result("plan.dxf --cover region --effort 0.1 --footprint 21x11m")["k"] == 1);
  for (const char* bad : {"8parsec", "m", "-8m", "8mm2"})
    CHECK(desk.run(std::string{"square.wkt --radius="}.append(bad)).status == 2);
}

TEST_CASE("a pixel's size may name its unit, and an image's flags are not lost in silence") {
  const Desk desk;
  const cordon::GreyImage house = plan_sheet::house(0.05).image;
  desk.put("plan.pgm",
           "P5\n320 280\n255\n" + std::string{house.pixels.begin(), house.pixels.end()});
  CHECK(desk.run("plan.pgm --inspect --scale 5cm").says("the sheet is 16 by 14 m"));
  for (const std::string bad : {"0cm", "cm", "1cm:100"})
    CHECK(desk.run("plan.pgm --inspect --scale " + bad).says("--scale must be"));
  for (const std::string flag : {"--scale", "--page", "--thinnest-wall"})
    CHECK(desk.run(std::string{"square.wkt -k 1 "}.append(flag) + " 1").says(flag + " is ignored"));
  for (const std::string inputs : {"plan.pgm", "square.wkt --line-of-sight --obstacle plan.pgm"}) {
    const Outcome outcome = desk.run(inputs + " --inspect --scale 0.05");
    CHECK(outcome.status == 0);
    CHECK_FALSE(outcome.says("is ignored"));
  }
}

TEST_CASE("storeys side by side are named, and one can be chosen") {
  const Desk desk;
  Sheet sheet;
  sheet.house(0).line("WALLS", {{30, 0}, {36, 0}, {36, 5}, {30, 5}, {30, 0}});
  desk.put("plan.dxf", sheet.text());
  CHECK(desk.run("plan.dxf" + by_sight).says("1 (20 by 10 m), 2 (6 by 5 m)"));
  CHECK(desk.result("plan.dxf --building 2" + by_sight)["area"].get<double>() == Approx(30));
  CHECK(desk.run("plan.dxf --building 3" + by_sight).says("there is no building 3"));
  desk.put("path.wkt", "LINESTRING(0 0,9 0,9 9)");
  CHECK(desk.run("path.wkt -k 1 --building 2").says("--building is ignored"));
}

TEST_CASE("--inspect says and draws what was understood") {
  const Desk desk;
  desk.put("plan.dxf", Sheet{}.house(0).line("<desks>", {{1, 1}, {3, 1}, {3, 2}}).text());
  const Outcome outcome = desk.run("plan.dxf --inspect -o plan.svg");
  REQUIRE(outcome.status == 0);
  for (const char* part : {"unit      m\n", "area      200 m", "rooms     2\n",
                           "taken           7        WALLS", "left out        2        <desks>"})
    CHECK(outcome.out.find(part) != std::string::npos);
  for (const char* part : {">floor<", ">wall<", ">closed opening<", ">left out<"})
    CHECK(desk.get("plan.svg").find(part) != std::string::npos);
  CHECK(desk.run("plan.dxf --inspect -o plan.csv").status == 2);
  CHECK(desk.run("plan.dxf --inspect --opening 0 -o plan.svg").status == 0);
}

TEST_CASE("a small part of a large drawing gets a warning") {
  const Desk desk;
  Sheet sheet;
  sheet.line("WALLS", {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}});
  for (int i = 1; i < 40; ++i) sheet.line("PEN 3", {{2.0 * i, 10}, {2.0 * i, 50}});
  desk.put("plan.dxf", sheet.text());
  CHECK(desk.run("plan.dxf --where layer=WALLS" + by_sight).says("a small part of the drawing"));
}

TEST_CASE("a drawing's walls are solid as obstacles, and reach the site's own") {
  const Desk desk;
  desk.put("wall.dxf", Sheet{}
                           .line("WALLS", {{50, 0.01}, {50, 99.99}})
                           .line("WALLS", {{50.3, 0.01}, {50.3, 99.99}})
                           .line("GRID", {{0, 50}, {100, 50}})
                           .text());
  const json result = desk.result("square.wkt --obstacle wall.dxf --where layer=walls" + by_sight);
  CHECK(result["k"] == 2);
  CHECK(result["area"].get<double>() == Approx(9970).margin(0.1));
}

TEST_CASE("closed outlines among obstacles are solid, unless they hold the site") {
  const Desk desk;
  desk.put("machine.dxf",
           Sheet{}.line("0", {{10, 10}, {17, 10}, {17, 16}, {10, 16}, {10, 10}}).text());
  desk.put("hall.dxf", Sheet{}.line("0", {{0, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 0}}).text());
  const auto area = [&](const std::string& flags) {
    return desk.result("square.wkt --obstacle " + flags + by_sight)["area"].get<double>();
  };
  CHECK(area("machine.dxf") == Approx(10'000 - 42));
  CHECK(area("machine.dxf --wall-thickness 0") == Approx(10'000));
  CHECK(area("hall.dxf") == Approx(10'000));
}

TEST_CASE("the narrow passages of a small maze are floor") {
  const Desk desk;
  desk.put("maze.wkt", "MULTILINESTRING((0 0,4 0,4 3,0 3,0 0),(0 0.5,3.5 0.5),(0.5 1,4 1))");
  CHECK(desk.result("maze.wkt" + by_sight)["area"].get<double>() == Approx(12));
  CHECK(desk.run("maze.wkt --inspect").says("area      12 m"));
  desk.put("coil.wkt", "MULTILINESTRING((0 0,9 0,9 1.5,0 1.5,0 0),(0 0.5,8.5 0.5),(0.5 1,9 1))");
  CHECK(desk.result("coil.wkt --wall-thickness 0.3" + by_sight)["area"].get<double>() ==
        Approx(13.5));
}

TEST_CASE("bare lines that lack a whole side have their hull as the floor") {
  const Desk desk;
  desk.put("bay.wkt", "MULTILINESTRING((0 0,0 30,60 30,60 0),(20 30,20 10))");
  CHECK(desk.result("bay.wkt" + by_sight)["area"].get<double>() == Approx(1800));
  CHECK_THAT(desk.get(".err"), Catch::Contains("convex hull"));
  CHECK(desk.run("bay.wkt --opening 2" + by_sight).status == 2);
}

TEST_CASE("a floor that needs a wider opening than usual gets a warning") {
  const Desk desk;
  desk.put("hall.wkt", "LINESTRING(10 0,0 0,0 20,30 20,30 0,20 0)");
  const Outcome guessed = desk.run("hall.wkt --inspect");
  CHECK((guessed.says("600") && guessed.says("very wide gaps")));
  CHECK_FALSE(desk.run("hall.wkt --inspect --opening 11m").says("very wide gaps"));
}

TEST_CASE("a frame on the walls' layer gets a warning") {
  const Desk desk;
  Sheet sheet;
  for (const double d : {0.0, 0.3})
    sheet.line("WALLS", {{d, d}, {20 - d, d}, {20 - d, 10 - d}, {d, 10 - d}, {d, d}});
  desk.put("bare.dxf", sheet.text());
  desk.put("framed.dxf",
           sheet.line("WALLS", {{-9, -9}, {30, -9}, {30, 20}, {-9, 20}, {-9, -9}}).text());
  CHECK_FALSE(desk.run("bare.dxf --inspect").says("warning"));
  CHECK(desk.run("framed.dxf --inspect").says("the sheet's frame"));
}

TEST_CASE("loose lines around a keep-out make an area, but a grid of roads does not") {
  const Desk desk;
  desk.put("pond.wkt",
           "MULTILINESTRING((30 30,70 30),(70 30.1,70 70),(70.5 70,30 70),(30 70,30 30))");
  const double off_middle = std::hypot(50, 70);
  CHECK(desk.result("square.wkt -k 1 --keep-out pond.wkt")["radius"].get<double>() ==
        Approx(off_middle).epsilon(0.001));
  desk.put("roads.wkt", "MULTILINESTRING((0 30,100 30),(0 70,100 70),(30 0,30 100),(70 0,70 100))");
  CHECK(desk.result("square.wkt -k 1 --keep-out roads.wkt --clearance 2")["radius"].get<double>() ==
        Approx(std::hypot(50, 50)));
}

TEST_CASE("keep-out lines that cross too often for a drawing stay lines") {
  const Desk desk;
  std::ostringstream grid;
  grid << "MULTILINESTRING((200 0,201 0)";
  for (int i = 1; i <= 460; ++i)
    grid << ",(200 " << i << ",700 " << i << "),(" << 200 + i << " 0," << 200 + i << " 500)";
  desk.put("roads.wkt", grid.str() + ")");
  const Outcome outcome = desk.run("square.wkt --inspect --keep-out roads.wkt");
  CHECK(outcome.status == 0);
  CHECK(outcome.says("read 921 lines"));
}

}  // namespace program::drawings
