#pragma once

#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/facets.h"
#include "osdkit/internal/driver6469.h"

namespace osdkit::internal {

class RawAccess6469 final : public RawAccess {
 public:
  RawAccess6469(Driver6469& driver, RowSizes& rows)
      : driver_(driver), rows_(rows) {}

  Status Write(absl::Span<const std::uint8_t> bytes) override;
  Status Read(std::uint8_t /*address*/, std::uint8_t& /*value*/) override {
    return Cause::kCannotRead;
  }

 private:
  Status Send(CommandWord command);

  Driver6469& driver_;
  RowSizes& rows_;
};

}  // namespace osdkit::internal
