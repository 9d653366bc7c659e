/* AV1's inverse transforms, as a C program uses them. */

#include "check.h"

int main(void) {
    uint8_t block[64];
    int16_t coefficients[64] = {640};
    pelkit_config config = {PELKIT_BACKEND_AUTO, 8};
    pelkit_plane_mut dst = {block, 8, 8, 8};
    memset(block, 100, sizeof block);

    CHECK(pelkit_av1_add_residual(config, dst, coefficients, 63, 0, 0) == PELKIT_ERROR_SIZE);
    CHECK(pelkit_av1_add_residual(config, dst, NULL, 64, 0, 0) == PELKIT_ERROR_POINTER);
    CHECK(pelkit_av1_add_residual(config, dst, coefficients, 64, 0, 17) == PELKIT_ERROR_PARAMETER);
    CHECK(strcmp(pelkit_last_error(), "kind is 17: expected 0 to 16") == 0);
    CHECK(block[63] == 100 && coefficients[0] == 640);

    CHECK(pelkit_av1_add_residual(config, dst, coefficients, 64, 0, 0) == PELKIT_OK);
    CHECK(block[63] == 110 && coefficients[0] == 0);

    const pelkit_av1_transform_table_u16 *table;
    uint16_t words[16] = {0};
    int32_t wide[16] = {16 * 900};
    CHECK(pelkit_av1_transform_get_table_u16(PELKIT_BACKEND_AUTO, sizeof *table, &table) == PELKIT_OK);
    table->add_lossless(words, 4, wide, 10);
    CHECK(words[0] == 900 && words[15] == 900 && wide[0] == 0);
    return 0;
}
