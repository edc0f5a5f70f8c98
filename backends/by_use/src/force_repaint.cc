#include "osdkit/internal/engine.h"
#include "osdkit/raw_screen.h"

namespace osdkit {

Status ForceRepaint(OsdDevice& osd) {
  internal::Engine* const engine = internal::Engine::Behind(osd);
  if (engine == nullptr) return Cause::kUnsupported;
  if (engine->health().state == ChipState::kUninitialized) {
    return Cause::kNotInitialized;
  }
  engine->RepaintAll();
  return {};
}

}  // namespace osdkit
