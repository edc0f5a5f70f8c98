#include "osdkit/internal/glyph_transfer7456.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "osdkit/internal/driver7456.h"

namespace osdkit::internal {
namespace {

// Reading starts in the middle rows, where glyphs differ most.
constexpr int kFirstByteRead = 21;
constexpr int kGlanceBytes = 12;

constexpr int ByteRead(int count) {
  return (kFirstByteRead + count) % kGlyphBytes;
}

// Each takes CMAL, and then CMDI or CMDO. `others` accesses go with them.
int BytesThatFit(const BatchWriter& writer, int wanted, int others) {
  return std::clamp(
      (writer.Room() - others * kAccessBytes) / (2 * kAccessBytes), 0, wanted);
}

// By the batch's access number `index`, and a flag that can be believed.
bool SeenBusy(Engine& engine, int index) {
  return AnswerTo<Stat>(index, engine.writer().answers())
             .Has(stat::kCharacterMemoryBusy) &&
         !Driver7456::Of(engine).startup().presence().IsStuck(
             busy::kCharacterMemory);
}

}  // namespace

Cmah GlyphTransfer7456::high() const { return Cmah(CodeOf(glyph())); }

Cmal GlyphTransfer7456::low(int byte) const {
  return Cmal(byte).With(cmal::kCa8, (CodeOf(glyph()) & kSecondPageBit) != 0);
}

void GlyphTransfer7456::Prepare(Engine& engine) {
  BatchWriter& writer = engine.writer();
  in_batch_ = 0;
  if (kind() == Kind::kWrite) {
    state().bytes_done < kGlyphBytes ? AddWrites(writer) : AddStore(engine);
  } else if (state().loaded) {
    AddReads(writer);
  } else {
    AddLoad(engine);
  }
}

// CA8 comes before the command, though one procedure lists it after.
void GlyphTransfer7456::AddLoad(Engine& engine) const {
  if (engine.writer().TryPut(Accesses(high(), low(0), cmm::kLoad))) {
    engine.Hold(wait7456::kLoad);
  }
}

// With the address, or a chip that was reset meanwhile would store glyph 00.
// Start-up waits for the store, so that it holds whatever becomes of the glyph.
void GlyphTransfer7456::AddStore(Engine& engine) const {
  BatchWriter& writer = engine.writer();
  if (!engine.can_read()) {
    if (writer.TryPut(Accesses(high(), low(0), cmm::kStore)))
      engine.Hold(wait7456::kStore);
  } else if (writer.TryPut(
                 Accesses(high(), low(0), cmm::kStore, kRead<Stat>))) {
    writer.KeepAnswers();
    engine.Hold(timings_.shortest_store);
    Driver7456::Of(engine).startup().AwaitCharacterMemory();
  }
}

void GlyphTransfer7456::AddReads(BatchWriter& writer) {
  const int done = state().bytes_done;
  const int count = BytesThatFit(
      writer,
      kind() == Kind::kGlance && done == 0 ? kGlanceBytes : kGlyphBytes - done,
      2);
  if (count == 0) return;
  Add(writer, kRead<Stat>);
  for (int i = 0; i < count; ++i) {
    Add(writer, low(ByteRead(done + i)), kRead<Cmdo>);
  }
  // Proves that a chip sent these bytes: silence reads as a black or empty
  // glyph.
  Add(writer, kRead<Vm0>);
  writer.KeepAnswers();
  in_batch_ = static_cast<std::uint8_t>(count);
}

void GlyphTransfer7456::AddWrites(BatchWriter& writer) {
  const int done = state().bytes_done;
  const int count = BytesThatFit(writer, kGlyphBytes - done, 1);
  if (count == 0) return;
  Add(writer, high());
  for (int byte = done; byte < done + count; ++byte) {
    Add(writer, low(byte), Cmdi((*order().bitmap)[byte]));
  }
  in_batch_ = static_cast<std::uint8_t>(count);
}

Cause GlyphTransfer7456::OnSent(Engine& engine) {
  if (kind() == Kind::kWrite) {
    state().bytes_done += in_batch_;
    state().running = in_batch_ != 0;
    // A flag that was never seen set cannot show the store's end.
    if (!running() && engine.can_read() && !SeenBusy(engine, 3)) {
      engine.Hold(wait7456::kStore);
    }
  } else if (in_batch_ == 0) {
    state().loaded = load_may_run_ = true;
  } else {
    return OnRead(engine);
  }
  return Cause::kOk;
}

Cause GlyphTransfer7456::OnRead(Engine& engine) {
  Driver7456& driver = Driver7456::Of(engine);
  const std::uint8_t* answers = engine.writer().answers();
  // Wherever this returns early, the same bytes are read again.
  if (AnswerTo<Vm0>(1 + 2 * in_batch_, answers) != driver.vm0_on_chip()) {
    // Once may be noise.
    unanswered_ = !unanswered_;
    if (unanswered_) return Cause::kOk;
    driver.startup().OnLost(driver, Cause::kNoChip);
    return Cause::kNoChip;
  }
  unanswered_ = false;
  if (std::exchange(load_may_run_, false) && SeenBusy(engine, 0)) {
    driver.startup().AwaitCharacterMemory();
    return Cause::kOk;
  }

  State& now = state();
  for (int i = 0; i < in_batch_; ++i) {
    const std::uint8_t value = AnswerTo<Cmdo>(2 * i + 2, answers).bits;
    const int byte = ByteRead(now.bytes_done++);
    if (kind() == Kind::kRead) (*order().destination)[byte] = value;
    if ((*order().bitmap)[byte] != value && !now.difference) {
      now.difference = {static_cast<std::uint8_t>(byte), value};
    }
  }
  now.running = !now.difference && now.bytes_done < kGlyphBytes;
  return Cause::kOk;
}

}  // namespace osdkit::internal
