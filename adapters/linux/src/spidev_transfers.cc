#include "spidev_transfers.h"

#include <algorithm>

namespace osdkit::internal {
namespace {

// One more, and SPI_IOC_MESSAGE's size field wraps to zero: the call then sends
// nothing and reports success.
constexpr std::size_t kMostTransfers = 511;
// ARCH_DMA_MINALIGN on arm64.
constexpr std::size_t kLargestAlignment = 128;
constexpr std::uint8_t kBitsPerWord = 8;

}  // namespace

void SpidevTransfers::Assign(const Batch& batch, Hertz clock) {
  bytes_.clear();
  for (const Burst& burst : batch.bursts) {
    bytes_.insert(bytes_.end(), burst.tx.begin(), burst.tx.end());
  }
  transfers_.clear();
  auto address = reinterpret_cast<std::uintptr_t>(bytes_.data());
  bool continues = false;
  for (SegmentReader reader(batch); !reader.done();) {
    const Segment segment = reader.Next();
    if (!continues) {
      transfers_.push_back({.tx_buf = address,
                            .speed_hz = clock.value,
                            .bits_per_word = kBitsPerWord});
    }
    spi_ioc_transfer& transfer = transfers_.back();
    transfer.len += static_cast<std::uint32_t>(segment.tx.size());
    // spidev goes through buffers of its own, so a reply may land in place.
    if (segment.rx != nullptr) transfer.rx_buf = transfer.tx_buf;
    AddPause(segment.pause);
    transfers_.back().cs_change = segment.deselect ? 1 : 0;
    continues = !segment.deselect && segment.pause == Pause::zero();
    address += segment.tx.size();
  }
}

// Not by word_delay_usecs, which most controllers ignore. What one transfer
// cannot wait, empty ones do.
void SpidevTransfers::AddPause(Pause pause) {
  constexpr Pause kLongestDelay{UINT16_MAX};
  for (; pause > kLongestDelay; pause -= kLongestDelay) {
    spi_ioc_transfer empty = transfers_.back();
    empty.len = 0;
    transfers_.back().delay_usecs = kLongestDelay.count();
    transfers_.push_back(empty);
  }
  transfers_.back().delay_usecs =
      static_cast<std::uint16_t>(std::max(pause, Pause()).count());
}

void SpidevTransfers::CopyReplies(const Batch& batch) const {
  const std::uint8_t* reply = bytes_.data();
  for (const Burst& burst : batch.bursts) {
    if (burst.rx != nullptr) std::copy_n(reply, burst.tx.size(), burst.rx);
    reply += burst.tx.size();
  }
}

std::size_t MessageLimits::longest_transfer() const {
  if (buffer_bytes_ < kLargestAlignment) return buffer_bytes_;
  return buffer_bytes_ - buffer_bytes_ % kLargestAlignment;
}

std::size_t MessageLimits::NextMessageSize(
    absl::Span<const spi_ioc_transfer> transfers) const {
  const std::size_t fitting = std::max<std::size_t>(CountFitting(transfers), 1);
  for (std::size_t count = fitting; count > 0; --count) {
    if (transfers[count - 1].cs_change != 0) return count;
  }
  return fitting;
}

bool MessageLimits::LearnFromRefusal(
    absl::Span<const spi_ioc_transfer> message) {
  if (message.size() == 1) return false;
  while (CountFitting(message) == message.size()) {
    if (alignment_ < kLargestAlignment) {
      alignment_ *= 2;
    } else {
      // bufsiz could not be read, or the controller has a limit of its own.
      buffer_bytes_ /= 2;
    }
  }
  return true;
}

std::size_t MessageLimits::CountFitting(
    absl::Span<const spi_ioc_transfer> transfers) const {
  std::size_t count = 0;
  std::size_t used = 0;
  for (const spi_ioc_transfer& transfer : transfers) {
    used += (transfer.len + alignment_ - 1) / alignment_ * alignment_;
    if (used > buffer_bytes_ || count == kMostTransfers) break;
    ++count;
  }
  return count;
}

}  // namespace osdkit::internal
