#pragma once

#include <functional>
#include <string>

namespace osdkit::internal::kit {

// Adds a GoogleTest test that calls `body`. It can share its suite with TESTs.
void RegisterFunction(const std::string& suite, const std::string& name,
                      const char* file, int line,
                      const std::function<void()>& body);

}  // namespace osdkit::internal::kit
