#include "io/reading.hpp"
#include "support/plan_sheet.hpp"

#include <stb/stb_image_write.h>
#include <zlib.h>

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace reading::pictures {
namespace {

using namespace std::string_literals;

constexpr double pixel = 0.05;
const io::ReadOptions scaled{.find_floor = true, .pixel_size = pixel};

const cordon::GreyImage& house() {
  static const cordon::GreyImage image = plan_sheet::house(pixel).image;
  return image;
}

void check_is_house(const io::Site& site) {
  CHECK(site.unit == 1);
  CHECK(area_of(site.shape) == Approx(9.7 * 6.7 - 5.8 * 0.12 - 0.16).epsilon(0.02));
  CHECK(truth::in_polygons(site.shape, {6, 5.5}));
  CHECK_FALSE(truth::in_polygons(site.shape, {6, 8.5}));  // the column
}

std::string big_endian(std::size_t value, std::size_t size) {
  std::string bytes;
  while (size-- > 0) bytes += static_cast<char>(value >> (8 * size));
  return bytes;
}

std::string chunk(const std::string& type, const std::string& data) {
  const std::string body = type + data;
  const auto sum =
      crc32(0, reinterpret_cast<const Bytef*>(body.data()), static_cast<uInt>(body.size()));
  return big_endian(data.size(), 4) + body + big_endian(sum, 4);
}

std::string deflated(const std::string& plain) {
  std::string packed(compressBound(plain.size()), '\0');
  uLongf size = packed.size();
  compress(reinterpret_cast<Bytef*>(packed.data()), &size,
           reinterpret_cast<const Bytef*>(plain.data()), plain.size());
  return packed.substr(0, size);
}

/// `samples_of` gives the bytes for a grey.
template <std::invocable<char> SamplesOf>
std::string png(char depth, char colour_type, SamplesOf samples_of, const std::string& more = "") {
  std::string rows;
  for (std::size_t i = 0; i < house().pixels.size(); ++i) {
    if (i % house().width == 0) rows += '\0';
    rows += samples_of(static_cast<char>(house().pixels[i]));
  }
  return "\x89PNG\r\n\x1a\n" +
         chunk("IHDR", big_endian(house().width, 4) + big_endian(house().height, 4) + depth +
                           colour_type + "\0\0\0"s) +
         more + chunk("IDAT", deflated(rows)) + chunk("IEND", "");
}

std::string grey_png(const std::string& more = "") { return png(8, 0, std::identity{}, more); }

std::string by_stb(const cordon::GreyImage& image, bool as_jpeg) {
  const Scratch scratch;
  const auto width = static_cast<int>(image.width);
  const auto height = static_cast<int>(image.height);
  as_jpeg ? stbi_write_jpg(scratch.path("i").c_str(), width, height, 1, image.pixels.data(), 70)
          : stbi_write_bmp(scratch.path("i").c_str(), width, height, 1, image.pixels.data());
  return scratch.get("i");
}

std::string with_orientation(std::string jpeg, std::size_t orientation) {
  const std::string exif =
      "Exif\0\0MM\0*\0\0\0\x08\0\1\x01\x12\0\3\0\0\0\1"s + big_endian(orientation, 2) + "\0\0"s;
  return jpeg.insert(2, "\xff\xe1" + big_endian(exif.size() + 2, 2) + exif);
}

TEST_CASE("every kind of image gives the same floor, whatever its name") {
  const auto inverse = [](char grey) { return static_cast<char>(~grey); };
  const std::vector<std::string> images{
      grey_png(),
      png(16, 0,
          [](char g) {
            return std::string{g, '\x55'};
          }),
      png(8, 2,
          [](char g) {
            return std::string{'\xff', g, g};
          }),  // red walls
      png(8, 4,
          [&](char g) {
            return std::string{'\0', inverse(g)};
          }),                                                           // black on nothing
      png(8, 6, [&](char g) { return "\xff\xff\xff"s + inverse(g); }),  // white on nothing
      png(
          8, 0, [](char g) { return g == '\xff' ? '\1' : g; }, chunk("tRNS", "\0\1"s)),
      by_stb(house(), true),
      by_stb(house(), false),
      "P5\n320 280\n255\n" + std::string{house().pixels.begin(), house().pixels.end()}};
  for (std::size_t i = 0; i < images.size(); ++i) {
    CAPTURE(i);
    check_is_house(site_from("scan", images[i], scaled));
  }
  const io::Site site = site_from("plan.png", images[0], scaled);
  check_says(all_of(site.remarks.notes), "the sheet is 16 by 14 m");
  CHECK(site.remarks.warnings.empty());
  CHECK(truth::distance_to_edges(site.survey.left_out, {11, 5}) < 0.1);  // the table
  CHECK(site.survey.drawing.fittings.size() == 1);
}

TEST_CASE("a table that starts like an image stays a table") {
  for (const std::string name : {"BM1", "P2", "AC1015"}) {
    const std::string table = name + ",0,0\nb,4,0\nc,4,3\n";
    CHECK_FALSE(io::detail::is_picture(table, "points.txt"));
  }
}

TEST_CASE("a photograph is turned as its EXIF says") {
  // What is stored, for a picture that shows the rows 1 2 3 and 4 5 6.
  const std::array<std::vector<std::uint8_t>, 8> stored{{{1, 2, 3, 4, 5, 6},
                                                         {3, 2, 1, 6, 5, 4},
                                                         {6, 5, 4, 3, 2, 1},
                                                         {4, 5, 6, 1, 2, 3},
                                                         {1, 4, 2, 5, 3, 6},
                                                         {3, 6, 2, 5, 1, 4},
                                                         {6, 3, 5, 2, 4, 1},
                                                         {4, 1, 5, 2, 6, 3}}};
  for (std::uint32_t i = 0; i < 8; ++i) {
    const auto shown = io::detail::upright({i < 4 ? 3U : 2U, i < 4 ? 2U : 3U, stored[i]}, i + 1);
    CHECK(shown.width == 3);
    CHECK(shown.pixels == stored[0]);
  }
  cordon::GreyImage upside_down = house();
  std::ranges::reverse(upside_down.pixels);
  check_is_house(site_from("a.jpg", with_orientation(by_stb(upside_down, true), 3), scaled));
}

TEST_CASE("an image needs a scale, which may be a ratio if it states its resolution") {
  const io::ReadOptions ratio{.find_floor = true, .paper_scale = 200};
  const auto stating = [](std::size_t across, std::size_t down) {
    return grey_png(chunk("pHYs", big_endian(across, 4) + big_endian(down, 4) + "\1"));
  };
  check_says(refusal("a.png", grey_png()), "--scale 0.025");
  check_says(refusal("a.png", grey_png(), ratio), "states no resolution");
  check_says(refusal("a.png", stating(4000, 2000), ratio), "not square");
  check_is_house(site_from("a.png", stating(4000, 4000), ratio));
  check_says(all_of(site_from("a.png", stating(3780, 3780), ratio).remarks.warnings), "96 dpi");
  const std::string per_centimetre = "\2\0\x28\0\x28"s;
  check_is_house(site_from("a.jpg", by_stb(house(), true).replace(13, 5, per_centimetre), ratio));
  check_says(refusal("a.png", grey_png(), {.pixel_size = -1}), "--scale must be positive");
  check_says(refusal("a.png", grey_png(), {.pixel_size = 1e-4}), "found no walls");
}

TEST_CASE("the image of a ROS map points to its YAML file") {
  const Scratch scratch;
  const auto image = scratch.put("lab.png", grey_png());
  scratch.put("lab.yaml", "image: lab.png\nresolution: 0.05\n");
  check_says(refusal_of([&] { return io::read_site(image); }), "give lab.yaml");
  check_says(all_of(io::read_site(image, scaled).remarks.notes), "lab.yaml");
}

TEST_CASE("an image gives obstacles, but no zone and no positions") {
  const Scratch scratch;
  const auto image = scratch.put("plan.png", grey_png());
  io::Site site = site_from("yard.wkt", "POLYGON((0 0,16 0,16 14,0 14,0 0))");
  const Shape walls = io::read_shape(image, io::Role::obstacle, site, scaled);
  CHECK(truth::in_polygons(walls, {13, 7}));
  CHECK_FALSE(truth::in_polygons(walls, {11, 5}));
  check_says(refusal_of([&] { return io::read_shape(image, io::Role::keep_out, site, scaled); }),
             "no zone");
  check_says(refusal_of([&] { return io::read_positions(image, site, scaled); }), "no positions");
}

TEST_CASE("an image is in metres, and has no features to pick") {
  io::ReadOptions options = scaled;
  options.where = {{"layer", "walls"}};
  check_says(all_of(site_from("a.png", grey_png(), options).remarks.warnings), "--where");
  options.unit = 0.3048;
  check_says(refusal("a.png", grey_png(), options), "leave out --unit");
  const Scratch scratch;
  const auto image = scratch.put("plan.png", grey_png());
  io::Site site = site_from("yard.wkt", "POLYGON((0 0,60 0,60 50,0 50,0 0))", {.unit = 0.3048});
  for (const io::ReadOptions& given : {scaled, options}) {
    check_says(refusal_of([&] { return io::read_shape(image, io::Role::obstacle, site, given); }),
               "the site is in ft");
  }
}

TEST_CASE("a thin line that may be a partition gets a warning") {
  plan_sheet::Sheet sheet = plan_sheet::house(0.025);
  sheet.line({{3, 7.5}, {8, 7.5}});
  const io::Site site =
      site_from("a.bmp", by_stb(sheet.image, false), {.find_floor = true, .pixel_size = 0.025});
  check_says(all_of(site.remarks.warnings), "a smaller --thinnest-wall");
}

TEST_CASE("a broken or huge picture is refused") {
  const std::string jpeg = by_stb(house(), true);
  const std::size_t frame = jpeg.find("\xff\xc0");
  const auto patched = [&](std::size_t at, const std::string& bytes) {
    return refusal("a.jpg", std::string{jpeg}.replace(at, bytes.size(), bytes), scaled);
  };
  check_says(refusal("a.jpg", jpeg.substr(0, jpeg.size() - 200), scaled), "cut short");
  check_says(patched(frame + 1, "\xc9"), "save the image as PNG");
  check_says(patched(frame + 5, "\x30\0\x30\0"s), "cut short");
  check_says(patched(jpeg.find("\xff\xc4") + 5, "\xf0\xf0"), "damaged");
  check_says(refusal("a.png", "<html>", scaled), "expected a PNG");
  check_says(refusal("a.jpg", jpeg, {.limits = {.pixels = 999}, .pixel_size = 1}), "999 pixels");
}

TEST_CASE("a format that is not read gets advice") {
  check_says(refusal("plan", "AC1032\0\0\0\0\0"s), "export the drawing as DXF");
  check_says(refusal("plan.DWG", "?"), "DWG is not read");
  check_says(refusal("plan.xml", "<?xml version='1.0'?>\n<svg/>"), "as PDF or PNG");
  check_says(refusal("plan.ifc", "ISO-10303-21;"), "one storey");
  check_says(refusal("plan.png", "RIFF....WEBPVP8 "), "WebP");
  check_says(refusal("scan", "II*\0...."s), "TIFF");
}

#ifdef CORDON_GDAL_LIBRARY

/// Pages of 160 by 140 mm, whose contents are in centimetres. The last has `entries` too.
std::string pdf_of(const std::vector<std::string>& pages, const std::string& entries = "") {
  std::vector<std::string> objects{"<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids["};
  for (const std::string& page : pages) {
    const std::string stream = "28.3465 0 0 28.3465 0 0 cm " + page;
    objects[1] += std::to_string(objects.size() + 1) + " 0 R ";
    objects.push_back("<</Type/Page/Parent 2 0 R/MediaBox[0 0 453.54 396.85]/Contents " +
                      std::to_string(objects.size() + 2) + " 0 R>>");
    objects.push_back("<</Length " + std::to_string(stream.size()) + ">>\nstream\n");
    objects.back().append(stream).append("\nendstream");
  }
  objects[objects.size() - 2].insert(2, entries);
  objects[1] += "]/Count " + std::to_string(pages.size()) + ">>";
  const std::string size = std::to_string(objects.size() + 1);
  std::string pdf = "%PDF-1.4\n";
  std::string table = "xref\n0 " + size + "\n0000000000 65535 f \n";
  for (std::size_t i = 0; i < objects.size(); ++i) {
    table += std::to_string(10'000'000'000 + pdf.size()).substr(1) + " 00000 n \n";
    pdf += std::to_string(i + 1) + " 0 obj\n" + objects[i] + "\nendobj\n";
  }
  return pdf + table + "trailer\n<</Size " + size + "/Root 1 0 R>>\nstartxref\n" +
         std::to_string(pdf.size()) + "\n%%EOF\n";
}

TEST_CASE("a page of a PDF is read at its scale") {
  const std::string plan =
      "0.3 w 3 3.5 10 7 re S 8.94 3.5 0.12 5.95 re 5.8 8.3 0.4 0.4 re f 0.02 w 10 5 2 1 re S";
  const auto options = [](std::optional<std::size_t> page) {
    return io::ReadOptions{.find_floor = true, .paper_scale = 100, .page = page};
  };
  const std::string single = pdf_of({plan});
  const std::string several = pdf_of({"", plan});
  check_is_house(site_from("plan", single, options({})));
  check_is_house(site_from("a.pdf", several, options(2)));
  check_says(refusal("a.pdf", several, options({})), "2 pages; choose one with --page");
  check_says(refusal("a.pdf", several, options(3)), "no --page 3");
  check_says(refusal("a.pdf", several, options(1)), "found no walls");
  check_says(refusal("a.pdf", single, scaled), "--scale 1:100");
  check_says(refusal("a.pdf", single.substr(0, 300), options({})), "cut short");
  check_says(refusal("a.pdf", "%PDF-1.4\n%%EOF\n", options({})), "damaged");
}

TEST_CASE("a page's own unit is obeyed, and its crop gets a warning") {
  const std::string plan = "0.3 w 3 3.5 10 7 re S 8.94 3.5 0.12 5.95 re 5.8 8.3 0.4 0.4 re f";
  const auto site = [&](const std::string& entries, double scale, std::size_t page) {
    return site_from("a.pdf", pdf_of({plan, plan}, entries),
                     {.find_floor = true, .paper_scale = scale, .page = page});
  };
  check_is_house(site("/UserUnit 2.5", 40, 2));
  check_is_house(site("/UserUnit 2.5", 100, 1));
  check_says(all_of(site("/CropBox [50 50\n400 350]", 100, 2).remarks.warnings), "cropped");
  CHECK(site("/CropBox[0 0 453.5 396.9]", 100, 2).remarks.warnings.empty());
}

#endif

TEST_CASE("the entries of a page are found in packed objects too") {
  const std::string pdf = "<</Type/ObjStm>>stream\r\n" +
                          deflated("<</UserUnit 10/CropBox[0 0 5 9]/MediaBox[0 0 9 9]>>") +
                          "\nendstream";
  const io::detail::PageEntries entries{pdf};
  CHECK(entries.user_units() == std::vector{10.0});
  CHECK(entries.is_cropped());
  for (std::size_t size = 0; size < 30; ++size)
    CHECK_FALSE(io::detail::PageEntries{pdf.substr(0, size)}.is_cropped());
}

TEST_CASE("a page whose size overflows does not hide the crop of another") {
  CHECK(io::detail::PageEntries{"/MediaBox[-1e308 0 1e308 0]/MediaBox[0 0 9 9]/CropBox[0 0 5 9]"}
            .is_cropped());
}

}  // namespace
}  // namespace reading::pictures
