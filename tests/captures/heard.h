// Reads a capture from memory, for the readers' tests.

#pragma once

#include <gmock/gmock.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_format.h"
#include "osdkit/captures/capture.h"

namespace osdkit::captures {

// What a listener heard.
struct Heard final : SpiListener {
  void Select(Time time) override { Note(time); }
  void Byte(Time start, Time end, const SpiByte& byte) override {
    absl::StrAppendFormat(&bytes, "%02X ", byte.mosi);
    answers += byte.miso ? absl::StrFormat("%02X ", *byte.miso) : "-- ";
    starts.push_back(start.count());
    lengths.push_back((end - start).count());
    Note(start);
    Note(end);
  }
  void Deselect(Time time) override {
    bytes += "/ ";
    Note(time);
  }

  void Note(Time time) {
    EXPECT_GE(time, now);
    now = time;
  }

  // As in "00 02 / A0 FF / ", where a slash is a rise of chip select.
  std::string bytes;
  // MISO, with "--" for a byte that has none.
  std::string answers;
  std::vector<std::int64_t> starts;
  std::vector<std::int64_t> lengths;
  Time now = {};
  std::string error;
  CaptureSummary summary;
};

inline Heard Read(std::string_view text, const ReadOptions& options = {},
                  std::string_view name = "capture") {
  Heard heard;
  auto file = internal::InputFile::FromMemory(name, text, kCaptureFile);
  const absl::StatusOr<CaptureSummary> summary =
      file.ok() ? ReadCapture(*std::move(file), options, heard) : file.status();
  heard.error = absl::StrFormat("%s", summary.status().message());
  heard.summary = summary.value_or(CaptureSummary());
  return heard;
}

using Refusals = std::vector<std::pair<std::string, std::string>>;

inline void ExpectRefused(const Refusals& refusals,
                          const ReadOptions& options = {}) {
  for (const auto& [text, message] : refusals) {
    EXPECT_THAT(Read(text, options).error, testing::HasSubstr(message)) << text;
  }
}

using Selects = std::vector<std::vector<std::uint8_t>>;

struct Waveform {
  int period_ns = 200;
  // SPI mode 3 instead of mode 0.
  bool idles_high = false;
  // Times are rounded down to this, as an analyser's sampling does.
  int sample_ns = 1;
  // How long after the falling edge MOSI changes. From half a period on, that
  // is SPI mode 1, or mode 2 if the clock idles high.
  int data_delay_ns = 0;
};

// A VCD of these selects, the first of which starts at 1 us.
inline std::string ToVcd(const Selects& selects, Waveform wave = {}) {
  const int idle = wave.idles_high ? 1 : 0;
  std::string vcd = absl::StrFormat(
      "$timescale 1 ns $end\n$scope module top $end\n"
      "$var wire 1 c CS $end\n$var wire 1 k SCLK $end\n"
      "$var wire 1 o MOSI $end\n$var wire 1 i MISO $end\n"
      "$upscope $end\n$enddefinitions $end\n#0 1c %dk 0o 1i\n",
      idle);
  std::int64_t now = 1000;
  const auto write = [&](std::int64_t time, const std::string& values) {
    absl::StrAppendFormat(&vcd, "#%d %s\n", time - time % wave.sample_ns,
                          values);
  };
  const auto change = [&](const std::string& values) {
    write(now, values);
    now += wave.period_ns / 2;
  };
  for (const std::vector<std::uint8_t>& bytes : selects) {
    change("0c");
    for (const std::uint8_t byte : bytes) {
      for (int bit = 7; bit >= 0; --bit) {
        const std::string data = absl::StrFormat("%do", byte >> bit & 1);
        const std::int64_t due = now + wave.data_delay_ns;
        if (due == now) {
          change("0k " + data);
          change("1k");
          continue;
        }
        change("0k");
        if (due <= now) write(due, data);
        change("1k");
        if (due > now - wave.period_ns / 2) write(due, data);
      }
    }
    change(absl::StrFormat("%dk", idle));
    change("1c");
    now += 1000;
  }
  change("1i");  // sigrok drops a last edge that no timestamp follows.
  return vcd;
}

}  // namespace osdkit::captures
