#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace osdkit::avr {

// Its times count from the CPU's first instruction.
struct SerialPlan {
  std::string input = {};
  std::chrono::nanoseconds delay = {};
  // The lengths of the blocks that each need a reply. The last is repeated.
  std::vector<std::size_t> blocks = {};
  // What a reply has to contain. With it, a block is by default a line.
  std::string reply = {};
  // Gets all that the firmware sends, unless it is null.
  std::ostream* output = nullptr;
};

// The PC at the other end of the serial line.
class SerialPeer {
 public:
  using Time = std::chrono::nanoseconds;

  // `plan` must outlive the peer.
  explicit SerialPeer(const SerialPlan& plan)
      : plan_(plan), rest_(plan.input) {}

  std::optional<char> TakeByte(Time now);
  void Hear(char byte);
  // The firmware is sending to the chip with its display off, as for a glyph.
  void NoteGlyphTraffic(Time now);
  // It has begun to store one.
  void NoteStore(Time now);

  std::vector<std::string> Notes() const;

 private:
  bool has_blocks() const {
    return !plan_.blocks.empty() || !plan_.reply.empty();
  }
  bool EndsBlock(char byte);

  const SerialPlan& plan_;
  std::string_view rest_;
  std::size_t block_ = 0;
  std::size_t sent_in_block_ = 0;
  // Empty unless a reply is awaited.
  std::optional<Time> patience_ends_;
  // The end of what has come since.
  std::string reply_;
  // Of the latest glyph traffic without a pause.
  Time traffic_began_ = {};
  Time traffic_ends_ = {};
  bool may_have_overrun_ = false;
  std::string first_heard_;
  std::size_t heard_ = 0;
};

}  // namespace osdkit::avr
