/* AV1's intra prediction, as a C program uses it. */

#include "check.h"

int main(void) {
    uint8_t samples[5][8] = {{10, 20, 30, 40, 50, 60, 70, 80}};
    pelkit_config config = {PELKIT_BACKEND_AUTO, 8};
    pelkit_plane_mut plane = {samples, 8, 5, 8};
    pelkit_av1_intra_block block = {0, 1, 4, 4, PELKIT_AV1_INTRA_LEFT, 1, 0, 0};

    CHECK(pelkit_av1_intra_predict(config, plane, NULL, 3, 0) == PELKIT_ERROR_POINTER);
    CHECK(pelkit_av1_intra_predict(config, plane, &block, 3, 0) == PELKIT_ERROR_PARAMETER);
    block.neighbours = PELKIT_AV1_INTRA_ABOVE | PELKIT_AV1_INTRA_ABOVE_RIGHT;
    CHECK(pelkit_av1_intra_predict(config, plane, &block, 3, 4) == PELKIT_ERROR_PARAMETER);
    CHECK(strcmp(pelkit_last_error(), "an angle delta is 4: expected -3 to 3") == 0);
    CHECK(pelkit_av1_intra_predict(config, plane, &block, PELKIT_AV1_INTRA_RECURSIVE + 5, 0) ==
          PELKIT_ERROR_PARAMETER);
    CHECK(samples[4][0] == 0);
    CHECK(pelkit_av1_intra_predict(config, plane, &block, 3, 0) == PELKIT_OK);
    CHECK(samples[4][0] == 50 && samples[4][3] == 80);
    block.picture_width = 6;
    CHECK(pelkit_av1_intra_predict(config, plane, &block, 3, 0) == PELKIT_OK);
    CHECK(samples[4][0] == 50 && samples[4][3] == 60);

    /* The DC is 25, and so is the luma's mean. */
    const uint8_t rows[4][4] = {{10, 20, 30, 40}, {10, 20, 30, 40}, {10, 20, 30, 40}, {10, 20, 30, 40}};
    pelkit_plane luma = {rows, 4, 4, 4};
    CHECK(pelkit_av1_intra_chroma_from_luma(config, plane, &block, luma, 1, 1, -8) == PELKIT_ERROR_SIZE);
    CHECK(pelkit_av1_intra_chroma_from_luma(config, plane, &block, luma, 0, 0, -8) == PELKIT_OK);
    CHECK(samples[4][0] == 40 && samples[4][3] == 10);

    const uint8_t indices[16] = {0, 2, 1};
    const uint16_t colours[3] = {64, 512, 940};
    uint16_t words[16] = {0};
    pelkit_plane map = {indices, 4, 4, 4};
    pelkit_plane_mut dst = {words, 4, 4, 4};
    config.bit_depth = 10;
    CHECK(pelkit_av1_intra_palette(config, dst, colours, 2, map) == PELKIT_ERROR_PARAMETER);
    CHECK(pelkit_av1_intra_palette(config, dst, colours, 3, map) == PELKIT_OK);
    CHECK(words[0] == 64 && words[1] == 940 && words[2] == 512);

    const pelkit_av1_intra_table_u16 *table;
    const uint16_t edges[9] = {4, 3, 2, 1, 0, 5, 6, 7, 8};
    CHECK(pelkit_av1_intra_get_table_u16(PELKIT_BACKEND_AUTO, sizeof *table, &table) == PELKIT_OK);
    table->horizontal[0](words, 4, edges + 4, 4);
    CHECK(words[3] == 1 && words[12] == 4);
    return 0;
}
