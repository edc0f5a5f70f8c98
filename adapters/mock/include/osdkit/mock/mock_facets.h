// Mocks of an OsdDevice's optional parts. By default every call succeeds.

#pragma once

#include <cstdint>
#include <optional>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "gmock/gmock.h"
#include "osdkit/facets.h"
#include "osdkit/glyph_memory.h"
#include "osdkit/mock/printers.h"

namespace osdkit::mock {

// By default no job is running, and Finish() reports progress() once.
class MockGlyphMemory : public GlyphMemory {
 public:
  MockGlyphMemory();
  virtual ~MockGlyphMemory();

  MOCK_METHOD(Status, BeginInstall,
              (const Font& font, const InstallOptions& options), (override));
  MOCK_METHOD(Status, BeginLastingInstall, (const Font& font), (override));
  MOCK_METHOD(Status, BeginCompare, (const Font& font), (override));
  MOCK_METHOD(Status, BeginRead, (Glyph first, absl::Span<GlyphBitmap> glyphs),
              (override));
  MOCK_METHOD(GlyphProgress, progress, (), (const, override));
  MOCK_METHOD(Status, Finish,
              (absl::FunctionRef<void(const GlyphProgress&)> on_progress),
              (override));
};

// By default `video` is both at the input and generated.
class MockVideoInput : public VideoInput {
 public:
  explicit MockVideoInput(VideoStandard video = VideoStandard::kPal);
  virtual ~MockVideoInput();

  MOCK_METHOD(VideoStatus, status, (), (const, override));
};

// By default every row has the default RowLevels.
class MockRowBrightness : public RowBrightness {
 public:
  MockRowBrightness();
  virtual ~MockRowBrightness();

  MOCK_METHOD(Status, Set, (int row, RowLevels levels), (override));
  MOCK_METHOD(std::optional<RowLevels>, Get, (int row), (const, override));
};

// By default every row is of normal size.
class MockRowSizes : public RowSizes {
 public:
  MockRowSizes();
  virtual ~MockRowSizes();

  MOCK_METHOD(Status, Set, (int row, RowSize size), (override));
  MOCK_METHOD(std::optional<RowSize>, Get, (int row), (const, override));
};

// By default Read() leaves `cells` as they are.
class MockDisplayMemory : public DisplayMemory {
 public:
  MockDisplayMemory();
  virtual ~MockDisplayMemory();

  MOCK_METHOD(Status, Read, (Position first, absl::Span<Cell> cells),
              (override));
  MOCK_METHOD(Status, Erase, (EraseTime time), (override));
};

// By default every register reads as zero.
class MockRawAccess : public RawAccess {
 public:
  MockRawAccess();
  virtual ~MockRawAccess();

  MOCK_METHOD(Status, Write, (absl::Span<const std::uint8_t> bytes),
              (override));
  MOCK_METHOD(Status, Read, (std::uint8_t address, std::uint8_t& value),
              (override));
};

// A nice mock of each facet.
struct MockFacets {
  ::testing::NiceMock<MockGlyphMemory> glyph_memory;
  ::testing::NiceMock<MockVideoInput> video_input;
  ::testing::NiceMock<MockRowBrightness> row_brightness;
  ::testing::NiceMock<MockRowSizes> row_sizes;
  ::testing::NiceMock<MockDisplayMemory> display_memory;
  ::testing::NiceMock<MockRawAccess> raw_access;
};

}  // namespace osdkit::mock
