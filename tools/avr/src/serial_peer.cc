#include "serial_peer.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::avr {
namespace {

constexpr std::size_t kMostShown = 80;
constexpr std::chrono::milliseconds kLongerThanAStore(50);

}  // namespace

std::optional<char> SerialPeer::TakeByte(Time now) {
  if (rest_.empty() || now < plan_.delay ||
      now < patience_ends_.value_or(now)) {
    return std::nullopt;
  }
  if (now < std::min(traffic_ends_, traffic_began_ + kLongerThanAStore)) {
    return std::nullopt;
  }
  const char byte = rest_.front();
  rest_.remove_prefix(1);
  reply_.clear();
  patience_ends_.reset();
  if (EndsBlock(byte)) patience_ends_ = Time::max();
  return byte;
}

bool SerialPeer::EndsBlock(char byte) {
  if (plan_.blocks.empty()) return !plan_.reply.empty() && byte == '\n';
  if (++sent_in_block_ < plan_.blocks[block_]) return false;
  sent_in_block_ = 0;
  block_ = std::min(block_ + 1, plan_.blocks.size() - 1);
  return true;
}

void SerialPeer::Hear(char byte) {
  if (plan_.output != nullptr) plan_.output->put(byte);
  if (heard_++ <= kMostShown) first_heard_ += byte;
  reply_ += byte;
  if (reply_.size() > plan_.reply.size()) reply_.erase(0, 1);
  if (reply_ == plan_.reply) patience_ends_.reset();
}

// No uploader sends on while firmware is busy with a glyph, and reads no input.
void SerialPeer::NoteGlyphTraffic(Time now) {
  constexpr Time kPause = std::chrono::microseconds(300);
  if (has_blocks()) return;
  if (now >= traffic_ends_) traffic_began_ = now;
  traffic_ends_ = now + kPause;
}

void SerialPeer::NoteStore(Time now) {
  if (has_blocks()) return;
  patience_ends_ = now + kLongerThanAStore;
  if (rest_.size() != plan_.input.size()) may_have_overrun_ = true;
}

std::vector<std::string> SerialPeer::Notes() const {
  std::vector<std::string> notes;
  if (heard_ != 0) {
    notes.push_back(absl::StrCat("The firmware's serial output, of ", heard_,
                                 heard_ == 1 ? " byte: " : " bytes: ",
                                 internal::Quote(first_heard_, kMostShown)));
  }
  if (may_have_overrun_) {
    notes.emplace_back(
        "The --serial input waited for each glyph. If the firmware's PC tool "
        "waits elsewhere too, give --serial-block, or bytes are lost.");
  }
  if (!rest_.empty()) {
    notes.push_back(absl::StrCat(
        "The run ended before the --serial input did",
        patience_ends_ == Time::max() ? ", which was waiting for a reply" : "",
        ", after ", plan_.input.size() - rest_.size(), " of its ",
        plan_.input.size(), " bytes."));
  }
  return notes;
}

}  // namespace osdkit::avr
