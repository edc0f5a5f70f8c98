#pragma once

#include <linux/spi/spidev.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "osdkit/bus.h"
#include "osdkit/units.h"

namespace osdkit::internal {

// A batch as spidev transfers, in which `cs_change` marks the end of a select.
// Bytes with no pause or select between them become one transfer, so that no
// split can fall inside a paired run.
class SpidevTransfers {
 public:
  void Assign(const Batch& batch, Hertz clock);

  absl::Span<spi_ioc_transfer> transfers() {
    return absl::MakeSpan(transfers_);
  }

  // Hands what came in to the bursts that asked for it.
  void CopyReplies(const Batch& batch) const;

 private:
  void AddPause(Pause pause);

  std::vector<std::uint8_t> bytes_;
  std::vector<spi_ioc_transfer> transfers_;
};

// What fits in one SPI_IOC_MESSAGE. The kernel rounds each transfer up to an
// alignment that it does not publish, so that is learnt from its refusals.
class MessageLimits {
 public:
  explicit MessageLimits(std::size_t buffer_bytes)
      : buffer_bytes_(buffer_bytes) {}

  // The longest transfer that fits whatever the alignment.
  std::size_t longest_transfer() const;

  // How many of `transfers` to send next: whole selects, or else as much of the
  // first as fits. At least one.
  std::size_t NextMessageSize(
      absl::Span<const spi_ioc_transfer> transfers) const;

  // Tightens the limits until `message` no longer fits. False if it is a single
  // transfer, which cannot be split.
  bool LearnFromRefusal(absl::Span<const spi_ioc_transfer> message);

 private:
  std::size_t CountFitting(absl::Span<const spi_ioc_transfer> transfers) const;

  std::size_t buffer_bytes_;
  std::size_t alignment_ = 1;
};

}  // namespace osdkit::internal
