#include "screen_matcher.h"

#include <utility>

namespace osdkit::internal::kit {
namespace {

class JudgingMatcher
    : public ::testing::MatcherInterface<const mock::TestDevice&> {
 public:
  JudgingMatcher(std::string description, std::string negation, Judge judge)
      : description_(std::move(description)),
        negation_(std::move(negation)),
        judge_(std::move(judge)) {}

  bool MatchAndExplain(
      const mock::TestDevice& osd,
      ::testing::MatchResultListener* listener) const override {
    const bool matches = judge_(osd, listener->stream());
    if (osd.health().state == ChipState::kUninitialized) {
      *listener << "\nInit() has not been called.";
    } else if (!osd.rig().display_on()) {
      *listener << "\nThe overlay is off.";
    } else if (osd.unflushed()) {
      *listener << "\nSomething was drawn and has not been flushed.";
    }
    return matches;
  }

  void DescribeTo(std::ostream* out) const override { *out << description_; }
  void DescribeNegationTo(std::ostream* out) const override {
    *out << negation_;
  }

 private:
  std::string description_;
  std::string negation_;
  Judge judge_;
};

}  // namespace

mock::ScreenMatcher MakeMatcher(std::string description, std::string negation,
                                Judge judge) {
  return ::testing::MakeMatcher(new JudgingMatcher(
      std::move(description), std::move(negation), std::move(judge)));
}

}  // namespace osdkit::internal::kit
