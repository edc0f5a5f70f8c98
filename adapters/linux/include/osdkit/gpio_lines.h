// RESET and VSYNC on Linux's GPIO character device (Linux 5.10 or later).

#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "osdkit/clock.h"
#include "osdkit/internal/file_descriptor.h"
#include "osdkit/pins.h"
#include "osdkit/status.h"

namespace osdkit {

// A GPIO line, as `gpioinfo` lists it.
struct GpioLine {
  std::string chip = "/dev/gpiochip0";
  std::uint32_t offset = 0;
};

// A line that this program drives, and holds until the object is destroyed. Do
// not move one that a device refers to.
class GpioOutput final : public OutputPin {
 public:
  // The line starts at `level` without a glitch. An error's message says what
  // to do: kNotFound, kPermissionDenied, kInvalidArgument for a wrong file or
  // offset, or kFailedPrecondition for a line that is in use.
  static absl::StatusOr<GpioOutput> Open(const GpioLine& line,
                                         Level level = Level::kHigh);

  Status Set(Level level) override;

 private:
  explicit GpioOutput(internal::FileDescriptor file);

  internal::FileDescriptor file_;
};

// A line wired to a chip's VSYNC, held as a GpioOutput is. The kernel times its
// edges, so the device's Clock must be a MonotonicClock.
class GpioVsync final : public VsyncPin {
 public:
  // Errors are those of GpioOutput::Open().
  static absl::StatusOr<GpioVsync> Open(const GpioLine& line);

  std::optional<Instant> LastFall() override;

 private:
  explicit GpioVsync(internal::FileDescriptor file);

  internal::FileDescriptor file_;
  std::optional<Instant> last_fall_;
};

}  // namespace osdkit
