#pragma once

#include <string>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "scratch.h"

namespace osdkit::cli {

// Runs the built command in a folder of its own.
class CommandTest : public testing::Test {
 protected:
  test::Scratch::Outcome Osdkit(const std::string& arguments) {
    return folder_.Run("'" OSDKIT_COMMAND "' " + arguments);
  }

  // The output of a command that must succeed without a complaint.
  std::string Succeeds(const std::string& arguments) {
    const test::Scratch::Outcome outcome = Osdkit(arguments);
    EXPECT_EQ(outcome.exit_status, 0) << arguments;
    EXPECT_EQ(outcome.err, "") << arguments;
    return outcome.out;
  }

  void ExpectRefusal(const std::string& arguments, const std::string& cause) {
    const test::Scratch::Outcome outcome = Osdkit(arguments);
    EXPECT_EQ(outcome.exit_status, 2) << arguments;
    EXPECT_THAT(outcome.err, testing::HasSubstr(cause)) << arguments;
    EXPECT_EQ(outcome.out, "") << arguments;
  }

  void Write(const std::string& name, const std::string& bytes) {
    folder_.Write(name, bytes);
  }

  test::Scratch folder_;
};

}  // namespace osdkit::cli
