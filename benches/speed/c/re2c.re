#include "harness.h"

static int prepare(void) { return 1; }

static int accepts(const unsigned char *YYCURSOR, size_t len) {
    const unsigned char *YYMARKER;
    /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    PATTERN [\x00] { return 1; }
    * { return 0; }
    */
}
