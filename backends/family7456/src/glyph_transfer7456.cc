#include "osdkit/internal/glyph_transfer7456.h"

#include <algorithm>
#include <cstdint>

#include "osdkit/internal/driver7456.h"

namespace osdkit::internal {
namespace {

// Reading starts in the middle rows, where glyphs differ most.
constexpr int kFirstByteRead = 21;
constexpr int kGlanceBytes = 12;

constexpr int ByteRead(int count) {
  return (kFirstByteRead + count) % kGlyphBytes;
}

// Each takes CMAL, and then CMDI or CMDO. One more access goes with them.
int BytesThatFit(const BatchWriter& writer, int wanted) {
  return std::clamp((writer.Room() - kAccessBytes) / (2 * kAccessBytes), 0,
                    wanted);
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
  } else if (AddCommand(writer, cmm::kLoad)) {
    engine.Hold(Driver7456::Of(engine).chip().timings.load);
  }
}

// With the address, or a chip that was reset meanwhile would store glyph 00.
// CA8 comes before the command, though one procedure lists it after.
bool GlyphTransfer7456::AddCommand(BatchWriter& writer, Cmm command) const {
  return writer.TryPut(Accesses(high(), low(0), command));
}

// Start-up waits for the store, so that it holds whatever becomes of the glyph.
void GlyphTransfer7456::AddStore(Engine& engine) const {
  if (!AddCommand(engine.writer(), cmm::kStore)) return;
  Driver7456& driver = Driver7456::Of(engine);
  const Timings7456& timings = driver.chip().timings;
  engine.Hold(engine.can_read() ? timings.shortest_store : timings.store);
  if (engine.can_read()) driver.startup().AwaitStore();
}

void GlyphTransfer7456::AddReads(BatchWriter& writer) {
  const int done = state().bytes_done;
  const int count = BytesThatFit(writer, kind() == Kind::kGlance && done == 0
                                             ? kGlanceBytes
                                             : kGlyphBytes - done);
  if (count == 0) return;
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
  const int count = BytesThatFit(writer, kGlyphBytes - done);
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
  } else if (in_batch_ == 0) {
    state().loaded = true;
  } else {
    return OnRead(engine);
  }
  return Cause::kOk;
}

Cause GlyphTransfer7456::OnRead(Engine& engine) {
  Driver7456& driver = Driver7456::Of(engine);
  const std::uint8_t* answers = engine.writer().answers();
  if (AnswerTo<Vm0>(2 * in_batch_, answers) != driver.vm0_on_chip()) {
    driver.startup().OnLost(driver, Cause::kNoChip);
    return Cause::kNoChip;
  }
  State& now = state();
  for (int i = 0; i < in_batch_; ++i) {
    const std::uint8_t value = AnswerTo<Cmdo>(2 * i + 1, answers).bits;
    const int byte = ByteRead(now.bytes_done++);
    if (kind() == Kind::kRead) (*order().destination)[byte] = value;
    if ((*order().bitmap)[byte] != value) now.differs = true;
  }
  now.running = !now.differs && now.bytes_done < kGlyphBytes;
  return Cause::kOk;
}

}  // namespace osdkit::internal
