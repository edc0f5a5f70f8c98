// What the columns of a table of raw channels mean: those of Saleae Logic 1 and
// 2, sigrok and Digilent WaveForms, with or without a header.

#pragma once

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "channels.h"
#include "raw_preamble.h"

namespace osdkit::captures {

struct RawLayout {
  struct Packed {
    size_t column = 0;
    int radix = 10;
  };

  size_t columns = 0;
  // Without it, each row is the next sample.
  Column time = {};
  // The nanoseconds in a unit of the time column, or in a row.
  long double unit = 0;
  // The time column has only whole numbers, so "1,000" is not one.
  bool counts = false;
  std::vector<Channel> channels = {};
  // Each wire has a column, or is a bit of the packed one.
  std::vector<size_t> wire_columns = {};
  std::optional<Packed> packed = {};
};

// `lines` only names the file in errors.
absl::StatusOr<RawLayout> LayOut(const RawPreamble& preamble,
                                 const ReadOptions& options,
                                 const internal::LineReader& lines);

}  // namespace osdkit::captures
