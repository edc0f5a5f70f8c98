#include <array>
#include <chrono>
#include <cstddef>
#include <ostream>
#include <string>

#include "recording_writer.h"

namespace osdkit::internal {
namespace {

using std::chrono::nanoseconds;

// PulseView keeps a sample for every tick, so ticks are as coarse as a 10 MHz
// clock allows.
constexpr nanoseconds kTick{10};
constexpr int kBitsPerByte = 8;
constexpr char kUndriven = 'z';

enum Signal : std::size_t { kCs, kSclk, kMosi, kMiso, kSignals };
constexpr std::array<const char*, kSignals> kNames = {"CS", "SCLK", "MOSI",
                                                      "MISO"};

char IdOf(std::size_t signal) { return static_cast<char>('a' + signal); }

char BitOf(std::uint8_t byte, int index_from_msb) {
  return ((byte << index_from_msb) >> (kBitsPerByte - 1) & 1) != 0 ? '1' : '0';
}

class VcdWriter final : public RecordingWriter {
 public:
  explicit VcdWriter(std::ostream& out) : out_(out) {
    out_ << "$version osdkit $end\n$timescale " << kTick.count()
         << " ns $end\n$scope module spi $end\n";
    for (std::size_t signal = 0; signal < kSignals; ++signal) {
      out_ << "$var wire 1 " << IdOf(signal) << ' ' << kNames[signal]
           << " $end\n";
    }
    out_ << "$upscope $end\n$enddefinitions $end\n#0\n";
    Set({}, kCs, '1');
    Set({}, kSclk, '0');
    Set({}, kMosi, '0');
    Set({}, kMiso, kUndriven);
  }

  void Write(const RecordedSelect& select) override {
    const nanoseconds byte_time = ByteTime(select.clock);
    Set(select.bytes.front().start, kCs, '0');
    for (const RecordedByte& byte : select.bytes) WriteByte(byte, byte_time);
    const nanoseconds end = select.bytes.back().start + byte_time;
    Set(end, kCs, '1');
    Set(end, kMiso, kUndriven);
    // sigrok drops the last edge of a file that does not end with a time.
    AdvanceTo(end + kShortestDeselect);
  }

  // libsigrok 0.5 loses the edges that follow a $comment.
  void Comment(std::string_view /*text*/) override {}

 private:
  void WriteByte(const RecordedByte& byte, nanoseconds byte_time) {
    const auto edge = [&](int half_periods) {
      return byte.start + byte_time * half_periods / (2 * kBitsPerByte);
    };
    for (int bit = 0; bit < kBitsPerByte; ++bit) {
      Set(edge(2 * bit), kMosi, BitOf(byte.mosi, bit));
      Set(edge(2 * bit), kMiso, byte.miso ? BitOf(*byte.miso, bit) : kUndriven);
      Set(edge(2 * bit + 1), kSclk, '1');
      Set(edge(2 * bit + 2), kSclk, '0');
    }
  }

  void Set(nanoseconds time, Signal signal, char value) {
    if (values_[signal] == value) return;
    values_[signal] = value;
    AdvanceTo(time);
    out_ << value << IdOf(signal) << '\n';
  }

  void AdvanceTo(nanoseconds time) {
    if (time / kTick == ticks_) return;
    ticks_ = time / kTick;
    // Not through the stream, whose locale may group digits.
    out_ << '#' << std::to_string(ticks_) << '\n';
  }

  std::ostream& out_;
  std::array<char, kSignals> values_ = {};
  std::int64_t ticks_ = 0;
};

}  // namespace

std::unique_ptr<RecordingWriter> MakeVcdWriter(std::ostream& out) {
  return std::make_unique<VcdWriter>(out);
}

}  // namespace osdkit::internal
