#include "chips.h"

#include <stdexcept>

#include "osdkit/all_chips.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/known_chips.h"

namespace osdkit::internal::kit {

const Capabilities& ChipNamed(std::string_view name) {
  if (const Capabilities* chip = FindChip(name)) return *chip;
  std::string message = "no chip is called " + Quote(name) + "; choose from";
  for (const Capabilities& chip : KnownChips()) {
    message.append(" ").append(chip.name);
  }
  throw std::invalid_argument(message);
}

std::shared_ptr<OsdDevice> MakeBackend(std::string_view name, Bus& bus,
                                       Clock& clock) {
  const auto room = std::make_shared<AnyChipDevice>();
  room->Emplace(ChipNamed(name).name, bus, clock).IgnoreError();
  return {room, room->get()};
}

std::string VideoName(std::optional<VideoStandard> video) {
  if (!video) return "no_video";
  return video == VideoStandard::kPal ? "pal" : "ntsc";
}

}  // namespace osdkit::internal::kit
