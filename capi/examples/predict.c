/*
 * Predicts a block in both ways: by a checked function, and by a table's entry.
 *
 *   cc predict.c $(pkg-config --cflags --libs pelkit)
 */

#include <pelkit.h>
#include <stdio.h>
#include <string.h>

enum { WIDTH = 64, HEIGHT = 48, SIDE = 16 };

static int failed(pelkit_status status) {
    if (status != PELKIT_OK) {
        fprintf(stderr, "%s: %s\n", pelkit_status_message(status), pelkit_last_error());
    }
    return status != PELKIT_OK;
}

int main(void) {
    static uint8_t previous[HEIGHT][WIDTH], checked[SIDE][SIDE], unchecked[SIDE][SIDE];
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) previous[y][x] = (uint8_t)(2 * x + 2 * y);
    }
    const uint32_t filters = PELKIT_AV1_FILTERS(PELKIT_AV1_FILTER_SHARP, PELKIT_AV1_FILTER_REGULAR);

    /* The block at (32, 16), from 2 3/8 samples to its left and 1/2 below. Any vector would do. */
    const pelkit_config config = {PELKIT_BACKEND_AUTO, 8};
    const pelkit_plane_mut dst = {checked, SIDE, SIDE, SIDE};
    const pelkit_av1_position position = {32, 16, 0, 0};
    const pelkit_av1_reference reference = {{previous, WIDTH, HEIGHT, WIDTH}, -19, 4};
    if (failed(pelkit_av1_put(config, &dst, &position, &reference, filters))) return 1;

    /* The same from the table, for a codec that has its own checks and padding. */
    const pelkit_av1_table_u8 *av1;
    if (failed(pelkit_av1_get_table_u8(PELKIT_BACKEND_AUTO, sizeof *av1, &av1))) return 1;
    av1->put(unchecked[0], SIDE, &previous[16][32 - 3], WIDTH, SIDE, SIDE, 10, 8, filters, 8);

    printf("pelkit %s on %s: the block starts with %d\n", pelkit_version(),
           pelkit_backend_name(PELKIT_BACKEND_AUTO), checked[0][0]);
    return memcmp(checked, unchecked, sizeof checked) != 0;
}
