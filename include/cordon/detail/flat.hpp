#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <initializer_list>
#include <limits>
#include <new>
#include <type_traits>
#include <utility>

namespace cordon::detail {

/// The memory of a `Flat`, whatever its type.
class FlatBytes {
 public:
  FlatBytes() = default;
  FlatBytes(const FlatBytes& other) { *this = other; }
  FlatBytes(FlatBytes&& other) noexcept { swap(other); }
  ~FlatBytes() { std::free(data); }

  [[gnu::noinline]] FlatBytes& operator=(const FlatBytes& other) {
    if (this == &other) return *this;
    if (other.size > capacity) grow(other.size, 1);
    size = other.size;
    if (size > 0) std::memcpy(data, other.data, size);
    return *this;
  }
  FlatBytes& operator=(FlatBytes&& other) noexcept {
    swap(other);
    other.size = 0;
    return *this;
  }

  /// Makes room for at least `count` items of `width` bytes.
  [[gnu::noinline]] void grow(std::size_t count, std::size_t width) {
    if (count > std::numeric_limits<std::size_t>::max() / 4 / width) throw std::bad_alloc{};
    const std::size_t wanted = std::max({count * width, 2 * capacity, std::size_t{64}});
    void* const moved = std::realloc(data, wanted);
    if (moved == nullptr) throw std::bad_alloc{};
    data = moved;
    capacity = wanted;
  }

  void* data = nullptr;
  std::size_t size = 0;
  std::size_t capacity = 0;

 private:
  void swap(FlatBytes& other) noexcept {
    std::swap(data, other.data);
    std::swap(size, other.size);
    std::swap(capacity, other.capacity);
  }
};

/// A `std::vector` for plain data. Each type of `std::vector` brings some seventy functions into a
/// caller's file, and the solver has dozens of types: that was most of its compile time.
template <class T>
class Flat {
 public:
  using value_type = T;

  Flat() = default;
  Flat(std::initializer_list<T> items) {
    for (const T& item : items) push_back(item);
  }
  explicit Flat(std::size_t count, T value = {}) { resize(count, value); }

  [[nodiscard]] T* data() { return static_cast<T*>(bytes_.data); }
  [[nodiscard]] const T* data() const { return static_cast<const T*>(bytes_.data); }
  [[nodiscard]] std::size_t size() const { return bytes_.size / width; }
  [[nodiscard]] bool empty() const { return bytes_.size == 0; }
  [[nodiscard]] T* begin() { return data(); }
  [[nodiscard]] const T* begin() const { return data(); }
  [[nodiscard]] T* end() { return data() + size(); }
  [[nodiscard]] const T* end() const { return data() + size(); }
  [[nodiscard]] T& operator[](std::size_t i) { return data()[checked(i)]; }
  [[nodiscard]] const T& operator[](std::size_t i) const { return data()[checked(i)]; }
  [[nodiscard]] const T& front() const { return (*this)[0]; }
  [[nodiscard]] const T& back() const { return (*this)[size() - 1]; }

  void clear() { bytes_.size = 0; }
  void pop_back() { bytes_.size -= width; }
  void reserve(std::size_t count) {
    static_assert(std::is_trivially_copyable_v<T>);
    if (count > bytes_.capacity / width) bytes_.grow(count, width);
  }
  void push_back(T value) {
    if (bytes_.size + width > bytes_.capacity) bytes_.grow(size() + 1, width);
    std::memcpy(static_cast<char*>(bytes_.data) + bytes_.size, &value, width);
    bytes_.size += width;
  }
  [[gnu::noinline]] void resize(std::size_t count, T value = {}) {
    reserve(count);
    for (std::size_t i = size(); i < count; ++i) data()[i] = value;
    bytes_.size = count * width;
  }
  void assign(std::size_t count, T value) {
    clear();
    resize(count, value);
  }
  template <std::predicate<const T&> Unwanted>
  void erase_if(Unwanted unwanted) {
    std::size_t kept = 0;
    for (const T& item : *this) {
      if (!unwanted(item)) data()[kept++] = item;
    }
    bytes_.size = kept * width;
  }

 private:
  static constexpr std::size_t width = sizeof(T);  // NOLINT(bugprone-sizeof-expression)

  [[nodiscard]] std::size_t checked(std::size_t i) const {
#ifdef _GLIBCXX_ASSERTIONS
    if (i >= size()) std::abort();
#endif
    return i;
  }

  FlatBytes bytes_;
};

}  // namespace cordon::detail
