// What an analyser would sample on a bus, for the tests of raw channels.

#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "heard.h"

namespace osdkit::captures {

// The levels of channels 0 to 7, as bits.
using Samples = std::vector<std::uint8_t>;

struct Probes {
  int cs = 0;
  int sclk = 1;
  int mosi = 2;
  int miso = 3;
};

// SPI mode 0 with two samples to a bit. MISO floats high between selects, and
// is low in them except where it answers a read of STAT with 25.
inline Samples Record(const Selects& selects, Probes probes = {}) {
  const auto idle =
      static_cast<std::uint8_t>(1 << probes.cs | 1 << probes.miso);
  Samples samples(4, idle);
  for (const std::vector<std::uint8_t>& bytes : selects) {
    int answer = 0;
    for (const std::uint8_t byte : bytes) {
      for (int half = 15; half >= 0; --half) {
        samples.push_back(static_cast<std::uint8_t>(
            (~half & 1) << probes.sclk | (byte >> half / 2 & 1) << probes.mosi |
            (answer >> half / 2 & 1) << probes.miso));
      }
      answer = byte == 0xA0 ? 0x25 : 0;
    }
    samples.push_back(0);
    samples.insert(samples.end(), 3, idle);
  }
  return samples;
}

inline const Selects kTraffic = {
    {0x05, 0x00}, {0xA0, 0xFF}, {0x06, 0x1F}, {0x41}};
inline constexpr char kTrafficBytes[] = "05 00 / A0 FF / 06 1F / 41 / ";

// The first `channels` levels, each after `separator`.
inline std::string LevelCells(std::uint8_t sample, const char* separator = ",",
                              int channels = 3) {
  std::string cells;
  for (int i = 0; i < channels; ++i) {
    absl::StrAppend(&cells, separator, sample >> i & 1);
  }
  return cells;
}

// A line for each sample, made by `row(number, sample)`.
template <typename Row>
std::string Rows(const Samples& samples, Row row) {
  std::string text;
  for (int i = 0; i < std::ssize(samples); ++i) {
    absl::StrAppend(&text, row(i, samples[i]), "\n");
  }
  return text;
}

// Rows of a time in microseconds and so many channels, under `header`.
inline std::string ToTable(const std::string& header, const Samples& samples,
                           int channels = 3) {
  return header + "\n" + Rows(samples, [=](int i, std::uint8_t sample) {
           return absl::StrCat(i, LevelCells(sample, ",", channels));
         });
}

}  // namespace osdkit::captures
