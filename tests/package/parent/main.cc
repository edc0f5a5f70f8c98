#include "unplugged.h"

#if !defined(PARENTS_ABSEIL) || !defined(PARENTS_BOOST)
#error "osdkit did not use its parent's targets"
#endif
#if !defined(__cpp_exceptions) || !defined(__cpp_rtti)
#error "osdkit's own compiler flags reached its parent"
#endif

int main() { return DriverMissesTheChip() ? 0 : 1; }
