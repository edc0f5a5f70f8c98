#include "osdkit/mock/mock_facets.h"

namespace osdkit::mock {

MockGlyphMemory::MockGlyphMemory() {
  ON_CALL(*this, Finish).WillByDefault([this](auto on_progress) {
    on_progress(progress());
    return Status();
  });
}
MockGlyphMemory::~MockGlyphMemory() = default;

MockVideoInput::MockVideoInput(VideoStandard video) {
  ON_CALL(*this, status).WillByDefault([video] {
    return VideoStatus{.input = video, .output = video};
  });
}
MockVideoInput::~MockVideoInput() = default;

MockRowBrightness::MockRowBrightness() {
  ON_CALL(*this, Get).WillByDefault([] { return RowLevels(); });
}
MockRowBrightness::~MockRowBrightness() = default;

MockRowSizes::MockRowSizes() {
  ON_CALL(*this, Get).WillByDefault([] { return RowSize::kNormal; });
}
MockRowSizes::~MockRowSizes() = default;

MockDisplayMemory::MockDisplayMemory() = default;
MockDisplayMemory::~MockDisplayMemory() = default;

MockRawAccess::MockRawAccess() {
  ON_CALL(*this, Read).WillByDefault([](std::uint8_t, std::uint8_t& value) {
    value = 0;
    return Status();
  });
}
MockRawAccess::~MockRawAccess() = default;

}  // namespace osdkit::mock
