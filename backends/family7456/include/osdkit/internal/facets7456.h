#pragma once

#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/facets.h"
#include "osdkit/internal/driver7456.h"

namespace osdkit::internal {

class VideoInput7456 final : public VideoInput {
 public:
  explicit VideoInput7456(Driver7456& driver) : driver_(driver) {}

  VideoStatus status() const override {
    return {driver_.input(), driver_.output()};
  }

 private:
  Driver7456& driver_;
};

class DisplayMemory7456 final : public DisplayMemory {
 public:
  explicit DisplayMemory7456(Driver7456& driver) : driver_(driver) {}

  Status Read(Position first, absl::Span<Cell> cells) override;
  Status Erase(EraseTime time) override;

 private:
  Driver7456& driver_;
};

class RawAccess7456 final : public RawAccess {
 public:
  explicit RawAccess7456(Driver7456& driver) : driver_(driver) {}

  Status Write(absl::Span<const std::uint8_t> bytes) override;
  Status Read(std::uint8_t address, std::uint8_t& value) override;

 private:
  Status WriteSetting(std::uint8_t address, std::uint8_t value);
  Status WriteDmm(Dmm value);

  Driver7456& driver_;
};

}  // namespace osdkit::internal
