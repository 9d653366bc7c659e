/* AV1's film grain, as a C program uses it. */

#include "check.h"

int main(void) {
    static pelkit_av1_grain_workspace workspace;
    static uint8_t decoded[40 * 9], shown[40 * 9];
    pelkit_av1_grain_parameters parameters;
    pelkit_av1_grain_frame frame;
    pelkit_config config = {PELKIT_BACKEND_AUTO, 8};
    pelkit_plane source = {decoded, 40, 9, 40};
    pelkit_plane_mut dst = {shown, 40, 9, 40};
    memset(decoded, 100, sizeof decoded);
    memset(&parameters, 0, sizeof parameters);
    memset(&frame, 0, sizeof frame);
    frame.planes[0] = source, frame.plane_count = 1, frame.parameters = &parameters;

    CHECK(pelkit_av1_add_grain(config, &dst, &frame, 0, &workspace) == PELKIT_ERROR_PARAMETER);
    CHECK(strcmp(pelkit_last_error(), "scaling_shift is 0: expected 8 to 11") == 0 && shown[0] == 0);
    parameters.scaling_shift = 8, parameters.ar_shift = 6, parameters.seed = 7;
    CHECK(pelkit_av1_add_grain(config, &dst, &frame, 0, NULL) == PELKIT_ERROR_POINTER);
    CHECK(pelkit_av1_add_grain(config, &dst, &frame, 0, &workspace) == PELKIT_OK);
    CHECK(memcmp(shown, decoded, sizeof shown) == 0);

    parameters.planes[0].point_count = 1, parameters.planes[0].points[0][1] = 60;
    CHECK(pelkit_av1_add_grain(config, &dst, &frame, 0, &workspace) == PELKIT_OK);
    CHECK(memcmp(shown, decoded, sizeof shown) != 0 && abs(shown[359] - 100) < 32);

    const pelkit_av1_grain_table_u8 *table;
    CHECK(pelkit_av1_grain_get_table_u8(PELKIT_BACKEND_AUTO, sizeof *table, &table) == PELKIT_OK);
    return 0;
}
