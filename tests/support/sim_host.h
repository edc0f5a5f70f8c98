#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "gmock/gmock.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::sim {

using Bytes = std::vector<std::uint8_t>;

// Sends a model bytes written as in the datasheets and in .trace files.
class Host {
 public:
  explicit Host(std::string_view chip, ModelOptions options = {},
                Start start = Start::kIdle)
      : byte_time_(chip == "ms6469" ? 16'000 : 800) {
    options.start = start;
    chip_ = MakeModel(chip, options).value();
  }

  // Hex bytes; "/" raises chip select, and "+N" pauses for N nanoseconds.
  // Returns MISO.
  Bytes Send(const std::string& script) {
    Bytes miso;
    std::istringstream words(script);
    chip_->Select(chip_->now());
    for (std::string word; words >> word;) {
      const Time now = chip_->now();
      if (word == "/") {
        chip_->Select(now);
      } else if (word.front() == '+') {
        Wait(Time(std::stoll(word)));
      } else {
        const auto byte = static_cast<std::uint8_t>(std::stoi(word, {}, 16));
        miso.push_back(chip_->Transfer(byte, now, now + byte_time_));
      }
    }
    chip_->Deselect(chip_->now());
    return miso;
  }

  void SendTraceLine(const std::string& line) {
    std::size_t bytes = 0;
    chip_->AdvanceTo(Time(std::stoll(line, &bytes)));
    Send(line.substr(bytes));
  }

  // The answer to a 7456's read address.
  int Read(const std::string& address) { return Send(address + " FF").back(); }

  void Wait(Time length) { chip_->AdvanceTo(chip_->now() + length); }
  void WaitForVsync() {
    const std::optional<Time> last = chip_->LastVsync();
    while (chip_->LastVsync() == last) Wait(std::chrono::microseconds(1));
  }
  void SetByteTime(Time length) { byte_time_ = length; }

  ChipModel* operator->() { return chip_.get(); }
  ChipModel& operator*() { return *chip_; }
  int CodeAt(int row, int col) { return CodeOf(chip_->cell({row, col}).glyph); }
  int Register(const std::string& name) { return chip_->registers().at(name); }

  // Such as "error clear-busy, warning load-busy".
  std::string Broken() const {
    std::ostringstream text;
    for (const Finding& finding : chip_->findings()) {
      text << (text.tellp() > 0 ? ", " : "") << Name(finding.severity) << ' '
           << finding.rule;
    }
    return text.str();
  }

 private:
  std::unique_ptr<ChipModel> chip_;
  Time byte_time_;
};

inline const ModelOptions kForgiving = {.tolerance = Tolerance::kForgiving};

// The MS6469's three operating mode words.
inline constexpr char kModeWords[] = "B0 D1 +2000 B0 02 +2000 B0 F1 +2000 ";

// Writes a 7456's shadow RAM full of `byte`. `page` is 0 or 1.
inline std::string FillShadow(const std::string& byte, int page = 0) {
  std::ostringstream script;
  for (int i = 0; i < kGlyphBytes; ++i) {
    script << " 0A " << std::hex << page * 64 + i << " 0B " << byte << ' ';
  }
  return script.str();
}

inline std::string Repeated(const std::string& script, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += script + ' ';
  return all;
}

inline GlyphBitmap Filled(std::uint8_t byte) {
  GlyphBitmap bitmap = {};
  bitmap.fill(byte);
  return bitmap;
}

}  // namespace osdkit::sim
