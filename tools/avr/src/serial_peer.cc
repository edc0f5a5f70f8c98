#include "serial_peer.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::avr {
namespace {

constexpr std::size_t kMostShown = 120;

}  // namespace

std::optional<char> SerialPeer::TakeByte(Time now) {
  if (rest_.empty() || now < plan_.delay ||
      now < patience_ends_.value_or(now)) {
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

// No uploader sends on during a store, in which firmware reads no input.
void SerialPeer::NoteStore(Time now) {
  constexpr Time kLongerThanAStore = std::chrono::milliseconds(50);
  if (!has_blocks()) patience_ends_ = now + kLongerThanAStore;
}

std::vector<std::string> SerialPeer::Notes() const {
  std::vector<std::string> notes;
  if (heard_ != 0) {
    notes.push_back(absl::StrCat("The firmware's serial output, of ", heard_,
                                 heard_ == 1 ? " byte: " : " bytes: ",
                                 internal::Quote(first_heard_, kMostShown)));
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
