// The least that users implement of each interface, so that a new pure virtual
// function fails here. Nothing is defined or made.

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "osdkit/bitbang_bus.h"
#include "osdkit/device.h"
#include "osdkit/mock/rig.h"
#include "osdkit/pins.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/sim_bus.h"

namespace osdkit {

struct OwnDevice final : OsdDevice {
  const Capabilities& capabilities() const override;
  Grid grid() const override;
  Status Init() override;
  Status BeginInit() override;
  DrawResult Clear() override;
  DrawResult Print(const Place&, std::string_view, Style) override;
  DrawResult Put(const Place&, absl::Span<const Glyph>, Style) override;
  Status Flush() override;
  void Present() override;
  StepResult Step(Micros) override;
  Status SetCharset(const Charset&) override;
  const Charset& charset() const override;
  void SetStrictness(Strictness) override;
  Status Configure(const Settings&) override;
  Settings settings() const override;
  Status SetUpkeep(const Upkeep&) override;
  Health health() const override;
  Events TakeEvents() override;
};
struct OwnFacets final : GlyphMemory,
                         VideoInput,
                         RowBrightness,
                         DisplayMemory,
                         RawAccess {
  Status BeginInstall(const Font&, const InstallOptions&) override;
  Status BeginCompare(const Font&) override;
  Status BeginRead(Glyph, absl::Span<GlyphBitmap>) override;
  GlyphProgress progress() const override;
  Status Finish(absl::FunctionRef<void(const GlyphProgress&)>) override;
  VideoStatus status() const override;
  Status Set(int, RowLevels) override;
  std::optional<RowLevels> Get(int) const override;
  Status Read(Position, absl::Span<Cell>) override;
  Status Erase(EraseTime) override;
  Status Write(absl::Span<const std::uint8_t>) override;
  Status Read(std::uint8_t, std::uint8_t&) override;
};
struct OwnSizesAndPin final : RowSizes, InputPin {
  Status Set(int, RowSize) override;
  std::optional<RowSize> Get(int) const override;
  Level Get() override;
};
static_assert(!std::is_abstract_v<OwnDevice> &&
              !std::is_abstract_v<OwnFacets> &&
              !std::is_abstract_v<OwnSizesAndPin>);

struct OwnVsyncPin final : VsyncPin {
  std::optional<Instant> LastFall() override;
};
static_assert(!std::is_abstract_v<OwnVsyncPin>);

struct OwnRig : mock::Rig {
  OsdDevice& backend() override;
  Clock& clock() override;
  bool display_on() const override;
  Grid visible_grid() const override;
  Cell cell(Position) const override;
  std::chrono::nanoseconds bus_time() const override;
  std::vector<std::string> TakeBrokenRules() override;
  void SetFault(mock::Fault) override;
};
struct FullRig final : OwnRig {
  std::optional<GlyphBitmap> bitmap(Glyph) const override;
  void SetVideo(std::optional<VideoStandard>) override;
};
static_assert(!std::is_abstract_v<OwnRig>);

namespace sim {

struct OwnModel final : ChipModel, WireObserver {
  std::string_view name() const override;
  Grid memory_grid() const override;
  Grid visible_grid() const override;
  Cell cell(Position) const override;
  bool IsBlank(Cell) const override;
  bool display_on() const override;
  Overlay overlay(BlinkPhase) const override;
  absl::Span<const GlyphBitmap> glyphs() const override;
  Registers registers() const override;
  Registers settings() const override;
  void CorruptCell(Position, Cell) override;
  void FlipCellBit(std::uint32_t) override;
  void FlipRegisterBit(std::uint32_t) override;
  void OnSelect() override;
  std::uint8_t Answer() const override;
  void OnByte(std::uint8_t, Time) override;
  void OnDeselect() override;
  void OnReset(ResetCause) override;
  void OnAdvance() override;
  std::optional<VideoStandard> timing() const override;

  void OnSelect(Time, Hertz) override;
  void OnByte(std::uint8_t, std::uint8_t, Time, Time) override;
  void OnDeselect(Time) override;

  using ChipModel::CountCellWrite;
  using ChipModel::forgiving;
  using ChipModel::mutable_counters;
  using ChipModel::Report;
};
static_assert(!std::is_abstract_v<OwnModel>);

}  // namespace sim
}  // namespace osdkit
