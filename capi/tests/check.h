/* What the tests of the groups share. */

#include <pelkit.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition)                                                                     \
    do {                                                                                     \
        if (!(condition)) {                                                                  \
            fprintf(stderr, "%s:%d: %s (%s)\n", __FILE__, __LINE__, #condition,              \
                    pelkit_last_error());                                                    \
            exit(1);                                                                         \
        }                                                                                    \
    } while (0)
