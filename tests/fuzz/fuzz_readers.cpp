// libFuzzer's entry for the readers. FUZZ_FORMAT in the environment names the format, so that one
// build serves all. Anything but success or InvalidInput is a finding.

#include <cordon/io/detail/read/pdf_entries.hpp>
#include <cordon/io/read.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

namespace {

namespace io = cordon::io;

/// A drawing's size decides what it is read for, so that one corpus serves every purpose.
void read_drawing(const std::string& bytes, io::detail::Document& document) {
  using io::detail::Purpose;
  const std::size_t turn = bytes.size() % 4;
  document.purpose = turn == 0 ? Purpose::shape : turn == 1 ? Purpose::positions : Purpose::walls;
  document.options.find_floor = turn == 2;
  document.options.keep_lines = turn >= 2;
  document.is_drawing = true;
  read_dxf(bytes, document);
}

/// GDAL renders a PDF, and cordon's own parser only looks for the entries of its pages.
void read_page_entries(std::string_view bytes) {
  const io::detail::PageEntries entries{bytes, 1 << 16};
  static_cast<void>(entries.is_cropped());
  for (const double unit : entries.user_units()) {
    if (!std::isfinite(unit) || unit <= 0) std::abort();
  }
}

/// As `read_site`, from memory. A map's image goes on to the tracing of its free cells, and a plan
/// to its floor.
void read_as(const std::string& format, const std::string& bytes) {
  if (format == "pdf") return read_page_entries(bytes);
  io::detail::Document document{
      {.all_pieces = true, .limits = {.vertices = 2000, .pixels = 1 << 16}}};
  document.options.find_floor = format == "json" && bytes.size() % 2 == 1;
  const std::string path = "/nonexistent/site." + format;
  if (format == "gz") {
    read_text(io::detail::gunzip(bytes, {.bytes = 1 << 16}), path, io::Rows::ring, document);
  } else if (format == "dxf") {
    read_drawing(bytes, document);
  } else if (format == "jpg" || format == "plan.png") {
    document.purpose = io::detail::Purpose::walls;
    document.options.pixel_size = 0.1;
    document.options.find_floor = document.is_drawing = true;
    read_picture(bytes, path, document);
  } else if (io::detail::is_one_of(format, {"pgm", "png", "bmp"})) {
    const io::detail::Thresholds test{YAML::Load("free_thresh: 0.5")};
    add_cells(io::detail::parse_image(bytes, document.options.limits), {}, test, document);
  } else {
    read_text(bytes, path, io::Rows::ring, document);
  }
  const io::Site site = site_of(document, path);
  io::detail::for_each_vertex(site.shape, [](cordon::Point p) {
    if (!std::isfinite(p.x + p.y)) std::abort();
  });
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const format = std::getenv("FUZZ_FORMAT");
  try {
    read_as(format != nullptr ? format : "txt", {reinterpret_cast<const char*>(data), size});
  } catch (const cordon::InvalidInput& error) {
    const std::string message = error.what();
    if (message.empty() || io::detail::contains(message, "\n") || !io::detail::is_utf8(message)) {
      std::abort();
    }
  }
  return 0;
}
