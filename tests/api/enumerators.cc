// Programs store enumerators and index tables by them, so an enumeration grows
// only at its end.

#include <initializer_list>

#include "osdkit/device.h"
#include "osdkit/dma_bus.h"
#include "osdkit/font_guess.h"
#include "osdkit/footprint.h"
#include "osdkit/mock/loss.h"
#include "osdkit/mock/rig.h"
#include "osdkit/ms6469_options.h"
#include "osdkit/probe.h"
#include "osdkit/recording_bus.h"
#include "osdkit/sim/sim_bus.h"
#include "osdkit/widgets.h"

namespace osdkit {
namespace {

// Whether the enumerators count up from 0.
template <typename Enum>
constexpr bool Numbered(std::initializer_list<Enum> enumerators) {
  int expected = 0;
  for (const Enum enumerator : enumerators) {
    if (static_cast<int>(enumerator) != expected++) return false;
  }
  return true;
}

static_assert(Numbered({Cause::kOk,
                        Cause::kNotInitialized,
                        Cause::kInvalidArgument,
                        Cause::kOutOfRange,
                        Cause::kOffGrid,
                        Cause::kInvalidUtf8,
                        Cause::kMissingCharacter,
                        Cause::kNoSuchGlyph,
                        Cause::kBudgetTooSmall,
                        Cause::kBusy,
                        Cause::kUnsupported,
                        Cause::kUnsupportedAttribute,
                        Cause::kCannotRead,
                        Cause::kFontIsRom,
                        Cause::kFontTooLarge,
                        Cause::kBusError,
                        Cause::kNoChip,
                        Cause::kWrongChip,
                        Cause::kTimeout,
                        Cause::kSelfTestFailed,
                        Cause::kClockTooFast,
                        Cause::kVerifyFailed,
                        Cause::kUnknownFont,
                        Cause::kLastBlankGlyph,
                        Cause::kTooManyFonts}));
static_assert(Numbered({Feature::kBlink, Feature::kInvert,
                        Feature::kGreyBackground, Feature::kSecondGlyphPage,
                        Feature::kReadBack, Feature::kGlyphMemory,
                        Feature::kVideoDetection, Feature::kRowBrightness,
                        Feature::kRowSize, Feature::kDisplayMemory,
                        Feature::kSyncInput, Feature::kStandby}));
static_assert(Numbered({VideoStandard::kPal, VideoStandard::kNtsc}));
static_assert(Numbered({Pixel::kBlack, Pixel::kTransparent, Pixel::kWhite}));
static_assert(Numbered({ChipState::kUninitialized, ChipState::kStarting,
                        ChipState::kRunning, ChipState::kMissing}));
static_assert(Numbered({Horizontal::kLeft, Horizontal::kCenter,
                        Horizontal::kRight}));
static_assert(Numbered({Vertical::kTop, Vertical::kMiddle, Vertical::kBottom}));
static_assert(Numbered({Level::kLow, Level::kHigh}));
static_assert(Numbered({BlinkRate::kFast, BlinkRate::kMedium,
                        BlinkRate::kSlow}));
static_assert(Numbered({Background::kNone, Background::kGrey,
                        Background::kOutline, Background::kBlackCells,
                        Background::kBlackScreen}));
static_assert(Numbered({StandardChoice::kAuto, StandardChoice::kPal,
                        StandardChoice::kNtsc}));
static_assert(Numbered({SyncSource::kAuto, SyncSource::kVideoInput,
                        SyncSource::kInternal, SyncSource::kSyncInPin}));
static_assert(Numbered({Strictness::kBestEffort, Strictness::kStrict}));
static_assert(Numbered({RowSize::kNormal, RowSize::kDouble}));
static_assert(Numbered({EraseTime::kNow, EraseTime::kAtVsync}));
static_assert(Numbered({ProbedChip::kNone, ProbedChip::kDp7456OrMax7456,
                        ProbedChip::kAt7456e}));
static_assert(Numbered({VideoAmplitude::kOneVolt, VideoAmplitude::kTwoVolts}));
static_assert(Numbered({CharacterWait::kSafe, CharacterWait::kShort}));
static_assert(Numbered({DmaBus::Progress::kRunning, DmaBus::Progress::kDone,
                        DmaBus::Progress::kFailed}));
static_assert(Numbered({FontKind::kUnknown, FontKind::kFactory,
                        FontKind::kBuiltIn, FontKind::kAscii,
                        FontKind::kUpperAscii, FontKind::kBuiltInHud}));
static_assert(Numbered({SentCopy::kChipDefault, SentCopy::kOn,
                        SentCopy::kOff}));
static_assert(Numbered({Symbol::kHome, Symbol::kSatellite, Symbol::kWarning,
                        Symbol::kClock, Symbol::kThermometer, Symbol::kRecord,
                        Symbol::kCrosshair, Symbol::kAltitude,
                        Symbol::kSpeed}));
static_assert(Numbered({mock::LossKind::kClipped,
                        mock::LossKind::kDroppedAttribute,
                        mock::LossKind::kMissingCharacter,
                        mock::LossKind::kOverdrawn, mock::LossKind::kRefused}));
static_assert(Numbered({mock::Fault::kNone, mock::Fault::kBusError,
                        mock::Fault::kNoPower}));
static_assert(Numbered({sim::Rule::kPowerOnBusy,
                        sim::Rule::kClearBusy,
                        sim::Rule::kResetPulseTooShort,
                        sim::Rule::kClockTooFast,
                        sim::Rule::kAddressOffScreen,
                        sim::Rule::kSoftwareResetBusy,
                        sim::Rule::kDisplayOffBusy,
                        sim::Rule::kDisplayOnBusy,
                        sim::Rule::kStoreBusy,
                        sim::Rule::kLoadBusy,
                        sim::Rule::kCharacterMemoryWithDisplayOn,
                        sim::Rule::kSplitRun,
                        sim::Rule::kUnframedRun,
                        sim::Rule::kReadInRun,
                        sim::Rule::kPageBitInRun,
                        sim::Rule::kUnknownRegister,
                        sim::Rule::kBlackLevelNotRead,
                        sim::Rule::kCommandBusy,
                        sim::Rule::kCharacterBusy,
                        sim::Rule::kCharacterNearVsync,
                        sim::Rule::kOscillatorStopped,
                        sim::Rule::kPastRowEnd,
                        sim::Rule::kUnknownCommand,
                        sim::Rule::kIncompleteCommand,
                        sim::Rule::kOperatingModeMissing,
                        sim::Rule::kWriteInGlyphLoad,
                        sim::Rule::kStrayGlyphLoad}));
static_assert(Numbered({sim::Severity::kWarning, sim::Severity::kError}));
static_assert(Numbered({sim::Video::kPal, sim::Video::kNtsc,
                        sim::Video::kUnflaggedNtsc, sim::Video::kNone}));
static_assert(Numbered({sim::Tolerance::kStrict, sim::Tolerance::kForgiving}));
static_assert(Numbered({sim::Start::kPowerOn, sim::Start::kIdle}));
static_assert(Numbered({sim::BlinkPhase::kShown, sim::BlinkPhase::kHidden,
                        sim::BlinkPhase::kCurrent}));
static_assert(Numbered({sim::Completion::kBlocking, sim::Completion::kLater}));
static_assert(Numbered({sim::Miso::kWorking, sim::Miso::kStuckLow,
                        sim::Miso::kStuckHigh}));
static_assert(Numbered({RecordingFormat::kTrace, RecordingFormat::kVcd}));

}  // namespace
}  // namespace osdkit
