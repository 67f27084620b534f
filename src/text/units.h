// Bytes and columns are different types, so that one is never taken for the other.
#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <string_view>

namespace keyline {

// A plain number of things: rows, repetitions, entries.
using Count = std::ptrdiff_t;

template <typename Unit>
class Quantity {
 public:
  constexpr Quantity() = default;
  template <std::integral Number>
  constexpr explicit Quantity(Number value) : value_(value) {}

  constexpr Count count() const { return value_; }
  constexpr auto operator<=>(const Quantity&) const = default;
  constexpr Quantity operator+(Quantity other) const { return Quantity(value_ + other.value_); }
  constexpr Quantity operator-(Quantity other) const { return Quantity(value_ - other.value_); }
  constexpr Quantity& operator+=(Quantity other) { return *this = *this + other; }
  constexpr Quantity& operator-=(Quantity other) { return *this = *this - other; }

 private:
  Count value_ = 0;
};

using Bytes = Quantity<struct ByteUnit>;
using Columns = Quantity<struct ColumnUnit>;

constexpr Bytes operator""_bytes(unsigned long long value) { return Bytes(value); }
constexpr Columns operator""_columns(unsigned long long value) { return Columns(value); }

constexpr Bytes sizeOf(std::string_view text) { return Bytes(text.size()); }
constexpr std::string_view slice(std::string_view text, Bytes from) { return text.substr(from.count()); }
constexpr std::string_view slice(std::string_view text, Bytes from, Bytes to) {
  return text.substr(from.count(), (to - from).count());
}

}  // namespace keyline
