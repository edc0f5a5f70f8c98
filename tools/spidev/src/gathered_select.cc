#include "gathered_select.h"

#include <optional>
#include <utility>

#include "absl/types/span.h"

namespace osdkit::spidev {

void GatheredSelect::ForgetAnswers() {
  for (Byte& byte : bytes_) byte.miso = nullptr;
}

Status GatheredSelect::Send(Bus& bus, Hertz clock) {
  const std::vector<Byte> bytes = std::exchange(bytes_, {});
  const BusProfile profile = bus.profile();
  // The answers take the place of what is sent.
  std::vector<std::uint8_t> wire(bytes.size());
  std::vector<Burst> bursts;
  for (std::size_t first = 0, i = 0; i < bytes.size(); ++i) {
    wire[i] = bytes[i].mosi;
    const std::size_t length = i + 1 - first;
    const bool is_last = i + 1 == bytes.size();
    if (!is_last && bytes[i].pause == Pause() &&
        length < profile.max_batch_bytes) {
      continue;
    }
    bursts.push_back({.tx = absl::MakeConstSpan(&wire[first], length),
                      .rx = profile.can_read ? &wire[first] : nullptr,
                      .keep_selected = !is_last,
                      .settle = bytes[i].pause});
    first = i + 1;
  }
  OSDKIT_TRY(bus.Start({.bursts = bursts, .max_clock = clock}));
  std::optional<Status> result;
  while (!result) result = bus.Poll();
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (bytes[i].miso != nullptr) *bytes[i].miso = wire[i];
  }
  return *result;
}

}  // namespace osdkit::spidev
