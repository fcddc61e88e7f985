#include "cli/program.hpp"

#include <cmath>
#include <sstream>
#include <string>

namespace program {
namespace {

/// Closed rooms with 50, 30 and 20% of the square.
const std::string three_rooms =
    "square.wkt --cover region --line-of-sight --obstacle partitions.wkt ";

class RoomsDesk : public Desk {
 public:
  RoomsDesk() { put("partitions.wkt", "MULTILINESTRING((50 0,50 100),(80 0,80 100))"); }
};

TEST_CASE("a flag that asks for nothing changes no answer") {
  const Desk desk;
  const std::string request = "square.wkt --cover region -k 7" + briefly;
  const json plain = desk.result(request);
  for (const std::string flag : {" --views 1", " --share 1", " --spacing 0", " --fov 360"}) {
    INFO(flag);
    const json same = desk.result(request + flag);
    CHECK(same["centers"] == plain["centers"]);
    CHECK(radius_of(same) == Approx(radius_of(plain)).epsilon(1e-8));
    CHECK(same["lower_bound"].get<double>() == Approx(plain["lower_bound"].get<double>()));
  }
}

TEST_CASE("among walls, a range of k gives the share or the range for each") {
  const RoomsDesk desk;
  const Outcome shares = desk.run(three_rooms + "--radius inf -k 1..3 -o t.csv -o t.svg" + briefly);
  CHECK(shares.status == 0);
  CHECK((shares.says(" 50%") && shares.says(" 80%") && shares.says(" 100%")));
  CHECK(desk.get("t.csv").starts_with("k,uncovered_share\n1,0."));
  CHECK(desk.get("t.svg").find("from 50% with 1 sensor to 100% with 3") != std::string::npos);

  const json ranges = desk.result(three_rooms + "-k 2..4 --effort 0.1")["covers"];
  REQUIRE(ranges.size() == 2);
  CHECK(ranges[0]["k"] == 3);
  CHECK(radius_of(ranges[0]) == Approx(std::hypot(25, 50)).epsilon(0.01));
  CHECK(desk.run(three_rooms + "-k 2..3" + briefly).says("for fewer than 3 sensors"));
  CHECK(desk.run(three_rooms + "-k 1..2" + briefly).status == 3);
}

TEST_CASE("a budget is for new sensors, and installed ones are shown apart") {
  const RoomsDesk desk;
  desk.put("old.csv", "x,y\n90,50\n");
  const std::string request = three_rooms + "--sensor dome:range=inf,cost=40 --fixed old.csv";
  const json bought = desk.result(request + " --budget 79" + briefly);
  CHECK(bought["uncovered_share"].get<double>() == Approx(0.3));
  CHECK((bought["cost"] == 80 && bought["fixed_cost"] == 40 && bought["budget"] == 79));
  CHECK(desk.run(request + " --budget 79" + briefly)
            .says("40 for new sensors, of a budget of 79, and 40 installed"));
  CHECK(desk.run(request + briefly).says("80 for new sensors, and 40 installed"));
  for (const std::string flags : {" --budget 9 -k 2", " --budget 9 --share 0.5", " --budget -1"})
    CHECK(desk.run(request + flags).status == 2);
}

TEST_CASE("an audit with a share passes or fails, and still delivers") {
  const RoomsDesk desk;
  desk.put("two.csv", "name,x,y\nlobby,0,50\nhall,65,50\n");
  const std::string request = three_rooms + "--radius inf --audit two.csv ";
  CHECK(desk.run(request).status == 0);
  CHECK(desk.run(request + "--share 0.8").status == 0);
  const Outcome failed = desk.run(request + "--share 81% -o audit.json");
  CHECK(failed.status == 3);
  CHECK(failed.says("20% of the region is uncovered, and 81% must be seen"));
  CHECK(json::parse(desk.get("audit.json"))["uncovered_share"].get<double>() == Approx(0.2));

  CHECK_FALSE(desk.run(three_rooms + "--audit two.csv --share 0.5").says("passed"));

  const Outcome mounted = desk.run(request + "--on-walls");
  CHECK(mounted.status == 0);
  CHECK(mounted.says("on no wall that takes a sensor: "));
  CHECK(mounted.err.find("hall") != std::string::npos);
  CHECK(mounted.err.find("lobby") == std::string::npos);
}

TEST_CASE("a note says when sensors share one spot") {
  const Desk desk;
  desk.put("masts.wkt", "MULTIPOINT(50 50,50 51,0 0)");
  const std::string request = "square.wkt --radius 75 --views 2 --allowed masts.wkt" + briefly;
  CHECK(desk.run(request).says("2 sensors share one spot"));
  CHECK_FALSE(desk.run(request + " --spacing 0.5").says("one spot"));
}

TEST_CASE("a range of k shows the scale of each least size") {
  const Desk desk;
  const Outcome table =
      desk.run("square.wkt --cover region --sensor lidar:range=10 -k 1..2 --least-size" + briefly);
  CHECK(table.out.find("scale") != std::string::npos);
  CHECK(table.out.find(" 7.07") != std::string::npos);
}

TEST_CASE("robots keep the search's own ways where hurried ones would break --max-move") {
  const Desk desk;
  // The robots are nearest to each other's posts as the crow flies, through one of many walls.
  std::ostringstream walls;
  walls << "MULTILINESTRING((50 0,50 100)";
  for (int y = 0; y < 100; y += 2) {
    for (int i = 0; i < 60; ++i) {
      const double x = 1 + 1.63 * i;
      walls << ",(" << x << ' ' << y + 0.2 << ',' << x << ' ' << y + 0.5 << ')';
    }
  }
  desk.put("walls.wkt", walls.str() + ")");
  desk.put("posts.wkt", "MULTIPOINT(49.5 41,50.5 61)");
  desk.put("robots.csv", "x,y\n49.5,61\n50.5,41\n");
  const json sent = desk.result(
      "square.wkt --obstacle walls.wkt --allowed posts.wkt --robots robots.csv --radius 5 "
      "--max-move 25 --time 1e-6");
  for (std::size_t i = 0; i < 2; ++i) {
    CHECK(sent["trips"][i]["center"] == i);
    CHECK(sent["trips"][i]["distance"].get<double>() == Approx(20));
  }
}

TEST_CASE("a robot on a wall sets out on the side that it faces") {
  const RoomsDesk desk;
  desk.put("robots.csv", "x,y,yaw\n50,50,180\n100,50,180\n");
  const json sent =
      desk.result(three_rooms + "--robots robots.csv --radius 60 --fov 120 --max-move 5" + briefly);
  CHECK(centers_of(sent)[sent["trips"][0]["center"].get<std::size_t>()].x < 50);
  CHECK(centers_of(sent)[sent["trips"][1]["center"].get<std::size_t>()].x < 100);
}

TEST_CASE("among walls, robots see the most within --max-move") {
  const Desk desk;
  desk.put("wall.wkt", "LINESTRING(20 0,20 99)");
  desk.put("robot.csv", "x,y\n19,10\n");
  const std::string request =
      "square.wkt --cover region --line-of-sight --obstacle wall.wkt --radius inf --robots "
      "robot.csv --effort 0.1 --max-move ";
  const json held = desk.result(request + "60");
  CHECK(held["uncovered_share"].get<double>() > 0.75);
  CHECK(held["trips"][0]["distance"].get<double>() <= 60 + 1e-6);
  const json freed = desk.result(request + "100");
  CHECK(freed["uncovered_share"].get<double>() <= 0.2);
  CHECK(freed["trips"][0]["distance"].get<double>() <= 100 + 1e-6);
}

}  // namespace
}  // namespace program
