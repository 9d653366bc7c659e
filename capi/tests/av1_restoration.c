/* AV1's loop restoration, as a C program uses it. */

#include "check.h"

int main(void) {
    const uint8_t samples[5] = {100, 100, 140, 100, 100};
    uint8_t restored[5] = {0};
    pelkit_config config = {PELKIT_BACKEND_AUTO, 8};
    pelkit_plane picture = {samples, 5, 1, 5};
    pelkit_plane_mut dst = {restored, 5, 1, 5};
    pelkit_av1_restoration_unit unit = {3, {16, 0, 0, 0, 0, 32}};
    pelkit_av1_restoration_plane plane = {picture, picture, 0, 0, 64, &unit, 1};

    CHECK(pelkit_av1_restore(config, dst, NULL, 0) == PELKIT_ERROR_POINTER);
    CHECK(pelkit_av1_restore(config, dst, &plane, 0) == PELKIT_ERROR_PARAMETER);
    CHECK(strcmp(pelkit_last_error(), "a unit's kind is 3: expected 0 to 2") == 0);
    unit.kind = PELKIT_AV1_RESTORE_SELF_GUIDED;
    CHECK(pelkit_av1_restore(config, dst, &plane, 0) == PELKIT_ERROR_PARAMETER);
    CHECK(strcmp(pelkit_last_error(), "a self-guided set is 16: expected 0 to 15") == 0);
    CHECK(restored[2] == 0);

    unit.kind = PELKIT_AV1_RESTORE_WIENER;
    unit.parameters[0] = 0;
    CHECK(pelkit_av1_restore(config, dst, &plane, 0) == PELKIT_OK);
    CHECK(restored[0] == 100 && restored[1] == 110 && restored[2] == 120);

    const pelkit_av1_restoration_table_u16 *table;
    uint16_t words[3] = {400, 800, 400};
    pelkit_av1_restoration_wiener filter = {{0, 0, 0}, {0, 0, 32}};
    CHECK(pelkit_av1_restoration_get_table_u16(PELKIT_BACKEND_AUTO, sizeof *table, &table) == PELKIT_OK);
    table->wiener_5(words, 3, words, 3, NULL, 0, NULL, 0, NULL, 0, 3, 1, filter, 0, 10);
    CHECK(words[0] == 500 && words[1] == 600 && words[2] == 500);
    return 0;
}
