#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <system_error>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "characters.h"
#include "difference_picture.h"
#include "gtest/gtest.h"
#include "osdkit/internal/golden_file.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/output_file.h"
#include "osdkit/mock/matchers.h"
#include "screen_matcher.h"
#include "screen_report.h"

namespace osdkit::mock {
namespace {

namespace fs = std::filesystem;
namespace kit = internal::kit;
using internal::EscapeForTerminal;

constexpr char kUpdateVariable[] = "OSDKIT_UPDATE_GOLDENS";
constexpr char kArtifactsVariable[] = "OSDKIT_ARTIFACTS_DIR";

std::string Environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool Updating() {
  bool update = false;
  return absl::SimpleAtob(Environment(kUpdateVariable), &update) && update;
}

// If this fails, so does the write that follows, and names the cause.
void MakeFolderOf(const fs::path& file) {
  std::error_code ignored;
  fs::create_directories(file.parent_path(), ignored);
}

// Named after the test too, as several tests may share a golden file.
fs::path PicturePath(const std::string& golden_path) {
  std::string name = fs::path(golden_path).stem().string();
  if (const auto* test =
          ::testing::UnitTest::GetInstance()->current_test_info()) {
    name = kit::Describe(test->test_suite_name(), ".", test->name(), ".", name);
  }
  std::replace_if(
      name.begin(), name.end(),
      [](char c) { return !absl::ascii_isalnum(c) && c != '.' && c != '-'; },
      '_');
  const std::string folder = Environment(kArtifactsVariable);
  return fs::path(folder.empty() ? ::testing::TempDir() : folder) /
         (name + ".png");
}

void ExplainMismatch(const std::string& path, const kit::Expectation& golden,
                     const TestDevice& osd, std::ostream& out) {
  const Screen screen = osd.shown();
  const kit::Differences differences = kit::Compare(golden, screen);
  kit::PrintDifferences(golden, screen, differences, out);

  const fs::path picture = PicturePath(path);
  MakeFolderOf(picture);
  const absl::Status written =
      sim::WritePng(kit::DrawDifference(golden, osd, differences.Positions()),
                    picture.string());
  if (written.ok()) {
    out << "\nPicture: " << EscapeForTerminal(picture.string());
  } else {
    out << "\nNo picture: " << written.message();
  }
}

bool Update(const std::string& path, const Screen& screen, std::ostream* out) {
  MakeFolderOf(path);
  const absl::Status written =
      internal::WriteFile(path, kit::FormatGolden(kit::CopyOf(screen)));
  if (!written.ok() && out != nullptr) {
    *out << "whose golden file cannot be written: " << written.message();
  }
  return written.ok();
}

bool Judge(const std::string& path, const TestDevice& osd, std::ostream* out) {
  const Screen screen = osd.shown();
  const absl::StatusOr<kit::Expectation> golden = kit::ReadGolden(path);
  // A file that matches is left alone, with its comments and line ends.
  if (golden.ok() && kit::Compare(*golden, screen).empty()) return true;
  if (Updating()) return Update(path, screen, out);
  if (out == nullptr) return false;

  if (golden.ok()) {
    ExplainMismatch(path, *golden, osd, *out);
  } else {
    *out << "whose golden file cannot be read: " << golden.status().message();
    kit::PrintScreen(screen, {}, *out);
  }
  *out << "\nIf this screen is right, run again with " << kUpdateVariable
       << "=1.";
  return false;
}

}  // namespace

ScreenMatcher MatchesGolden(std::string_view path) {
  // In full, so that a failure shows where it looked and "-" is just a name.
  std::error_code ignored;
  const std::string file = fs::absolute(path, ignored).string();
  const std::string name = EscapeForTerminal(path);
  return kit::MakeMatcher("matches " + name, "does not match " + name,
                          [file](const TestDevice& osd, std::ostream* out) {
                            return Judge(file, osd, out);
                          });
}

}  // namespace osdkit::mock
