#include "osdkit/blanking.h"

#include <cstddef>
#include <cstdint>
#include <new>
#include <optional>

#include "conversions.h"
#include "osdkit/internal/driver7456.h"
#include "osdkit_c.h"

namespace osdkit::internal::c {
namespace {

class BlankingByFunction final : private VsyncPin {
 public:
  BlankingByFunction(osdkit_last_vsync last_vsync, void* context)
      : last_vsync_(last_vsync), context_(context) {}

  Blanking& blanking() { return blanking_; }

 private:
  std::optional<Instant> LastFall() override {
    Instant when;
    if (!last_vsync_(context_, &when.micros)) return std::nullopt;
    return when;
  }

  osdkit_last_vsync last_vsync_;
  void* context_;
  BlankingByPin blanking_{*this};
};

static_assert(sizeof(BlankingByFunction) <= sizeof(osdkit_blanking_storage));
static_assert(sizeof(BlankingByStatus) <= sizeof(osdkit_blanking_storage));

}  // namespace
}  // namespace osdkit::internal::c

namespace c = osdkit::internal::c;

extern "C" {

osdkit_status osdkit_write_in_blanking(osdkit_device* osd,
                                       osdkit_blanking_storage* storage,
                                       size_t storage_size,
                                       osdkit_last_vsync last_vsync,
                                       void* context) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  OSDKIT_C_TRY(c::CheckStorage(storage, storage_size));
  auto* const driver = osdkit::internal::Driver7456::Behind(c::DeviceOf(osd));
  if (driver == nullptr) return OSDKIT_UNSUPPORTED;
  if (last_vsync != nullptr) {
    driver->SetBlanking(
        &(new (storage) c::BlankingByFunction(last_vsync, context))
             ->blanking());
  } else if (driver->link().flight().bus().profile().can_read) {
    driver->SetBlanking(new (storage) osdkit::BlankingByStatus());
  } else {
    return OSDKIT_CANNOT_READ;
  }
  return OSDKIT_OK;
}

osdkit_status osdkit_read_vsync(osdkit_device* osd, bool* in_vsync) {
  if (osd == nullptr || in_vsync == nullptr) return OSDKIT_NULL_POINTER;
  return c::ToC(osdkit::ReadVsync(c::DeviceOf(osd), *in_vsync));
}

}  // extern "C"
