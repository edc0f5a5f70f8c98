#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string_view>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/status.h"

namespace osdkit {

// The kind of file that a RecordingBus writes.
enum class RecordingFormat : std::uint8_t {
  // A line for each select, as `osdkit check` reads it.
  kTrace,
  // The signals CS, SCLK, MOSI and MISO in SPI mode 0, for PulseView. It has no
  // comments.
  kVcd,
};

// How a RecordingBus writes.
struct RecordingOptions {
  RecordingFormat format = RecordingFormat::kTrace;
};

// Passes every batch to another bus, and writes it down once it has ended; one
// that failed becomes a comment. A batch's start is read from the clock, and
// counts from this object's construction. Times within it are worked out from
// the bus's profile. The recording is complete after every batch.
class RecordingBus final : public Bus {
 public:
  // All three must outlive this object. An error in writing fails no batch:
  // look at the state of `out`.
  RecordingBus(Bus& bus, Clock& clock, std::ostream& out,
               const RecordingOptions& options = {});
  ~RecordingBus();

  // Writes a comment line, such as "frame 3", after the batches started so far.
  void Mark(std::string_view text);

  BusProfile profile() const override;
  Status Start(const Batch& batch) override;
  std::optional<Status> Poll() override;
  std::optional<BatchProgress> batch_progress() const override;
  void Abort() override;

 private:
  class Recorder;

  Bus& bus_;
  std::unique_ptr<Recorder> recorder_;
};

}  // namespace osdkit
