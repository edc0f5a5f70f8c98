// What only C can get wrong gives a status, and never reaches the device.

#include <climits>
#include <cstdint>
#include <cstring>
#include <set>
#include <string>

#include "c_board.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/mock/mock_osd_device.h"
#include "osdkit_c.h"

namespace osdkit::test {
namespace {

using ::testing::Each;

// A struct as a later header might have it.
template <typename Struct>
struct Grown {
  Struct known;
  std::uint64_t added;
};

class CBadInput : public testing::Test {
 protected:
  testing::StrictMock<mock::MockOsdDevice> mock_;
  osdkit_device* const osd_ = CHandle(mock_);
  CBoard board_{"at7456e", PortKind::kBlocking};
  const std::uint8_t bitmap_[OSDKIT_GLYPH_BYTES] = {};
  const osdkit_font font_ = {.glyphs = bitmap_, .count = 1};
  const osdkit_glyph glyph_ = 1;
  const osdkit_place place_ = osdkit_cell(0, 0);
};

TEST_F(CBadInput, ANullDevice) {
  osdkit_capabilities capabilities;
  osdkit_grid grid;
  osdkit_settings settings = {};
  osdkit_health health;
  osdkit_video video;
  osdkit_events events;
  std::uint8_t bitmap[OSDKIT_GLYPH_BYTES];
  osdkit_glyph glyph;
  osdkit_blanking_storage blanking;
  bool in_vsync;
  const osdkit_status statuses[] = {
      osdkit_get_capabilities(nullptr, &capabilities, sizeof capabilities),
      osdkit_get_grid(nullptr, &grid),
      osdkit_init(nullptr),
      osdkit_begin_init(nullptr),
      osdkit_flush(nullptr),
      osdkit_present(nullptr),
      osdkit_step(nullptr, 1, nullptr, nullptr),
      osdkit_clear(nullptr),
      osdkit_print(nullptr, place_, "A", 0),
      osdkit_print_n(nullptr, place_, "A", 1, 0),
      osdkit_put(nullptr, place_, &glyph_, 1, 0),
      osdkit_set_charset(nullptr, &osdkit_ascii_charset),
      osdkit_detect_charset(nullptr, nullptr),
      osdkit_set_font(nullptr, &font_, sizeof font_),
      osdkit_install_font(nullptr, &font_, sizeof font_, nullptr, nullptr),
      osdkit_write_glyph(nullptr, 0, bitmap_),
      osdkit_upload_glyph(nullptr, 0, bitmap_),
      osdkit_read_glyph(nullptr, 0, bitmap),
      osdkit_put_codes(nullptr, place_, "A", 0),
      osdkit_read_drawn_cell(nullptr, 0, 0, &glyph, nullptr),
      osdkit_force_repaint(nullptr),
      osdkit_write_in_blanking(nullptr, &blanking, sizeof blanking, {}, {}),
      osdkit_read_vsync(nullptr, &in_vsync),
      osdkit_configure(nullptr, &settings, sizeof settings),
      osdkit_get_settings(nullptr, &settings, sizeof settings),
      osdkit_set_upkeep(nullptr, 0, 0),
      osdkit_get_health(nullptr, &health, sizeof health),
      osdkit_get_video(nullptr, &video),
      osdkit_take_events(nullptr, &events),
  };
  EXPECT_THAT(statuses, Each(OSDKIT_NULL_POINTER));
}

TEST_F(CBadInput, AStepOfANullDeviceStillSetsItsResults) {
  bool done = true;
  std::uint32_t wait_us = 7;
  EXPECT_EQ(osdkit_step(nullptr, 1, &done, &wait_us), OSDKIT_NULL_POINTER);
  EXPECT_FALSE(done);
  EXPECT_EQ(wait_us, 0);
}

TEST_F(CBadInput, AnyOtherNullPointer) {
  ASSERT_EQ(board_.Create(osdkit_at7456e), OSDKIT_OK);
  osdkit_device* made = nullptr;
  const osdkit_chip* chip = &osdkit_dp7456;
  osdkit_storage storage;
  const osdkit_port& port = board_.port;
  osdkit_charset_storage room;
  const osdkit_char_range range = {'A', 0, 1};
  const osdkit_charset* charset = nullptr;
  const osdkit_font empty = {.count = 1};
  const osdkit_status statuses[] = {
      osdkit_create(nullptr, sizeof storage, chip, &port, sizeof port, &made),
      osdkit_create(&storage, sizeof storage, {}, &port, sizeof port, &made),
      osdkit_create(&storage, sizeof storage, chip, {}, sizeof port, &made),
      osdkit_create(&storage, sizeof storage, chip, &port, sizeof port, {}),
      osdkit_detect(nullptr, sizeof storage, &port, sizeof port, &made),
      osdkit_detect(&storage, sizeof storage, nullptr, sizeof port, &made),
      osdkit_detect(&storage, sizeof storage, &port, sizeof port, nullptr),
      osdkit_find_chip(nullptr, &chip),
      osdkit_find_chip("dp7456", nullptr),
      osdkit_transfer_done(nullptr, true),
      osdkit_get_capabilities(board_.osd, {}, sizeof(osdkit_capabilities)),
      osdkit_get_settings(board_.osd, nullptr, sizeof(osdkit_settings)),
      osdkit_get_health(board_.osd, nullptr, sizeof(osdkit_health)),
      osdkit_get_grid(osd_, nullptr),
      osdkit_print(osd_, place_, nullptr, 0),
      osdkit_print_n(osd_, place_, nullptr, 1, 0),
      osdkit_put(osd_, place_, nullptr, 1, 0),
      osdkit_create_charset(nullptr, sizeof room, &range, 1, 0, 0, &charset),
      osdkit_create_charset(&room, sizeof room, nullptr, 1, 0, 0, &charset),
      osdkit_create_charset(&room, sizeof room, &range, 1, 0, 0, nullptr),
      osdkit_set_charset(osd_, nullptr),
      osdkit_set_font(osd_, nullptr, sizeof font_),
      osdkit_set_font(osd_, &empty, sizeof empty),
      osdkit_install_font(osd_, nullptr, sizeof font_, nullptr, nullptr),
      osdkit_write_glyph(osd_, 0, nullptr),
      osdkit_upload_glyph(osd_, 0, nullptr),
      osdkit_read_glyph(osd_, 0, nullptr),
      osdkit_put_codes(osd_, place_, nullptr, 0),
      osdkit_put_codes_n(osd_, place_, nullptr, 1, 0),
      osdkit_read_drawn_cell(osd_, 0, 0, nullptr, nullptr),
      osdkit_write_in_blanking(osd_, nullptr, sizeof(osdkit_blanking_storage),
                               {}, {}),
      osdkit_read_vsync(osd_, nullptr),
      osdkit_configure(osd_, nullptr, sizeof(osdkit_settings)),
      osdkit_get_video(osd_, nullptr),
      osdkit_take_events(osd_, nullptr),
  };
  EXPECT_THAT(statuses, Each(OSDKIT_NULL_POINTER));
}

TEST_F(CBadInput, StorageThatIsTooSmallOrMisaligned) {
  const osdkit_port& port = board_.port;
  osdkit_storage storage[2] = {};
  osdkit_device* made = osd_;
  EXPECT_EQ(osdkit_create(storage, OSDKIT_STORAGE_BYTES - 1, &osdkit_ms6469,
                          &port, sizeof port, &made),
            OSDKIT_STORAGE_TOO_SMALL);
  EXPECT_EQ(made, nullptr);
  EXPECT_EQ(osdkit_detect(storage, 0, &port, sizeof port, &made),
            OSDKIT_STORAGE_TOO_SMALL);
  void* const odd = reinterpret_cast<char*>(storage) + 1;
  EXPECT_EQ(osdkit_detect(static_cast<osdkit_storage*>(odd),
                          OSDKIT_STORAGE_BYTES, &port, sizeof port, &made),
            OSDKIT_STORAGE_MISALIGNED);
  EXPECT_THAT(storage[0].opaque, Each(0));

  osdkit_charset_storage room;
  const osdkit_char_range range = {'A', 0, 1};
  const osdkit_charset* charset = &osdkit_ascii_charset;
  EXPECT_EQ(osdkit_create_charset(&room, OSDKIT_CHARSET_BYTES - 1, &range, 1, 0,
                                  0, &charset),
            OSDKIT_STORAGE_TOO_SMALL);
  EXPECT_EQ(charset, nullptr);
}

TEST_F(CBadInput, APortThatLacksAFunctionOrHasBothKinds) {
  const osdkit_port blocking = board_.port;
  const osdkit_port dma = CBoard("dp7456", PortKind::kDma).port;
  osdkit_port ports[] = {blocking, blocking, blocking, dma, dma, dma};
  ports[0].now_us = nullptr;
  ports[1].select = nullptr;
  ports[2].transfer = nullptr;
  ports[3].start_transfer = nullptr;
  ports[4].stop_transfer = nullptr;
  ports[5].transfer = blocking.transfer;
  for (const osdkit_port& port : ports) {
    board_.port = port;
    EXPECT_EQ(board_.Create(osdkit_dp7456), OSDKIT_INCOMPLETE_PORT);
  }
}

TEST_F(CBadInput, AnUnknownChipOrEnumerator) {
  const osdkit_chip* chip = &osdkit_dp7456;
  EXPECT_EQ(osdkit_find_chip("at7456", &chip), OSDKIT_UNKNOWN_CHIP);
  EXPECT_EQ(chip, nullptr);
  for (const int wild : {9, 256, 65'536, -1, INT_MIN}) {
    const osdkit_place nowhere = {0, 0, static_cast<osdkit_anchor>(wild)};
    const osdkit_settings settings[] = {
        {.fields = OSDKIT_SET_STANDBY << 1},
        {.fields = OSDKIT_SET_BLINK_RATE,
         .blink_rate = static_cast<osdkit_blink_rate>(wild)},
        {.fields = OSDKIT_SET_BACKGROUND,
         .background = static_cast<osdkit_background>(wild)},
        {.fields = OSDKIT_SET_VIDEO_STANDARD,
         .video_standard = static_cast<osdkit_standard>(wild)},
        {.fields = OSDKIT_SET_SYNC_SOURCE,
         .sync_source = static_cast<osdkit_sync_source>(wild)}};
    for (const osdkit_settings& changes : settings) {
      EXPECT_EQ(osdkit_configure(osd_, &changes, sizeof changes),
                OSDKIT_UNKNOWN_ENUMERATOR);
    }
    const osdkit_status statuses[] = {
        osdkit_print(osd_, nowhere, "A", 0),
        osdkit_put(osd_, nowhere, &glyph_, 1, 0),
        osdkit_print(osd_, place_, "A", static_cast<osdkit_style>(wild))};
    EXPECT_THAT(statuses, Each(OSDKIT_UNKNOWN_ENUMERATOR)) << wild;
  }
}

TEST_F(CBadInput, AFontOutOfRange) {
  ASSERT_EQ(board_.Create(osdkit_at7456e), OSDKIT_OK);
  const auto set = [&](int count, int first) {
    const osdkit_font font = {
        .glyphs = bitmap_, .count = count, .first = first};
    return osdkit_set_font(board_.osd, &font, sizeof font);
  };
  EXPECT_EQ(set(-1, 0), OSDKIT_INVALID_ARGUMENT);
  EXPECT_EQ(set(1, -1), OSDKIT_NO_SUCH_GLYPH);
  EXPECT_EQ(set(1, 65'536), OSDKIT_NO_SUCH_GLYPH);
  EXPECT_EQ(set(INT_MAX, 1), OSDKIT_FONT_TOO_LARGE);
}

TEST_F(CBadInput, AStructOfTheWrongSize) {
  ASSERT_EQ(board_.Create(osdkit_at7456e), OSDKIT_OK);
  osdkit_health health = {.recoveries = 7};
  const osdkit_status statuses[] = {
      osdkit_get_health(board_.osd, &health, sizeof health - 1),
      osdkit_get_health(board_.osd, &health, SIZE_MAX),
      osdkit_set_font(osd_, &font_, sizeof(void*)),
      osdkit_detect(&board_.storage, OSDKIT_STORAGE_BYTES, &board_.port, 0,
                    &board_.osd)};
  EXPECT_THAT(statuses, Each(OSDKIT_BAD_STRUCT_SIZE));
  EXPECT_EQ(health.recoveries, 7);
}

TEST_F(CBadInput, ALaterHeadersStructWorksUnlessItAsksForMore) {
  Grown<osdkit_settings> changes = {{.fields = OSDKIT_SET_VISIBLE}, 1};
  EXPECT_EQ(osdkit_configure(osd_, &changes.known, sizeof changes),
            OSDKIT_BAD_STRUCT_SIZE);
  std::memset(&changes, 0, sizeof changes);
  EXPECT_CALL(mock_, Configure(Settings()));
  EXPECT_EQ(osdkit_configure(osd_, &changes.known, sizeof changes), OSDKIT_OK);

  Grown<osdkit_health> health = {{}, 1};
  EXPECT_CALL(mock_, health())
      .WillOnce(testing::Return(Health{.recoveries = 7}));
  EXPECT_EQ(osdkit_get_health(osd_, &health.known, sizeof health), OSDKIT_OK);
  EXPECT_EQ(health.known.recoveries, 7);
  EXPECT_EQ(health.added, 0);
}

TEST(CStatus, EachHasASentenceOfItsOwn) {
  const auto message = [](int status) {
    return std::string(
        osdkit_status_message(static_cast<osdkit_status>(status)));
  };
  std::set<std::string> seen = {message(-1)};
  for (int status = 0; status <= OSDKIT_UNKNOWN_CHIP; ++status) {
    const bool exists =
        status <= OSDKIT_TOO_MANY_FONTS || status >= OSDKIT_NULL_POINTER;
    EXPECT_EQ(seen.insert(message(status)).second, exists) << status;
  }
  EXPECT_EQ(message(256 + OSDKIT_NO_CHIP), message(-1));
}

}  // namespace
}  // namespace osdkit::test
