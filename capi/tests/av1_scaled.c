/* AV1's scaled prediction and super-resolution, as a C program uses them. */

#include "check.h"

int main(void) {
    /* Each sample is twice its column, and the current frame has half the size. */
    uint8_t ramp[64], block[16] = {0};
    int16_t intermediate[16];
    for (int x = 0; x < 64; x++) ramp[x] = (uint8_t)(2 * x);
    pelkit_config config = {PELKIT_BACKEND_AUTO, 8};
    pelkit_plane_mut dst = {block, 4, 4, 4};
    pelkit_av1_position at = {8, 0, 0, 0};
    pelkit_av1_reference reference = {{ramp, 64, 1, 64}, 0, 0};
    pelkit_av1_scaling scaling = {64, 1, 31, 1};

    CHECK(pelkit_av1_scaled_put(config, &dst, &at, &reference, NULL, 0) == PELKIT_ERROR_POINTER);
    CHECK(pelkit_av1_scaled_put(config, &dst, &at, &reference, &scaling, 0) == PELKIT_ERROR_SIZE);
    scaling.frame_width = 32;
    CHECK(pelkit_av1_scaled_put(config, &dst, &at, &reference, &scaling, 3) == PELKIT_ERROR_PARAMETER);
    CHECK(block[0] == 0);
    CHECK(pelkit_av1_scaled_put(config, &dst, &at, &reference, &scaling, 0) == PELKIT_OK);
    CHECK(block[0] == 33 && block[1] == 37 && block[15] == 45);
    CHECK(pelkit_av1_scaled_prep(config, intermediate, 4, 4, &at, &reference, &scaling, 0) == PELKIT_OK);
    CHECK(intermediate[0] == 16 * 33 && intermediate[15] == 16 * 45);

    uint8_t wide[128] = {0};
    pelkit_plane_mut row = {wide, 128, 1, 128};
    CHECK(pelkit_av1_upscale(config, &row, &reference.plane, 63, 128, 0) == PELKIT_ERROR_PARAMETER);
    CHECK(pelkit_av1_upscale(config, &row, &reference.plane, 65, 128, 0) == PELKIT_ERROR_SIZE);
    CHECK(wide[64] == 0);
    CHECK(pelkit_av1_upscale(config, &row, &reference.plane, 64, 128, 0) == PELKIT_OK);
    CHECK(wide[0] == 0 && wide[66] == wide[64] + 2 && wide[127] == 126);

    /* At a whole step and no phase, each sample is the one before it. */
    const pelkit_av1_scaled_table_u16 *table;
    const uint16_t words[3] = {400, 800, 600};
    uint16_t moved[4];
    CHECK(pelkit_av1_scaled_get_table_u16(PELKIT_BACKEND_AUTO, sizeof *table, &table) == PELKIT_OK);
    table->upscale(moved, 4, words, 3, 4, 1, 3, 0, 16384, 10);
    CHECK(moved[0] == 400 && moved[1] == 400 && moved[2] == 800 && moved[3] == 600);
    return 0;
}
