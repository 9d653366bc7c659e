/* AV1's deblocking, as a C program uses it. */

#include "check.h"

int main(void) {
    static const uint8_t ramp[8] = {100, 101, 102, 103, 105, 106, 107, 108};
    uint8_t whole[8 * 16], halves[8 * 16];
    pelkit_av1_deblock_cell cells[8], cell = {{20, 20}, 1, 0};
    for (int i = 0; i < 8 * 16; i++) whole[i] = halves[i] = i % 16 < 8 ? 100 : 108;
    for (int i = 0; i < 8; i++) cells[i] = cell;
    pelkit_config config = {PELKIT_BACKEND_AUTO, 8};
    pelkit_plane_mut dst = {whole, 16, 8, 16};
    pelkit_av1_deblock_map map = {16, 8, cells, 7, 0, 0};

    CHECK(pelkit_av1_deblock_plane(config, dst, NULL) == PELKIT_ERROR_POINTER);
    CHECK(pelkit_av1_deblock_plane(config, dst, &map) == PELKIT_ERROR_SIZE);
    map.count = 8;
    cells[7].levels[1] = 64;
    CHECK(pelkit_av1_deblock_plane(config, dst, &map) == PELKIT_ERROR_PARAMETER);
    CHECK(strcmp(pelkit_last_error(), "a cell's level is 64: expected 0 to 63") == 0);
    CHECK(memcmp(whole, halves, sizeof whole) == 0);

    cells[7] = cell;
    CHECK(pelkit_av1_deblock_plane(config, dst, &map) == PELKIT_OK);
    CHECK(memcmp(whole + 7 * 16 + 4, ramp, 8) == 0);

    pelkit_plane_mut top = {halves, 16, 4, 16}, bottom = {halves + 4 * 16, 16, 4, 16};
    pelkit_plane_mut all = {halves, 16, 8, 16};
    CHECK(pelkit_av1_deblock_vertical_edges(config, bottom, &map, 4) == PELKIT_OK);
    CHECK(pelkit_av1_deblock_vertical_edges(config, top, &map, 0) == PELKIT_OK);
    CHECK(pelkit_av1_deblock_horizontal_edges(config, all, &map, 0) == PELKIT_OK);
    CHECK(memcmp(whole, halves, sizeof whole) == 0);

    const pelkit_av1_deblock_table_u16 *table;
    uint16_t words[16];
    const uint32_t masks[2] = {1, 0};
    const uint8_t levels[8] = {20};
    for (int i = 0; i < 16; i++) words[i] = i < 8 ? 400 : 432;
    CHECK(pelkit_av1_deblock_get_table_u16(PELKIT_BACKEND_AUTO, sizeof *table, &table) == PELKIT_OK);
    table->chroma[1](words + 8, 4, masks, levels + 4, 4, 1, 0, 10);
    CHECK(words[0] == 406 && words[4] == 412 && words[8] == 420 && words[15] == 426);
    return 0;
}
