#pragma once

// Writes small DXF files.

#include "io/reading.hpp"

#include <sstream>
#include <string>
#include <vector>

namespace drafting {

using namespace reading;
using io::detail::Document;
using io::detail::Purpose;
using truth::total_length;

/// From "0 LINE 8 A~WALL": each word is a line, and `~` is a space within one.
inline std::string lines_of(const std::string& words) {
  std::istringstream in{words};
  std::string text;
  for (std::string word; in >> word;) text.append(io::detail::replace_all(word, "~", " ")) += '\n';
  return text;
}

/// The contents of each section, as words.
struct Sheet {
  std::string entities{};
  std::string blocks{};
  std::string header = "9 $INSUNITS 70 6";
  std::string layers{};

  [[nodiscard]] std::string text() const {
    return lines_of("0 SECTION 2 HEADER " + header + " 0 ENDSEC 0 SECTION 2 TABLES " + layers +
                    " 0 ENDSEC 0 SECTION 2 BLOCKS " + blocks + " 0 ENDSEC 0 SECTION 2 ENTITIES " +
                    entities + " 0 ENDSEC 0 EOF");
  }
};

inline std::string xy(int code, Point p) {
  return " " + std::to_string(code) + " " + io::detail::exact(p.x) + " " +
         std::to_string(code + 10) + " " + io::detail::exact(p.y) + " ";
}

inline std::string line(const std::string& layer, Point a, Point b) {
  return " 0 LINE 8 " + layer + xy(10, a) + xy(11, b);
}

inline std::string corners(Point low, Point high) {
  return xy(10, low) + xy(10, {high.x, low.y}) + xy(10, high) + xy(10, {low.x, high.y});
}

inline std::string box(const std::string& layer, Point low, Point high) {
  return " 0 LWPOLYLINE 8 " + layer + " 70 1" + corners(low, high);
}

inline std::string hatch_ring(Point low, Point high) {
  return " 92 2 72 0 73 1 93 4" + corners(low, high) + "97 0 ";
}

inline std::string hatch(const std::string& layer, Point low, Point high) {
  return " 0 HATCH 8 " + layer + " 91 1" + hatch_ring(low, high);
}

inline std::string block(const std::string& name, const std::string& entities) {
  return " 0 BLOCK 2 " + name + " " + entities + " 0 ENDBLK ";
}

inline std::string insert(const std::string& layer, const std::string& name, Point at = {}) {
  return " 0 INSERT 8 " + layer + " 2 " + name + xy(10, at);
}

inline std::string door(const std::string& layer, Point hinge, double width) {
  return line(layer, hinge, hinge + Point{0, width}) + " 0 ARC 8 " + layer + xy(10, hinge) + "40 " +
         io::detail::exact(width) + " 50 0 51 90 ";
}

inline Document drawn(const std::string& bytes, Purpose purpose = Purpose::walls,
                      const io::ReadOptions& options = {}, bool is_site = true) {
  Document document{options};
  document.purpose = purpose;
  document.is_site = is_site;
  read_dxf(bytes, document);
  document.check_selection();
  return document;
}

inline Document drawn(const Sheet& sheet, Purpose purpose = Purpose::walls,
                      const io::ReadOptions& options = {}, bool is_site = true) {
  return drawn(sheet.text(), purpose, options, is_site);
}

/// All that a sheet shows, with nothing chosen or guessed.
inline Shape shown(const Sheet& sheet) { return drawn(sheet, Purpose::shape, {}, false).shape; }

}  // namespace drafting
