#include "osdkit/internal/glyph_transfer7456.h"

#include <algorithm>
#include <chrono>
#include <cstdint>

namespace osdkit::internal {
namespace {

// Reading starts in the middle rows, where glyphs differ most.
constexpr int kFirstByteRead = 21;
constexpr int kGlanceBytes = 12;
constexpr Micros kStorePollPeriod{50};
// Twice a MAX7456's store, since nothing tells one from a DP7456.
constexpr Micros kStoreDeadline = std::chrono::milliseconds(25);

// CMAL, and then CMDI or CMDO.
constexpr int kBusBytesPerByte = 4;
constexpr int kAccessBytes = 2;

constexpr int ByteRead(int count) {
  return (kFirstByteRead + count) % kGlyphBytes;
}

}  // namespace

void GlyphTransfer7456::Begin(Phase phase, Glyph glyph,
                              const GlyphBitmap& bitmap, bool quick) {
  phase_ = phase;
  glyph_ = glyph;
  bitmap_ = &bitmap;
  destination_ = nullptr;
  quick_ = quick;
  done_ = 0;
  differs_ = false;
}

void GlyphTransfer7456::BeginRead(Glyph glyph, GlyphBitmap& bitmap) {
  Begin(Phase::kLoad, glyph, bitmap, false);
  destination_ = &bitmap;
}

void GlyphTransfer7456::BeginCompare(Glyph glyph, const GlyphBitmap& bitmap,
                                     bool glance) {
  Begin(Phase::kLoad, glyph, bitmap, glance);
}

void GlyphTransfer7456::BeginWrite(Glyph glyph, const GlyphBitmap& bitmap,
                                   bool fast) {
  Begin(Phase::kWrite, glyph, bitmap, fast);
}

Cmah GlyphTransfer7456::high() const { return Cmah(CodeOf(glyph_)); }

Cmal GlyphTransfer7456::low(int byte) const {
  return Cmal(byte).With(cmal::kCa8, (CodeOf(glyph_) & kSecondPageBit) != 0);
}

void GlyphTransfer7456::Prepare(Driver7456& driver) {
  BatchWriter& writer = driver.writer();
  switch (phase_) {
    case Phase::kLoad:
      // CA8 before the command, though one procedure lists it after.
      Add(writer, high(), low(0), cmm::kLoad);
      return;
    case Phase::kRead:
      return AddReads(writer);
    case Phase::kWrite:
      if (quick_ && driver.chip().has_second_page() && AddFastLoad(writer))
        return;
      return AddWrites(writer);
    case Phase::kStore:
      // With its address, or a chip that was reset meanwhile would store glyph
      // 00.
      Add(writer, high(), low(0), cmm::kStore);
      return;
    case Phase::kPoll:
      Add(writer, kRead<Stat>);
      writer.KeepAnswers();
      return;
    case Phase::kDone:
      return;
  }
}

void GlyphTransfer7456::AddReads(BatchWriter& writer) {
  const int wanted = quick_ && done_ == 0 ? kGlanceBytes : kGlyphBytes - done_;
  const int count =
      std::min(wanted, (writer.Room() - kAccessBytes) / kBusBytesPerByte);
  if (count <= 0) return;
  for (int i = 0; i < count; ++i)
    Add(writer, low(ByteRead(done_ + i)), kRead<Cmdo>);
  // Proves that a chip sent these bytes: silence reads as a black or empty
  // glyph.
  Add(writer, kRead<Vm0>);
  writer.KeepAnswers();
  in_batch_ = static_cast<std::uint8_t>(count);
}

void GlyphTransfer7456::AddWrites(BatchWriter& writer) {
  const int count = std::min(kGlyphBytes - done_,
                             (writer.Room() - kAccessBytes) / kBusBytesPerByte);
  if (count <= 0) return;
  Add(writer, high());
  for (int byte = done_; byte < done_ + count; ++byte) {
    Add(writer, low(byte), Cmdi((*bitmap_)[byte]));
  }
  in_batch_ = static_cast<std::uint8_t>(count);
}

bool GlyphTransfer7456::AddFastLoad(BatchWriter& writer) {
  const bool cheaper = writer.Cost(1, 1) < writer.Cost(kBusBytesPerByte, 0);
  if (!cheaper || done_ != 0 ||
      writer.StrobeRoom(3 * kAccessBytes) < kGlyphBytes) {
    return false;
  }
  Add(writer, high(), low(0), dmm::kGlyphAutoIncrement);
  writer.EndSelect();
  for (const std::uint8_t byte : *bitmap_) writer.Put(byte);
  writer.EndStrobes();
  in_batch_ = kGlyphBytes;
  return true;
}

Cause GlyphTransfer7456::OnSent(Driver7456& driver) {
  const Timings7456& timings = driver.chip().timings;
  switch (phase_) {
    case Phase::kLoad:
      driver.Hold(timings.load);
      phase_ = Phase::kRead;
      break;
    case Phase::kRead:
      return OnRead(driver, driver.writer().answers());
    case Phase::kWrite:
      done_ = static_cast<std::uint8_t>(done_ + in_batch_);
      if (done_ == kGlyphBytes) phase_ = Phase::kStore;
      break;
    case Phase::kStore:
      stored_at_ = driver.clock().Now();
      driver.Hold(driver.can_read() ? timings.shortest_store : timings.store);
      phase_ = driver.can_read() ? Phase::kPoll : Phase::kDone;
      break;
    case Phase::kPoll:
      return OnPolled(driver);
    case Phase::kDone:
      break;
  }
  return Cause::kOk;
}

Cause GlyphTransfer7456::OnRead(const Driver7456& driver,
                                const std::uint8_t* answers) {
  if (AnswerTo<Vm0>(2 * in_batch_, answers) != driver.vm0_on_chip()) {
    return Cause::kNoChip;
  }
  for (int i = 0; i < in_batch_; ++i) {
    const std::uint8_t value = AnswerTo<Cmdo>(2 * i + 1, answers).bits;
    const int byte = ByteRead(done_++);
    if (destination_ != nullptr) (*destination_)[byte] = value;
    if ((*bitmap_)[byte] != value) differs_ = true;
  }
  if (differs_ || done_ == kGlyphBytes) phase_ = Phase::kDone;
  return Cause::kOk;
}

Cause GlyphTransfer7456::OnPolled(Driver7456& driver) {
  const auto status = AnswerTo<Stat>(0, driver.writer().answers());
  if (status.Has(stat::kResetMode)) return Cause::kNoChip;
  if (!status.Has(stat::kCharacterMemoryBusy)) {
    phase_ = Phase::kDone;
  } else if (driver.batch_start() - stored_at_ > kStoreDeadline) {
    return Cause::kTimeout;
  } else {
    driver.Hold(kStorePollPeriod);
  }
  return Cause::kOk;
}

}  // namespace osdkit::internal
