// Fails the bus, or restarts the host, at every point of start-up, a flush and
// a font install.

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "gtest/gtest.h"
#include "osdkit/install.h"
#include "product.h"

namespace osdkit::reliability {
namespace {

enum class Job : std::uint8_t { kStartUp, kFlush, kInstall };

struct Case {
  const char* name;
  Job job;
  Design design;
};

void PrintTo(const Case& param, std::ostream* out) { *out << param.name; }

std::vector<Case> Cases() {
  constexpr sim::BusOptions kDma = {.completion = sim::Completion::kLater};
  constexpr sim::BusOptions kNoMiso = {.profile = {.can_read = false}};
  const std::pair<const char*, Design> designs[] = {
      {"At7456e", {"at7456e"}},
      {"At7456eWithoutMiso", {"at7456e", {.bus = kNoMiso}}},
      {"Dp7456ByDma", {"dp7456", {.bus = kDma}}},
      {"Max7456", {"max7456", {}, Buffer::kWholeFrame}},
      {"Ms6469", {"ms6469"}}};
  std::vector<Case> cases;
  for (const auto& [name, design] : designs) {
    cases.push_back({name, Job::kStartUp, design});
    cases.push_back({name, Job::kFlush, design});
    if (design.chip != "ms6469") cases.push_back({name, Job::kInstall, design});
  }
  return cases;
}

// One product, brought to the point where the job starts.
class Trial {
 public:
  explicit Trial(const Case& param)
      : job_(param.job),
        product_(param.design),
        old_(product_.chip().glyphs().begin(), product_.chip().glyphs().end()),
        // On an AT7456E, the last lasting glyph and the first volatile one.
        font_(Glyphs(), old_.size() > 256 ? Glyph{479} : Glyph{'A'}) {
    if (job_ != Job::kStartUp) {
      EXPECT_TRUE(StartUp().ok());
    }
    product_.bus().ResetCounters();
  }

  Product& product() { return product_; }

  Status StartUp() {
    const Status started = product_.osd().Init();
    product_.Scribble(1);
    return started.ok() ? product_.osd().Flush() : started;
  }

  Status RunJob() {
    if (job_ == Job::kStartUp) return StartUp();
    if (job_ == Job::kFlush) {
      product_.Scribble(2);
      return product_.osd().Flush();
    }
    return InstallFont(product_.osd(), font_,
                       {.verify = product_.bus().profile().can_read});
  }

  // An install may still succeed, where only turning the display on again
  // failed.
  bool RunJobIntoABusError() {
    const Status status = RunJob();
    const bool installed = status.ok() && job_ == Job::kInstall && HasFont();
    return (status == Cause::kBusError || installed) &&
           product_.osd().health().bus_errors == 1;
  }

  // What is wrong once the application has flushed again, and has run a failed
  // install again.
  std::string Damage() {
    if (const Status status = product_.RunFrame(); !status.ok()) {
      return "the next flush: " + std::string(status.message());
    }
    if (std::string wrong = product_.Mismatch(); !wrong.empty()) return wrong;
    for (int code = 0; code < std::ssize(old_); ++code) {
      const GlyphBitmap& glyph = product_.chip().glyphs()[code];
      const GlyphBitmap* wanted = font_.Load(code - CodeOf(font_.first()));
      const bool replaced =
          job_ == Job::kInstall && wanted != nullptr && glyph == *wanted;
      if (glyph != old_[code] && !replaced) {
        return "glyph " + std::to_string(code) + " changed";
      }
    }
    if (job_ == Job::kInstall && !(RunJob().ok() && HasFont())) {
      return "installing again does not finish the job";
    }
    return product_.BrokenRules();
  }

 private:
  static const std::vector<GlyphBitmap>& Glyphs() {
    static const std::vector<GlyphBitmap> glyphs = RandomGlyphs(2, 7);
    return glyphs;
  }

  bool HasFont() {
    return product_.chip().glyphs().subspan(CodeOf(font_.first()),
                                            font_.size()) == Glyphs();
  }

  Job job_;
  Product product_;
  std::vector<GlyphBitmap> old_;
  Font font_;
};

class Interruption : public testing::TestWithParam<Case> {
 protected:
  void SetUp() override {
    Trial trial(GetParam());
    ASSERT_EQ(trial.RunJob().message(), "ok");
    traffic_ = trial.product().bus().counters();
    ASSERT_GT(traffic_.bytes, 50);
    ASSERT_EQ(trial.Damage(), "");
  }

  sim::BusCounters traffic_;
};

std::string NameOf(const testing::TestParamInfo<Case>& test) {
  constexpr const char* kJobs[] = {"StartUp", "Flush", "Install"};
  return std::string(test.param.name) + kJobs[static_cast<int>(test.param.job)];
}

INSTANTIATE_TEST_SUITE_P(Everywhere, Interruption, testing::ValuesIn(Cases()),
                         NameOf);

TEST_P(Interruption, AFailureOfAnyTransferIsReportedAndMended) {
  for (std::int64_t batch = 0; batch < traffic_.batches; ++batch) {
    Trial trial(GetParam());
    trial.product().bus().FailAfterBatches(batch);
    ASSERT_TRUE(trial.RunJobIntoABusError()) << "batch " << batch;
    ASSERT_EQ(trial.Damage(), "") << "batch " << batch;
  }
}

TEST_P(Interruption, AFailureAtAnyByteIsReportedAndMended) {
  for (std::int64_t byte = 0; byte < traffic_.bytes; ++byte) {
    Trial trial(GetParam());
    trial.product().bus().FailAfterBytes(byte);
    ASSERT_TRUE(trial.RunJobIntoABusError()) << "byte " << byte;
    ASSERT_EQ(trial.Damage(), "") << "byte " << byte;
  }
}

TEST_P(Interruption, TheHostCanRestartAfterAnyByte) {
  for (std::int64_t byte = 0; byte <= traffic_.bytes; ++byte) {
    Trial trial(GetParam());
    trial.product().bus().CutAfterBytes(byte);
    trial.RunJob().IgnoreError();
    trial.product().bus().Heal();
    trial.product().Boot();
    ASSERT_EQ(trial.StartUp().message(), "ok") << "byte " << byte;
    ASSERT_EQ(trial.Damage(), "") << "byte " << byte;
  }
}

}  // namespace
}  // namespace osdkit::reliability
