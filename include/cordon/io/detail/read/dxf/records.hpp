#pragma once

// Splits ASCII and binary DXF into groups, each a code with a value, and those into records.

#include <cordon/io/detail/read/document.hpp>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cordon::io::detail::dxf {

inline constexpr std::string_view binary_mark{"AutoCAD Binary DXF\r\n\x1a\0", 22};

/// A line of an ASCII file, or a byte of a binary one.
struct Place {
  std::size_t at = 0;
  bool is_byte = false;

  [[noreturn]] void fail(const std::string& why) const {
    if (is_byte) fail_at_byte(at, why);
    fail_on_line(at, why);
  }
};

struct Group {
  int code = 0;
  std::string_view text{};
  /// The value of a number in a binary file.
  double value = 0;
  Place place{};

  [[nodiscard]] double number() const {
    if (place.is_byte) {
      if (!is_coordinate(value)) place.fail(why_no_coordinate(exact(value)));
      return value;
    }
    if (const auto plain = parse_coordinate(text)) return *plain;
    // Some programs write numbers by the user's locale.
    const auto with_comma = parse_coordinate(replace_all(text, ",", "."));
    if (!with_comma) place.fail(why_no_coordinate(text));
    return *with_comma;
  }

  [[nodiscard]] int whole() const {
    constexpr double largest = 0x1p31 - 1;
    return static_cast<int>(std::clamp(number(), -largest, largest));
  }
};

/// A group with code 0, which names the type, and the groups up to the next such.
struct Record {
  std::string type{};
  Place place{};
  std::vector<Group> groups{};

  [[nodiscard]] const Group* find(int code) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? nullptr : &*found;
  }
  [[nodiscard]] double number(int code, double otherwise = 0) const {
    const Group* group = find(code);
    return group != nullptr ? group->number() : otherwise;
  }
  [[nodiscard]] int whole(int code) const {
    const Group* group = find(code);
    return group != nullptr ? group->whole() : 0;
  }
  [[nodiscard]] std::string_view text(int code) const {
    const Group* group = find(code);
    return group != nullptr ? group->text : std::string_view{};
  }
  /// Whether the usual group of flags has one of `bits`.
  [[nodiscard]] bool has_flag(int bits) const { return (whole(70) & bits) != 0; }
};

class RecordReader {
 public:
  /// The lines of ASCII end in LF or CRLF. The records point into `bytes`.
  RecordReader(std::string_view bytes, const Limits& limits)
      : bytes_{bytes}, most_groups_{limits.values}, binary_{bytes.starts_with(binary_mark)} {
    if (binary_) {
      at_ = binary_mark.size();
      wide_codes_ = bytes.size() > at_ + 1 && bytes[at_ + 1] == 0;
    }
    do {
      ahead_ = group();
    } while (ahead_ && ahead_->code != 0);
  }

  /// False at the end of the file. What other programs have attached to a record is dropped.
  bool read(Record& record) {
    constexpr int embedded_object = 101;
    constexpr int comment = 999;
    if (!ahead_) return false;
    record.type = ahead_->text;
    for (char& c : record.type) c = is_letter(c) ? static_cast<char>(to_lower(c) - 32) : c;
    record.place = ahead_->place;
    record.groups.clear();
    ahead_.reset();
    if (record.type == "EOF") return true;
    for (bool own = true; (ahead_ = group()) && ahead_->code != 0;) {
      own = own && ahead_->code != embedded_object;
      if (own && ahead_->code < comment) record.groups.push_back(*ahead_);
      check_limit(record.groups.size(), most_groups_, "values");
    }
    return true;
  }

  [[nodiscard]] bool at_end() const { return !ahead_; }

  [[noreturn]] void fail_as_cut_off() const {
    place().fail("the file ends in the middle of the drawing; it may have been cut off");
  }

 private:
  [[nodiscard]] Place place() const { return {binary_ ? at_ : line_, binary_}; }

  std::optional<Group> group() { return binary_ ? binary_group() : ascii_group(); }

  std::string_view line() {
    const std::size_t end = std::min(bytes_.find('\n', at_), bytes_.size());
    std::string_view text = bytes_.substr(at_, end - at_);
    at_ = end + 1;
    ++line_;
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
  }

  std::optional<Group> ascii_group() {
    std::string_view code;
    while (code.empty() && at_ < bytes_.size()) code = line();
    if (code.empty()) return {};
    Group next;
    const auto [end, error] = std::from_chars(code.data(), code.data() + code.size(), next.code);
    if (error != std::errc{} || end != code.data() + code.size())
      place().fail("expected a group code of DXF, found " + quote(code));
    if (at_ >= bytes_.size()) fail_as_cut_off();
    next.text = line();
    next.place = place();
    return next;
  }

  std::string_view take(std::size_t count) {
    if (count > bytes_.size() - at_) fail_as_cut_off();
    at_ += count;
    return bytes_.substr(at_ - count, count);
  }

  std::uint64_t little_endian(std::size_t size) {
    const std::string_view field = take(size);
    std::uint64_t value = 0;
    while (size-- > 0) value = value << 8U | static_cast<unsigned char>(field[size]);
    return value;
  }

  std::optional<Group> binary_group() {
    constexpr int wide_code_follows = 255;  // up to release 12
    if (at_ == bytes_.size()) return {};
    Group next{.place = place()};
    next.code = static_cast<int>(little_endian(wide_codes_ ? 2 : 1));
    if (!wide_codes_ && next.code == wide_code_follows)
      next.code = static_cast<int>(little_endian(2));
    const auto in = [&](int low, int high) { return next.code >= low && next.code <= high; };
    if (in(10, 59) || in(110, 149) || in(210, 239) || in(460, 469) || in(1010, 1059)) {
      next.value = std::bit_cast<double>(little_endian(8));
    } else if (in(60, 79) || in(170, 179) || in(270, 289) || in(370, 389) || in(400, 409) ||
               in(1060, 1070)) {
      next.value = static_cast<std::int16_t>(little_endian(2));
    } else if (in(90, 99) || in(420, 429) || in(440, 459) || in(1071, 1071)) {
      next.value = static_cast<std::int32_t>(little_endian(4));
    } else if (in(160, 169)) {
      next.value = static_cast<double>(little_endian(8));
    } else if (in(290, 299)) {
      next.value = static_cast<double>(little_endian(1));
    } else if (in(310, 319) || in(1004, 1004)) {
      take(little_endian(1));
    } else {
      next.text = take(bytes_.find('\0', at_) - at_);
      take(1);
    }
    return next;
  }

  std::string_view bytes_;
  std::size_t most_groups_;
  bool binary_;
  bool wide_codes_ = false;
  std::size_t at_ = 0;
  std::size_t line_ = 0;
  std::optional<Group> ahead_;
};

/// Walks through groups whose meaning depends on their order.
class Cursor {
 public:
  explicit Cursor(const Record& record) : record_{&record}, rest_{record.groups} {}

  [[nodiscard]] bool sees(int code) const { return !rest_.empty() && rest_[0].code == code; }

  /// False if there is no further group with this code.
  bool skip_to(int code) {
    while (!rest_.empty() && !sees(code)) rest_ = rest_.subspan(1);
    return !rest_.empty();
  }

  /// The next group's value, if it has this code.
  double take_or(int code, double otherwise) { return sees(code) ? take(code) : otherwise; }

  double take(int code) {
    if (!sees(code)) {
      (rest_.empty() ? record_->place : rest_[0].place)
          .fail("expected group " + std::to_string(code) + " in this " + record_->type);
    }
    const double value = rest_[0].number();
    rest_ = rest_.subspan(1);
    return value;
  }

 private:
  const Record* record_;
  std::span<const Group> rest_;
};

}  // namespace cordon::io::detail::dxf
