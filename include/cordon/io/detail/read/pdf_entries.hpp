#pragma once

// Looks in a PDF for what GDAL does not obey: the unit of a page, and its crop.

#include <cordon/io/detail/text/strings.hpp>

#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <vector>

namespace cordon::io::detail {

/// Of all pages, in no order. Values that are references to other objects are missed.
class PageEntries {
 public:
  /// `most_unpacked` is in bytes, of all streams together.
  explicit PageEntries(std::string_view pdf, std::size_t most_unpacked = 64'000'000) {
    scan(pdf);
    std::vector<char> plain;
    for (std::size_t at = 0, left = most_unpacked; left > 0;) {
      at = pdf.find('\n', pdf.find("stream", pdf.find("/ObjStm", at)));
      if (at == std::string_view::npos) break;
      plain.resize(most_unpacked);
      uLongf size = left;
      uLong packed = pdf.size() - ++at;
      uncompress2(reinterpret_cast<Bytef*>(plain.data()), &size,
                  reinterpret_cast<const Bytef*>(pdf.data() + at), &packed);
      scan({plain.data(), size});
      at += packed;
      left -= size;
    }
    std::ranges::sort(pages_);
  }

  /// In points.
  [[nodiscard]] const std::vector<double>& user_units() const { return user_units_; }

  /// Whether a viewer hides more than the rim of some page.
  [[nodiscard]] bool is_cropped() const {
    constexpr double rim = 0.05;
    return std::ranges::any_of(crops_, [&](double crop) {
      const auto page = std::ranges::lower_bound(pages_, (1 - rim) * crop);
      return page != pages_.end() && (1 - rim) * *page > crop;
    });
  }

 private:
  /// For each `key`, the numbers that follow it.
  static std::vector<std::vector<double>> numbers_after(std::string_view key,
                                                        std::string_view text) {
    constexpr std::size_t longest = 200;
    std::vector<std::vector<double>> found;
    for (std::size_t at = 0; (at = text.find(key, at)) != std::string_view::npos;) {
      std::string_view rest = text.substr(at += key.size(), longest);
      std::vector<double> numbers;
      for (rest = take_until(rest, "]/>"); !rest.empty();) {
        if (const auto number = parse_number(take_until(rest, "[ \t\r\n"));
            number && std::isfinite(*number))
          numbers.push_back(*number);
      }
      if (!numbers.empty()) found.push_back(numbers);
    }
    return found;
  }

  void scan(std::string_view text) {
    for (const auto& unit : numbers_after("/UserUnit", text)) {
      if (unit.size() == 1 && unit[0] > 0) user_units_.push_back(unit[0]);
    }
    const auto add_areas = [&](std::string_view key, std::vector<double>& areas) {
      for (const auto& box : numbers_after(key, text)) {
        if (box.size() != 4) continue;
        const double area = std::abs((box[2] - box[0]) * (box[3] - box[1]));
        if (std::isfinite(area)) areas.push_back(area);  // a NaN cannot be sorted
      }
    };
    add_areas("/MediaBox", pages_);
    add_areas("/CropBox", crops_);
  }

  std::vector<double> user_units_;
  /// These are areas.
  std::vector<double> pages_;
  std::vector<double> crops_;
};

}  // namespace cordon::io::detail
