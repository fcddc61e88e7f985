#include "io/reading.hpp"

#include <minizip/zip.h>

#include <locale>
#include <string>
#include <utility>
#include <vector>

namespace reading {
namespace {

const std::string yard_geojson =
    R"({"type":"Polygon","coordinates":[[[10,60],[10.002,60],[10.002,60.001],[10,60.001]]]})";
const std::string yard_wkt = "POLYGON((10 60,10.002 60,10.002 60.001,10 60.001,10 60))";
const std::string yard_tuples = "10,60,0 10.002,60,0 10.002,60.001,0 10,60.001,0 10,60,0";

std::string kml_with(const std::string& tuples, const std::string& name = "Yard") {
  return "<kml><Folder><name>Farm</name>\n<Placemark><name>" + name +
         "</name><Polygon><outerBoundaryIs><LinearRing>\n<coordinates>" + tuples +
         "</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Folder></kml>";
}

std::string zipped(const std::string& name, const std::string& bytes) {
  const Scratch scratch;
  zipFile zip = zipOpen(scratch.path("z").c_str(), APPEND_STATUS_CREATE);
  zipOpenNewFileInZip(zip, name.c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED, 6);
  zipWriteInFileInZip(zip, bytes.data(), static_cast<unsigned>(bytes.size()));
  zipClose(zip, nullptr);
  return scratch.get("z");
}

std::string widened(const std::string& ascii, const std::string& before, const std::string& after) {
  std::string wide;
  for (const char c : ascii) wide.append(before).append(1, c).append(after);
  return wide;
}

const std::vector<std::pair<std::string, std::string>> yard_spellings{
    {"a.geojson", yard_geojson},
    {"a.JSON", R"({"Type":"feature","properties":null,"geometry":)" + yard_geojson + "} // mine"},
    {"a.geojson",
     R"({"type":"FeatureCollection","crs":{"properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}},
       "features":[{"type":"Feature","geometry":null},{"type":"Feature","geometry":
       {"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[10,60,5]},)" +
         yard_geojson + "]}}]}"},
    {"a.wkt", "SRID=4326;" + yard_wkt},
    {"a.WKT",
     "# mine\nsrid=4326; Polygon Z ((10 60 3, +10.002 6e1 3,\n10.002 60.001 3, 10 60.001 3))\n"},
    {"a.csv", "WKT,name\n\"" + yard_wkt + "\",yard\n"},
    {"a.csv", "lon,lat\n[deg],[deg]\n10,60\n10.002,60\n\n10.002,60.001\n10,60.001"},
    {"a.csv",
     "Survey;;\nName;Latitude;Longitude\na;60;10\nb;60;10,002\n\"c;\";60,001;10,002\nd;60,001;10\n;"
     ";\n"},
    {"a.csv",
     "sep=,\nLat (deg),Long (deg)\n60,10\n60,\"10,002\"\n\"60,001\",\"10,002\"\n\"60,001\",10\n"},
    {"a.tsv",
     "id\tgps_lat\tgps_lon\n#1\t60\t10\n# "
     "note\n#2\t60\t10.002\n#3\t60.001\t10.002\n#4\t60.001\t10\n"},
    {"a.txt", "lon  lat\n10 60\n 10.002   60\n10.002 60.001\n10 60.001\n"},
    {"a.kml", kml_with(yard_tuples)},
    {"a.kml", kml_with("10, 60, 0 10.002 ,60\n10.002, 60.001 <!-- c --> <![CDATA[10,60.001]]>")},
    {"a.kml", "<k:kml><k:Placemark><k:MultiGeometry><k:LinearRing><k:coordinates>" + yard_tuples +
                  "</k:coordinates></k:LinearRing></k:MultiGeometry></k:Placemark></k:kml>"},
    {"a.poly", "#saved by Mission Planner\n60 10\n60\t10.002\n60.001, 10.002\n60.001,10\n60 10\n"},
    {"a.poly", "60 10\n60 10,002\n\n60,001 10,002\n60,001 10\n"},
    {"a.plan",
     R"({"geoFence":{"polygons":[{"inclusion":true,"polygon":[[60,10],[60,10.002],[60.001,10.002],[60.001,10]]}]}})"},
    {"a.plan",
     R"({"mission":{"items":[{"command":16},{"complexItemType":"survey","polygon":[[60,10],[60,10.002],[60.001,10.002],[60.001,10]]}]}})"},
    {"no_extension", yard_geojson},
    {"a.txt", "SRID=4326;" + yard_wkt},
};

TEST_CASE("every format gives the same yard, however it is saved") {
  const std::string zero(1, '\0');
  for (const auto& [name, text] : yard_spellings) {
    INFO(name << ": " << text);
    for (const std::string& bytes :
         {text, "\xef\xbb\xbf" + text, "\xff\xfe" + widened(text, "", zero),
          widened(text, zero, ""), widened(text, "", std::string(3, 0)),
          io::detail::replace_all(text, "\n", "\r\n"), io::detail::replace_all(text, "\n", "\r"),
          "\n\n" + text + "\n\x1a"}) {
      check_is_yard(site_from(name, bytes));
    }
  }
  check_is_yard(site_from("a.KMZ", zipped("files/doc.kml", kml_with(yard_tuples))));
}

TEST_CASE("numbers are read alike in any locale") {
  struct Commas : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  const std::locale before = std::locale::global({std::locale::classic(), new Commas});
  for (const auto& [name, text] : yard_spellings) check_is_yard(site_from(name, text));
  std::locale::global(before);
}

TEST_CASE("names survive a legacy code page") {
  const io::Site guessed = site_from("a.kml", kml_with(yard_tuples,
                                                       "S\xfc"
                                                       "d &amp; \x80"));
  CHECK(guessed.name == "Süd & €");
  check_says(all_of(guessed.remarks.notes), "--encoding");
  const std::string cyrillic = kml_with(yard_tuples, "\xc4\xee\xec");
  CHECK(site_from("a.kml", cyrillic, {.encoding = "CP1251"}).name == "Дом");
  CHECK(site_from("a.kml", "<?xml version='1.0' encoding='windows-1251'?>" + cyrillic).name ==
        "Дом");
  check_says(refusal("a.kml", cyrillic, {.encoding = "runes"}), "unknown encoding");
}

TEST_CASE("a broken file is refused with its name and the place") {
  struct Broken {
    std::string name, text, message;
  };
  for (const auto& [name, text, message] : std::vector<Broken>{
           {"a.geojson", "{\"type\":\n\"Polygon\",", "line 2, column 11: broken JSON"},
           {"a.geojson", "{\"type\":\"Point\",\n\"coordinates\":[1,1e999]}", "line 2"},
           {"a.geojson",
            "{\"type\":\"LineString\",\"x\":\"[,\\\"\",\"coordinates\":[[1,2],\n [3,\"four\"]]}",
            "line 2, column 5: \"four\" is not a number"},
           {"a.geojson", "{\n\"type\":\"Circle\"}", "line 2, column 8: \"Circle\" is no GeoJSON"},
           {"a.geojson", R"({"type":"Polygon","coordinates":[[1,2]]})",
            "line 1, column 35: expected a position"},
           {"a.wkt", "POLYGON((0 0,\n1 0,nan 1))", "line 2, column 5: \"nan\" is not a finite"},
           {"a.wkt", "POLYGON((0 0,1 0 1 1,0 1))", "line 1, column 21: vertices differ"},
           {"a.wkt", "LINESTRING(0,5 1,5)", "line 1, column 13: expected a number"},
           {"a.wkt", "POINT(1 2", "line 1, column 10: expected \",\" or \")\", found the end"},
           {"a.csv", "id,x,y\n1,4,0\n2,4,3\nTotal,8,3\n",
            "line 4: \"Total\" looks like a row of totals"},
           {"a.csv", "id,x\n1,4\n2,4\n", "line 1: a column is missing"},
           {"a.txt", "name x y\nGate 4 0\nPost 2 4 3\n", "line 3: more cells"},
           {"a.csv", "x,y\n0,0\n1,\n", "line 3: a number is missing"},
           {"a.csv", "x,y\nten,0\n1,0\n2,2\n", "line 2: \"ten\" is not a number"},
           {"a.csv", "x,y\n0,5,1,5\n", "line 2: more cells"},
           {"a.csv", "x,y,n\n0,0,\"open\n1,1,b\n", "line 2: a quote is never closed"},
           {"a.csv", "1,0,0\n2,4,0\n3,4,3\n", "line 1: which of 3 columns"},
           {"a.csv", "O,1\n4,0\n4,3\n0,3\n", "line 1: expected two numbers"},
           {"a.csv", "x;y\n1,5;0\n2.5;1\n", "line 3: \"2.5\" is no number with a decimal comma"},
           {"a.csv", "WKT\n\"POINT(1 1)\"\nPOINT(1)\n", "line 3: in its WKT"},
           {"a.poly", "60 10\n60\n", "line 2: expected a latitude and a longitude"},
           {"a.kml", "<kml>\n<Placemark></kml>", "line 2"},
           {"a.kml", kml_with("10,5,60,5 10,6,60,5"), "line 3"},
           {"a.plan", "{\"geoFence\":{\"polygons\":[\n{\"polygon\":[]}]}}", "line 2"},
           {"a.yaml", "image: a\nresolution: fine\norigin: [0,0,0]", "line 2: \"fine\""},
           {"a.wkt", std::string{"POINT(1\0 2)", 11}, "byte 7"},
           {"a.kmz", zipped("doc.kml", kml_with(yard_tuples)).substr(0, 90),
            "a zip archive without"},
           {"a.kmz", zipped("doc.kml", kml_with(yard_tuples)).replace(60, 2, "xx"),
            "\"doc.kml\" is damaged"},
           {"a.geojson", " \n", "the file is empty"},
           {"a.plan", "{\"mission\":{}}", "the plan has no inclusion fence"},
       }) {
    check_says(refusal(name, text), (name + ": ").append(message));
  }
  check_says(refusal_of([] { return io::read_site("/no/such.wkt"); }),
             "such.wkt: cannot be opened");
}

TEST_CASE("a file past a limit is refused") {
  const std::string deep(1'000'000, '[');
  check_says(refusal("a.json", deep), "column 101: over the limit of nesting");
  check_says(refusal("a.yaml", deep), "a.yaml: line 1");
  check_says(
      refusal("a.wkt", io::detail::replace_all(deep.substr(0, 200), "[", "GEOMETRYCOLLECTION(")),
      "nesting");
  const std::string opens = io::detail::replace_all(deep.substr(0, 100'000), "[", "<a>");
  check_says(refusal("a.kml", opens + io::detail::replace_all(opens, "<", "</")), "nesting");
  check_says(refusal("a.kmz", zipped("doc.kml", deep), {.limits = {.bytes = 5000}}),
             "5000 unzipped bytes");
  check_says(refusal_of([] { return io::read_site("/dev/zero", {.limits = {.bytes = 100'000}}); }),
             "100000 bytes");
  for (const auto& [name, text] : yard_spellings) {
    check_says(refusal(name, text, {.limits = {.vertices = 3}}), "limit of 3 vertices");
    check_says(refusal(name, text, {.limits = {.bytes = 9}}), "limit of 9 bytes");
  }
  for (const char* name : {"a.csv", "a.json", "a.kml"}) {
    check_says(refusal(name, ",<,<,<,<", {.limits = {.values = 3}}), "limit of 3 values");
  }
}

TEST_CASE("a CSV file's numbers are read by one decimal mark") {
  const auto first = [](const std::string& text, io::DecimalMark mark = {}) {
    return site_from("a.csv", text, {.rows = io::Rows::points, .decimal = mark}).shape.points.at(0);
  };
  CHECK(first("x;y\n1.234,5;2.000\n") == Point{1234.5, 2000});
  CHECK(first("x,y\n\"1,234.5\",\"2,000\"\n") == Point{1234.5, 2000});
  CHECK(first("x;y\n6\u00a0700\u00a0000,25;\u22123\n") == Point{6700000.25, -3});
  CHECK(first("1,5;2,5\n") == Point{1.5, 2.5});
  CHECK(first("1,5 2,5\n") == Point{1.5, 2.5});
  CHECK(first("1.234,5\n") == Point{1.234, 5});
  CHECK(first("y;x\n1.234;0.5\n") == Point{0.5, 1.234});
  check_says(refusal("a.csv", "x;y\n0;0\n1.234;5\n"),
             "line 3: \"1.234\" may have decimals or thousands; give --decimal");
  CHECK(first("x;y\n1.234;5\n", io::DecimalMark::point) == Point{1.234, 5});
  CHECK(first("x;y\n1.234;5\n", io::DecimalMark::comma) == Point{1234, 5});
}

TEST_CASE("features are picked by their properties") {
  const std::string campus = R"({"type":"FeatureCollection","features":[
    {"type":"Feature","properties":{"name":"Hall","floors":2},"geometry":{"type":"Point","coordinates":[1,1]}},
    {"type":"Feature","properties":{"name":"Lab","floors":3},"geometry":{"type":"Point","coordinates":[2,2]}},
    {"type":"Feature","id":7,"properties":{"name":"Shed","floors":2.0},"geometry":{"type":"Point","coordinates":[3,3]}}]})";
  const auto picked = [&](std::vector<io::Property> where) {
    return site_from("a.json", campus, {.crs = "planar", .where = std::move(where)}).shape.points;
  };
  CHECK(picked({{"NAME", "lab"}}) == std::vector<Point>{{2, 2}});
  CHECK(picked({{"floors", "2"}}) == std::vector<Point>{{1, 1}, {3, 3}});
  CHECK(picked({{"name", "Hall"}, {"name", "Lab"}, {"floors", "2"}}) == std::vector<Point>{{1, 1}});
  CHECK(picked({{"id", "7"}}) == std::vector<Point>{{3, 3}});
  check_says(refusal("a.json", campus, {.where = {{"name", "Gym"}}}), R"(name="Hall", name="Lab")");
  check_says(refusal("a.json", campus, {.where = {{"use", "gym"}}}), "keys are \"floors\"");
  check_is_yard(site_from("a.kml", kml_with(yard_tuples), {.where = {{"folder", "Farm"}}}));
}

TEST_CASE("an empty site has no size") { check_says(io::describe(io::Site{}), "0 by 0 units"); }

TEST_CASE("polygons win over lines and lines over points, with a note") {
  const io::Site site = site_from(
      "a.wkt", "POINT(9 9)\nLINESTRING(0 0,5 5)\nPOLYGON((0 0,4 0,4 3,0 3),(1 1,2 1,2 2))");
  CHECK(describe(site) == "1 polygon with 1 hole, 7 vertices, 4 by 3 units");
  check_says(all_of(site.remarks.notes), "left out 1 line and 1 point");
  CHECK(describe(site_from("a.wkt", "MULTIPOINT(9 9,(1 1)) LINESTRING(0 0,5 2)")) ==
        "1 line, 2 vertices, 5 by 2 units");
}

}  // namespace
}  // namespace reading
