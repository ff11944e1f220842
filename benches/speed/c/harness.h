/* Reads the file `inputs`, in which NUL parts the inputs, and says that it is ready. For each
   number on standard input it makes that many passes, and prints the nanoseconds and a digest. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static int prepare(void);
static int accepts(const unsigned char *input, size_t len);

static unsigned char buffer[1 << 24];
static size_t starts[1 << 20];

static uint64_t now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000ull + time.tv_nsec;
}

int main(void) {
    FILE *file = fopen("inputs", "rb");
    if (!file || !prepare()) return 1;
    size_t size = fread(buffer, 1, sizeof buffer - 1, file), count = 0;
    for (; starts[count] <= size; count++)
        starts[count + 1] = starts[count] + strlen((char *)buffer + starts[count]) + 1;
    setvbuf(stdout, NULL, _IOLBF, 0);
    puts("ready");
    for (unsigned long passes; scanf("%lu", &passes) == 1;) {
        uint64_t start = now(), digest = 0;
        while (passes--) {
            digest = 0;
            for (size_t i = 0; i < count; i++)
                digest = 5 * digest + accepts(buffer + starts[i], starts[i + 1] - starts[i] - 1);
            __asm__ volatile("" : : "r"(digest) : "memory");
        }
        printf("%lu\n%lu\n", now() - start, digest);
    }
}
