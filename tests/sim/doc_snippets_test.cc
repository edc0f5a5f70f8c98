// The code and the rules in docs/models.md.

#include <chrono>
#include <fstream>
#include <sstream>
#include <string>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/at7456e.h"
#include "osdkit/sim/board.h"

namespace {

TEST(ModelsPage, RunsABackendThroughABrownout) {
  osdkit::sim::Board board("at7456e");
  osdkit::At7456e osd(board.bus(), board.clock());
  ASSERT_TRUE(osd.Init().ok());
  osd.Print({1, 2}, "Hello");
  ASSERT_TRUE(osd.Flush().ok());

  board.chip().Brownout();
  board.clock().Advance(std::chrono::milliseconds(60));
  ASSERT_TRUE(osd.Flush().ok());

  EXPECT_EQ(board.chip().screen().RowText(1), "  Hello");
  EXPECT_THAT(board.chip().findings(), testing::IsEmpty());
}

TEST(ModelsPage, ListsEveryRule) {
  using osdkit::sim::Rule;
  std::ostringstream page;
  page << std::ifstream(OSDKIT_SOURCE_DIR "/docs/models.md").rdbuf();
  for (int i = 0; i <= static_cast<int>(Rule::kOperatingModeMissing); ++i) {
    const std::string name(Name(static_cast<Rule>(i)));
    EXPECT_NE(page.str().find('`' + name + '`'), std::string::npos) << name;
  }
}

}  // namespace
