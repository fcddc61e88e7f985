#pragma once

// Renders a PDF's page, where GDAL is at hand.

#include <cordon/io/detail/read/gdal.hpp>
#include <cordon/io/detail/read/pdf_entries.hpp>
#include <cordon/io/detail/read/sheet.hpp>
#include <cordon/io/detail/text/temporary_folder.hpp>
#include <cordon/io/remarks.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cordon::io::detail {

#ifdef CORDON_GDAL_LIBRARY

inline constexpr double points_per_inch = 72;

/// Text is no wall, and is not drawn. `page` counts from 1. Without a resolution, GDAL chooses one.
inline auto open_pdf_page(const std::string& file, std::size_t page,
                          std::optional<double> dots_per_inch) {
  const std::string name = page == 1 ? file : "PDF:" + std::to_string(page) + ":" + file;
  const std::string resolution = "DPI=" + exact(dots_per_inch.value_or(0));
  const std::array<const char*, 2> drivers{"PDF", nullptr};
  const std::array<const char*, 4> options{"BANDS=3", "RENDERING_OPTIONS=RASTER,VECTOR",
                                           dots_per_inch ? resolution.c_str() : nullptr, nullptr};
  auto data =
      gdal_owner(CORDON_GDAL(GDALOpenEx)(name.c_str(), GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR,
                                         drivers.data(), options.data(), nullptr),
                 CORDON_GDAL(GDALClose));
  if (data && CORDON_GDAL(GDALGetRasterCount)(data.get()) >= 3) return data;
  const std::string why = replace_all(gdal_complaint(), file, "it");
  if (contains(lower(why), "password"))
    throw InvalidInput{"the PDF needs a password; print its page to a new PDF or a PNG"};
  throw InvalidInput{"the PDF is damaged, or GDAL cannot render it: " + why};
}

inline std::size_t pages_of(GDALDatasetH data) {
  std::size_t entries = 0;  // a name and a description for each page, if there are several
  for (char** entry = CORDON_GDAL(GDALGetMetadata)(data, "SUBDATASETS"); entry && *entry; ++entry)
    ++entries;
  return std::max<std::size_t>(entries / 2, 1);
}

inline std::array<int, 2> raster_size(GDALDatasetH data) {
  return {CORDON_GDAL(GDALGetRasterXSize)(data), CORDON_GDAL(GDALGetRasterYSize)(data)};
}

/// GDAL renders as if the unit were the point. It shows a page's own only as the resolution that it
/// would choose, which may also be that of a scan. So the file must name that unit too.
inline double user_unit(const std::string& file, std::size_t page, const PageEntries& entries) {
  if (entries.user_units().empty()) return 1;
  const auto data = open_pdf_page(file, page, {});
  const char* const chosen = CORDON_GDAL(GDALGetMetadataItem)(data.get(), "DPI", nullptr);
  const double unit = parse_number(chosen != nullptr ? chosen : "").value_or(0) / points_per_inch;
  const auto is_it = [&](double named) { return std::abs(unit / named - 1) < 1e-3; };
  return std::ranges::any_of(entries.user_units(), is_it) ? unit : 1;
}

/// `wanted` is in pixels to the metre of paper. A large page gets fewer.
inline Sheet render_pdf(std::string_view bytes, double wanted, const ReadOptions& options,
                        Remarks& remarks) {
  constexpr double most_pixels = 40e6;
  constexpr double finest = 7200;  // dots to the inch; GDAL's own limit
  if (!contains(bytes, "%%EOF")) fail_at_byte(bytes.size(), "the PDF is cut short");
  const TemporaryFolder folder;  // so that GDAL finds no files beside it, and writes none
  const std::string file = folder.put("plan.pdf", bytes).string();
  const QuietGdal quiet;
  CORDON_GDAL(GDALAllRegister)();
  if (CORDON_GDAL(GDALGetDriverByName)("PDF") == nullptr)
    throw InvalidInput{"this GDAL reads no PDF; save the page as PNG"};

  const std::size_t pages = pages_of(open_pdf_page(file, 1, points_per_inch).get());
  const std::size_t page = options.page.value_or(pages == 1 ? 1 : 0);
  if (page < 1 || page > pages) {
    throw InvalidInput{
        "the PDF has " + counted(pages, "page") + "; " +
        (options.page ? "there is no --page " + std::to_string(page) : "choose one with --page")};
  }
  const PageEntries entries{bytes};
  if (entries.is_cropped()) {
    remarks.warnings.push_back(std::string{pages == 1 ? "the" : "a"} +
                               " page is cropped, but what a viewer hides is read too; to leave it "
                               "out, save the page as PNG");
  }
  const double inch = user_unit(file, page, entries) * metres_per_inch;  // GDAL's, on the paper
  const auto points = raster_size(open_pdf_page(file, page, points_per_inch).get());
  const double affordable =
      points_per_inch * std::sqrt(most_pixels / ((points[0] + 1.0) * (points[1] + 1.0)));
  const double dots_per_inch =
      std::clamp(std::floor(std::min(wanted * inch, affordable)), 1.0, finest);

  const auto data = open_pdf_page(file, page, dots_per_inch);
  const auto [columns, rows] = raster_size(data.get());
  const auto width = static_cast<std::size_t>(columns);
  const auto height = static_cast<std::size_t>(rows);
  check_pixels(width, height, options.limits);
  std::vector<std::uint8_t> samples(3 * width * height);
  CORDON_GDAL(CPLErrorReset)();
  if (CORDON_GDAL(GDALDatasetRasterIO)(data.get(), GF_Read, 0, 0, columns, rows, samples.data(),
                                       columns, rows, GDT_Byte, 3, nullptr, 3, 3 * columns,
                                       1) != CE_None) {
    throw InvalidInput{"page " + std::to_string(page) + " cannot be rendered: " + gdal_complaint()};
  }
  if (CORDON_GDAL(CPLGetLastErrorType)() >= CE_Failure)
    remarks.warnings.push_back("the page has faults, so parts may be missing: " + gdal_complaint());
  const double resolution = dots_per_inch / inch;
  return {grey_image(samples.data(), width, height, 3), {.across = resolution, .down = resolution}};
}

#else

inline Sheet render_pdf(std::string_view /*bytes*/, double /*wanted*/,
                        const ReadOptions& /*options*/, Remarks& /*remarks*/) {
  throw InvalidInput{std::string{"a PDF"} + gdal_is_missing + ", or save the page as PNG"};
}

#endif

}  // namespace cordon::io::detail
