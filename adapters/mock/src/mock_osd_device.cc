#include "osdkit/mock/mock_osd_device.h"

#include "chips.h"
#include "osdkit/internal/widget_access.h"
#include "osdkit/mock/mock_facets.h"

namespace osdkit::internal::kit {

GlyphsMatcher MatchGlyphs(Glyph glyph) { return MatchGlyphs({&glyph, 1}); }

GlyphsMatcher MatchGlyphs(absl::Span<const Glyph> glyphs) {
  return ::testing::ElementsAreArray(glyphs);
}

}  // namespace osdkit::internal::kit

namespace osdkit::mock {
namespace {

namespace kit = internal::kit;

// An action that passes the call on to `device`.
template <typename Result, typename... Arguments>
auto To(OsdDevice& device, Result (OsdDevice::*method)(Arguments...)) {
  return [&device, method](Arguments... arguments) -> Result {
    return (device.*method)(arguments...);
  };
}

template <typename Result>
auto To(const OsdDevice& device, Result (OsdDevice::*method)() const) {
  return [&device, method]() -> Result { return (device.*method)(); };
}

}  // namespace

MockOsdDevice::MockOsdDevice(std::string_view chip,
                             const DeviceOptions& options)
    : MockOsdDevice(kit::ChipNamed(chip), options) {}

MockOsdDevice::MockOsdDevice(const Capabilities& chip,
                             const DeviceOptions& options)
    : fake_(chip, options), facets_(std::make_unique<MockFacets>()) {
  AnswerQueriesFrom(fake_);
  UseMockFacets();
  ON_CALL(*this, Step).WillByDefault([] {
    return StepResult{.done = true, .wait = Upkeep().check_period};
  });
  ON_CALL(*this, health).WillByDefault([] {
    return Health{.state = ChipState::kRunning};
  });
}

MockOsdDevice::~MockOsdDevice() = default;

// The calls that tell an application about its chip, and those that change the
// answers.
void MockOsdDevice::AnswerQueriesFrom(OsdDevice& device) {
  using Device = OsdDevice;
  ON_CALL(*this, capabilities).WillByDefault(To(device, &Device::capabilities));
  ON_CALL(*this, grid).WillByDefault(To(device, &Device::grid));
  ON_CALL(*this, charset).WillByDefault(To(device, &Device::charset));
  ON_CALL(*this, settings).WillByDefault(To(device, &Device::settings<>));
  ON_CALL(*this, Configure).WillByDefault(To(device, &Device::Configure<>));
  ON_CALL(*this, SetCharset)
      .WillByDefault(To<Status, const Charset&>(device, &Device::SetCharset));
}

void MockOsdDevice::UseMockFacets() {
  const auto if_has = [this](Feature feature, auto* facet) {
    auto* const result = fake_.capabilities().Has(feature) ? facet : nullptr;
    return [result] { return result; };
  };
  ON_CALL(*this, glyph_memory)
      .WillByDefault(if_has(Feature::kGlyphMemory, &facets_->glyph_memory));
  ON_CALL(*this, video_input)
      .WillByDefault(if_has(Feature::kVideoDetection, &facets_->video_input));
  ON_CALL(*this, row_brightness)
      .WillByDefault(if_has(Feature::kRowBrightness, &facets_->row_brightness));
  ON_CALL(*this, row_sizes)
      .WillByDefault(if_has(Feature::kRowSize, &facets_->row_sizes));
  ON_CALL(*this, display_memory)
      .WillByDefault(if_has(Feature::kDisplayMemory, &facets_->display_memory));
  ON_CALL(*this, raw_access).WillByDefault([this] {
    return &facets_->raw_access;
  });
  if (VideoInput* input = fake_.video_input()) {
    ON_CALL(facets_->video_input, status).WillByDefault([input] {
      return input->status();
    });
  }
}

FakeOsdDevice& MockOsdDevice::DelegateToFake() {
  DelegateTo(fake_);
  return fake_;
}

void MockOsdDevice::DelegateTo(OsdDevice& device) {
  using Device = OsdDevice;
  delegate_ = &device;
  AnswerQueriesFrom(device);
  ON_CALL(*this, Init).WillByDefault(To(device, &Device::Init));
  ON_CALL(*this, BeginInit).WillByDefault(To(device, &Device::BeginInit));
  ON_CALL(*this, Clear).WillByDefault(To(device, &Device::Clear));
  ON_CALL(*this, Print)
      .WillByDefault(
          [&device](const Place& place, std::string_view text, Style style) {
            return device.Print(place, text, style);
          });
  ON_CALL(*this, Put)
      .WillByDefault(
          [&device](const Place& place, absl::Span<const Glyph> glyphs,
                    Style style) { return device.Put(place, glyphs, style); });
  ON_CALL(*this, Flush).WillByDefault(To(device, &Device::Flush));
  ON_CALL(*this, Present).WillByDefault(To(device, &Device::Present));
  ON_CALL(*this, Step).WillByDefault(To(device, &Device::Step));
  ON_CALL(*this, SetStrictness)
      .WillByDefault(To(device, &Device::SetStrictness));
  ON_CALL(*this, SetUpkeep).WillByDefault(To(device, &Device::SetUpkeep));
  ON_CALL(*this, health).WillByDefault(To(device, &Device::health));
  ON_CALL(*this, TakeEvents).WillByDefault(To(device, &Device::TakeEvents));
  ON_CALL(*this, glyph_memory)
      .WillByDefault(To(device, &Device::glyph_memory<>));
  ON_CALL(*this, video_input).WillByDefault(To(device, &Device::video_input));
  ON_CALL(*this, row_brightness)
      .WillByDefault(To(device, &Device::row_brightness<>));
  ON_CALL(*this, row_sizes).WillByDefault(To(device, &Device::row_sizes));
  ON_CALL(*this, display_memory)
      .WillByDefault(To(device, &Device::display_memory<>));
  ON_CALL(*this, raw_access).WillByDefault(To(device, &Device::raw_access<>));
}

internal::WidgetObserver* MockOsdDevice::widget_observer() {
  return internal::WidgetAccess::ObserverOf(*delegate_);
}

internal::BufferedDevice* MockOsdDevice::internal_buffer() {
  return internal::WidgetAccess::BufferOf(*delegate_);
}

MockOsdDevice::PrintSpec MockOsdDevice::gmock_Print(
    const kit::PlaceMatcher& place, const kit::TextMatcher& text, Style style) {
  return gmock_Print(place, text, kit::StyleMatcher(style));
}

MockOsdDevice::PrintSpec MockOsdDevice::gmock_Print(
    const Place& place, const kit::TextMatcher& text, Style style) {
  return gmock_Print(place, text, kit::StyleMatcher(style));
}

MockOsdDevice::PrintSpec MockOsdDevice::gmock_Print(
    const Place& place, const kit::TextMatcher& text,
    const kit::StyleMatcher& style) {
  return gmock_Print(kit::PlaceMatcher(place), text, style);
}

}  // namespace osdkit::mock
