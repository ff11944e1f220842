#include "harness.h"

#include <hs/hs.h>

static hs_database_t *database;
static hs_scratch_t *scratch;

static int prepare(void) {
    hs_compile_error_t *error;
    const char *pattern = PATTERN;
    if (hs_compile(pattern, HS_FLAG_UTF8 | HS_FLAG_SINGLEMATCH, HS_MODE_BLOCK, NULL, &database, &error)) {
        fprintf(stderr, "Hyperscan is left out: %s\n", error->message);
        return 0;
    }
    return hs_alloc_scratch(database, &scratch) == HS_SUCCESS;
}

static int stop(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
    return 1;
}

static int accepts(const unsigned char *input, size_t len) {
    return hs_scan(database, (const char *)input, len, 0, scratch, stop, NULL) == HS_SCAN_TERMINATED;
}
