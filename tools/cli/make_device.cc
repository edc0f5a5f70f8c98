#include "make_device.h"

#include <concepts>
#include <optional>

#include "osdkit/all_chips.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::cli {
namespace {

template <typename... Chips>
struct Holder {
  template <typename Chip>
  void EmplaceIf(const Capabilities& chip, Connection& connection) {
    if (chip.name != CapabilitiesOf<Chip>().name) return;
    if constexpr (std::constructible_from<Chip, Bus&, Clock&, Options7456>) {
      device.template Emplace<Chip>(connection.bus(), connection.clock(),
                                    options);
    } else {
      device.template Emplace<Chip>(connection.bus(), connection.clock());
    }
  }

  void Emplace(const Capabilities& chip, Connection& connection) {
    (EmplaceIf<Chips>(chip, connection), ...);
  }

  std::optional<BlankingByPin> blanking;
  Options7456 options;
  AnyDevice<Chips...> device;
};

}  // namespace

absl::StatusOr<std::shared_ptr<OsdDevice>> MakeDevice(const Capabilities* chip,
                                                      Connection& connection) {
  const auto holder = std::make_shared<AllChips::Apply<Holder>>();
  holder->options.reset_pin = connection.reset_pin();
  if (VsyncPin* pin = connection.vsync_pin()) {
    holder->options.blanking = &holder->blanking.emplace(*pin);
  }
  if (chip != nullptr) {
    holder->Emplace(*chip, connection);
  } else {
    OSDKIT_RETURN_IF_ERROR(holder->device.Detect(
        connection.bus(), connection.clock(), holder->options));
  }
  return std::shared_ptr<OsdDevice>(holder, holder->device.get());
}

}  // namespace osdkit::cli
