#include "software_spi.h"

namespace osdkit::avr {

void SoftwareSpi::Sample(Time now, bool is_listening) {
  captures::Levels levels = LevelsNow();
  // The clock's level counts from before the select, where it may have moved.
  if (last_.cs != captures::Level::kLow || !is_listening) {
    levels.cs = captures::Level::kHigh;
    decoder_.Sample(now, levels);
  }
  const bool is_clock_high = levels.sclk == captures::Level::kHigh;
  if (is_listening) {
    if (last_.cs != captures::Level::kLow) clock_idles_high_ = is_clock_high;
    if (last_.mosi != levels.mosi) high_lead_ += is_clock_high ? 1 : -1;
    levels.cs = captures::Level::kLow;
    decoder_.Sample(now, levels);
  }
  last_ = levels;
  // The chip changes MISO while the clock is low.
  if (!is_listening || levels.sclk != captures::Level::kLow) return;
  if (!is_in_a_byte()) {
    chip_.chip().AdvanceTo(now);
    answer_ = chip_.chip().NextMiso();
  }
  const bool is_high = (answer_ << decoder_.bits() & 0x80) != 0;
  cpu_.SetInput(pins_.miso, is_high ? Level::kHigh : Level::kLow);
}

void SoftwareSpi::Byte(Time start, Time end, const captures::SpiByte& byte) {
  chip_.AdvanceTo(start);
  chip_.Transfer(byte.mosi, end - chip_.now());
}

// Here the samples are exact, so data that changes while the clock is high is
// only a fault if the chip made no sense of what it heard.
void SoftwareSpi::Finish() {
  const captures::Evidence& heard = chip_.evidence();
  if (was_used() && high_lead_ > 0 &&
      heard.ProofFor7456() != captures::Proof::kDrivesTheChip &&
      heard.ProofForMs6469() != captures::Proof::kDrivesTheChip) {
    chip_.NoteGarbling(clock_idles_high_ ? captures::Garbling::kMode2
                                         : captures::Garbling::kMode1);
  }
}

}  // namespace osdkit::avr
