/* AV1's blends, as a C program uses them. */

#include "check.h"

int main(void) {
    int16_t first[64], second[64];
    uint8_t block[64] = {0}, other[64], weights[64];
    for (int i = 0; i < 64; i++) {
        first[i] = 200 * 16;
        second[i] = 40 * 16;
        other[i] = 64;
    }
    pelkit_config config = {PELKIT_BACKEND_AUTO, 8};
    pelkit_plane_mut luma = {block, 8, 8, 8}, chroma = {block, 4, 4, 4};
    pelkit_av1_mask mask = {PELKIT_AV1_MASK_WEDGE, 16, 0, 0, 0};
    pelkit_av1_mask smooth = {PELKIT_AV1_MASK_VERTICAL, 0, 0, 1, 1};

    CHECK(pelkit_av1_blend_wedge(config, luma, first, second, &mask) == PELKIT_ERROR_PARAMETER);
    CHECK(strcmp(pelkit_last_error(), "the wedge index is 16: expected 0 to 15") == 0);
    mask.wedge_index = 6;
    CHECK(pelkit_av1_blend_wedge(config, luma, first, second, &smooth) == PELKIT_ERROR_PARAMETER);
    CHECK(pelkit_av1_blend_wedge(config, luma, first, NULL, &mask) == PELKIT_ERROR_POINTER);
    CHECK(pelkit_av1_blend_wedge(config, chroma, first, second, &mask) == PELKIT_ERROR_SIZE);
    CHECK(pelkit_av1_blend_masked(config, luma, first, second, other, 2) == PELKIT_ERROR_PARAMETER);
    CHECK(pelkit_av1_write_mask(weights, SIZE_MAX, 8, &mask) == PELKIT_ERROR_SIZE);
    CHECK(block[0] == 0);

    CHECK(pelkit_av1_blend_wedge(config, luma, first, second, &mask) == PELKIT_OK);
    CHECK(block[0] == 183 && block[1] == 148 && block[63] == 40);
    CHECK(pelkit_av1_write_mask(weights, 8, 8, &mask) == PELKIT_OK);
    CHECK(weights[0] == 57 && weights[1] == 43 && weights[63] == 0);

    /* The difference is 160, so the first prediction gets 64 - (38 + 10). */
    CHECK(pelkit_av1_blend_difference_weighted(config, luma, first, second, 1, 1, 1, weights) == PELKIT_OK);
    CHECK(block[63] == 80);
    memset(block, 0, sizeof block);
    CHECK(pelkit_av1_blend_masked(config, chroma, first, second, weights, 1) == PELKIT_OK);
    CHECK(block[15] == 80 && block[16] == 0);

    /* 64 blended into 0 gives the weights. */
    memset(block, 0, sizeof block);
    CHECK(pelkit_av1_blend_inter_intra(config, chroma, other, &smooth) == PELKIT_OK);
    CHECK(block[3] == 60 && block[4] == 19 && block[8] == 6 && block[12] == 2);
    memset(block, 0, sizeof block);
    CHECK(pelkit_av1_blend_overlap_above(config, luma, other) == PELKIT_OK);
    CHECK(block[7] == 28 && block[8] == 22 && block[47] == 3 && block[48] == 0);
    memset(block, 0, sizeof block);
    CHECK(pelkit_av1_blend_overlap_left(config, chroma, other) == PELKIT_OK);
    CHECK(block[12] == 25 && block[13] == 14 && block[14] == 5 && block[15] == 0);

    const pelkit_av1_blend_table_u16 *table;
    uint16_t words[16];
    pelkit_av1_blend_parameters parameters = {4, 0, 1023};
    CHECK(pelkit_av1_blend_get_table_u16(PELKIT_BACKEND_AUTO, sizeof *table, &table) == PELKIT_OK);
    table->masked[0](words, 4, first, second, other, parameters);
    CHECK(words[0] == 712 && words[15] == 712);
    return 0;
}
