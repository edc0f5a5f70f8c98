#include "register_function.h"

#include <utility>

#include "gtest/gtest.h"

namespace osdkit::internal::kit {
namespace {

class FunctionTest : public ::testing::Test {
 public:
  explicit FunctionTest(std::function<void()> body) : body_(std::move(body)) {}

 private:
  void TestBody() override { body_(); }

  std::function<void()> body_;
};

}  // namespace

void RegisterFunction(const std::string& suite, const std::string& name,
                      const char* file, int line,
                      const std::function<void()>& body) {
  ::testing::RegisterTest(
      suite.c_str(), name.c_str(), nullptr, nullptr, file, line,
      [body]() -> ::testing::Test* { return new FunctionTest(body); });
}

}  // namespace osdkit::internal::kit
