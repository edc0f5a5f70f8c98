// The charsets that only recognition gives. A plain one leaves out the signs
// that such fonts often give up for icons.

#pragma once

#include "osdkit/charset.h"

namespace osdkit::internal {

// kFactoryCharset with the rest of ASCII from an AT7456E's second page, and
// with its digits in the order 0 to 9.
extern const Charset kTwoPageFactoryCharset;
extern const Charset kCountingFactoryCharset;

// A character's glyph is its ASCII code less 20.
extern const Charset kFromZeroCharset;
extern const Charset kPlainFromZeroCharset;

// ASCII order, where glyph 20 may be an icon.
extern const Charset kSpacelessAsciiCharset;
extern const Charset kPlainUpperAsciiCharset;

}  // namespace osdkit::internal
