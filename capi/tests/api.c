/* Every checked function, and an entry of every table, on each backend that this CPU runs. */

#include <pelkit.h>
#include <stdio.h>
#include <string.h>

static int passes, failures;

#define CHECK(condition) \
    ((condition) ? passes++ : (printf("line %d: %s [%s]\n", __LINE__, #condition, pelkit_last_error()), failures++))
#define REFUSED(call, status, text) CHECK((call) == (status) && strstr(pelkit_last_error(), text) != NULL)

enum { WIDTH = 64, HEIGHT = 40, UNTOUCHED = 0xa5a5 };

/* ramp[y][x] is 4x + 16y, so a prediction tells where it came from. */
static uint16_t ramp[HEIGHT][WIDTH], out[HEIGHT][WIDTH];
static const pelkit_plane source = {ramp, WIDTH, HEIGHT, WIDTH};
static const pelkit_plane_mut block = {out, 16, 8, WIDTH};

static void clear(void) { memset(out, 0xa5, sizeof out); }

/* Whether the 16x8 block, and no more, holds the ramp from `first` on. */
static int holds_ramp(int first) {
    return out[0][0] == first && out[7][15] == first + 4 * 15 + 16 * 7 && out[0][16] == UNTOUCHED &&
           out[8][0] == UNTOUCHED;
}

static void av1_translation(pelkit_config config) {
    const pelkit_av1_position luma = {20, 12, 0, 0}, chroma = {20, 12, 1, 0};
    const pelkit_av1_reference a = {source, 16, -8}, b = {source, -16, 24};
    const uint32_t bilinear = PELKIT_AV1_FILTERS(PELKIT_AV1_FILTER_BILINEAR, PELKIT_AV1_FILTER_BILINEAR);
    int16_t first[128], second[128];

    clear();
    CHECK(pelkit_av1_put(config, &block, &luma, &a, 0) == PELKIT_OK && holds_ramp(4 * 22 + 16 * 11));
    CHECK(pelkit_av1_put(config, &block, &chroma, &a, bilinear) == PELKIT_OK && holds_ramp(4 * 21 + 16 * 11));
    CHECK(pelkit_av1_compound(config, &block, &luma, &a, &b, 0, 12) == PELKIT_OK && holds_ramp(4 * 21 + 16 * 12));
    clear();
    CHECK(pelkit_av1_prep(config, first, 16, 8, &luma, &a, 0) == PELKIT_OK);
    CHECK(pelkit_av1_prep(config, second, 16, 8, &luma, &b, 0) == PELKIT_OK);
    CHECK(pelkit_av1_average(config, &block, first, second, 4) == PELKIT_OK && holds_ramp(4 * 19 + 16 * 14));
    CHECK(pelkit_av1_distance_weight(-1, 2) == 11);

    const pelkit_av1_table_u16 *table = NULL;
    CHECK(pelkit_av1_get_table_u16(config.backend, sizeof *table, &table) == PELKIT_OK);
    table->put(out[0], WIDTH, &ramp[5][9], WIDTH, 16, 8, 4, 8, bilinear, 10);
    CHECK(holds_ramp(4 * 9 + 1 + 16 * 5 + 8));
}

static void av1_warp(pelkit_config config) {
    const pelkit_av1_motion_block moved = {16, 16, 16, 8, 16, -8};
    const pelkit_av1_motion_block neighbours[2] = {{16, 8, 16, 8, 16, -8}, {8, 16, 8, 8, 16, -8}};
    const pelkit_av1_warp_matrix shift = {{2 << 16, -65536, 65536, 0, 0, 65536}};
    const pelkit_av1_warp_matrix sheared = {{0, 0, 65536, 640, 0, 65536}}, steep = {{0, 0, 65536, 30000, 0, 65536}};
    const pelkit_av1_position position = {20, 12, 0, 0};
    pelkit_av1_warp_matrix fitted = {{0}};
    int16_t shear[4], intermediate[128];

    CHECK(pelkit_av1_fit_warp(&fitted, &moved, neighbours, 2) == PELKIT_OK);
    CHECK(fitted.parameters[2] / 512 >= 127 && fitted.parameters[2] / 512 <= 128 && fitted.parameters[0] > 65536);
    REFUSED(pelkit_av1_fit_warp(&fitted, &moved, NULL, 0), PELKIT_ERROR_WARP, "do not determine");
    pelkit_av1_motion_block far = neighbours[0];
    far.x += 4096;
    REFUSED(pelkit_av1_fit_warp(&fitted, &moved, &far, 1), PELKIT_ERROR_PARAMETER, "sample");
    CHECK(pelkit_av1_shear(shear, &sheared) == PELKIT_OK && shear[0] == 0 && shear[1] == 640);

    clear();
    REFUSED(pelkit_av1_warp(config, &block, &position, &source, &steep), PELKIT_ERROR_WARP, "horizontal shear");
    CHECK(out[0][0] == UNTOUCHED);
    CHECK(pelkit_av1_warp(config, &block, &position, &source, &shift) == PELKIT_OK && holds_ramp(4 * 22 + 16 * 11));
    clear();
    CHECK(pelkit_av1_warp_prep(config, intermediate, 16, 8, &position, &source, &shift) == PELKIT_OK);
    CHECK(pelkit_av1_average(config, &block, intermediate, intermediate, 8) == PELKIT_OK && holds_ramp(4 * 22 + 16 * 11));
}

static void av1_cdef(pelkit_backend backend) {
    /* Two flat blocks with a speck each. The second is skipped. */
    uint8_t luma[8][16], chroma[8][8], y[8][16], u[8][8], v[8][8], skip[2] = {0, 1};
    memset(luma, 100, sizeof luma);
    memset(chroma, 50, sizeof chroma);
    luma[3][4] = luma[3][12] = 104;
    const pelkit_config config = {backend, 8};
    const pelkit_av1_cdef_preset preset = {0, 4, 0, 0};
    const int8_t index = 0;
    const pelkit_plane_mut dst[3] = {{y, 16, 8, 16}, {u, 8, 8, 8}, {v, 8, 8, 8}};
    pelkit_av1_cdef_frame frame = {
        {{luma, 16, 8, 16}, {chroma, 8, 8, 8}, {chroma, 8, 8, 8}}, 3, 1, 0, 6, &preset, 1, &index, 1, skip, 2};

    CHECK(pelkit_av1_cdef(config, dst, &frame, 0) == PELKIT_OK && y[3][4] == 101 && y[3][12] == 104 && v[7][7] == 50);
    skip[1] = 2;
    REFUSED(pelkit_av1_cdef(config, dst, &frame, 0), PELKIT_ERROR_PARAMETER, "skip map is 2");
    skip[1] = 0;
    frame.damping = 259;
    REFUSED(pelkit_av1_cdef(config, dst, &frame, 0), PELKIT_ERROR_PARAMETER, "damping is 259");
    frame.damping = 3;
    frame.plane_count = 2;
    REFUSED(pelkit_av1_cdef(config, dst, &frame, 0), PELKIT_ERROR_PARAMETER, "plane_count is 2");
}

static void hevc(pelkit_config config) {
    const pelkit_plane_mut plane = {out, WIDTH, HEIGHT, WIDTH};
    pelkit_hevc_block where = {8, 4, 4, 0x1, 0x3, 1, 4, 4};

    /* Mode 34 copies the row above, one further right in each row. */
    memcpy(out, ramp, sizeof out);
    CHECK(pelkit_hevc_predict(config, &plane, &where, 34, PELKIT_HEVC_CHROMA_SUBSAMPLED) == PELKIT_OK);
    CHECK(out[4][8] == ramp[3][9] && out[7][11] == ramp[3][15] && out[4][12] == ramp[4][12]);
    CHECK(pelkit_hevc_predict(config, &plane, &where, 10, PELKIT_HEVC_NO_BOUNDARY_FILTER) == PELKIT_OK);
    CHECK(out[4][11] == ramp[4][7] && out[7][8] == ramp[7][7]);
    CHECK(pelkit_hevc_predict(config, &plane, &where, 1, PELKIT_HEVC_NO_BOUNDARY_FILTER) == PELKIT_OK && out[4][11] != out[7][11]);
    CHECK(pelkit_hevc_predict(config, &plane, &where, 1, PELKIT_HEVC_NO_EDGE_FILTERS) == PELKIT_OK && out[4][11] == out[7][11]);

    /* With no neighbours, a block is grey. */
    const pelkit_hevc_block alone = {.x = 8, .y = 4, .side = 4, .unit_width = 1, .unit_height = 1};
    for (pelkit_config other = {config.backend, 8}; other.bit_depth <= 12; other.bit_depth++) {
        CHECK(pelkit_hevc_predict(other, &plane, &alone, 1, PELKIT_HEVC_SAMPLES_U16) == PELKIT_OK);
        CHECK(out[7][11] == 1 << (other.bit_depth - 1));
    }
    REFUSED(pelkit_hevc_predict(config, &plane, &where, 35, 0), PELKIT_ERROR_PARAMETER, "mode is 35");
    REFUSED(pelkit_hevc_predict(config, &plane, &where, 0, 3), PELKIT_ERROR_PARAMETER, "flags is 3");
    where.y = 0;
    REFUSED(pelkit_hevc_predict(config, &plane, &where, 0, 0), PELKIT_ERROR_PARAMETER, "available neighbour");

    const pelkit_hevc_table_u8 *table = NULL;
    const uint8_t references[17] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};
    uint8_t predicted[4][4];
    CHECK(pelkit_hevc_get_table_u8(config.backend, sizeof *table, &table) == PELKIT_OK);
    table->predict[0][2](predicted[0], 4, references, 2, false, 8);
    CHECK(predicted[0][0] == 10 && predicted[3][3] == 16);
}

static void avs3(pelkit_config config) {
    const pelkit_avs3_reference a = {source, 4 * 20, 4 * 12}, b = {source, 4 * 24, 4 * 14};
    const pelkit_avs3_reference half_a_row_down = {source, 4 * 20, 4 * 12 + 2};
    pelkit_avs3_flow flow[8];

    clear();
    CHECK(pelkit_avs3_put(config, &block, &a) == PELKIT_OK && holds_ramp(4 * 20 + 16 * 12));
    CHECK(pelkit_avs3_average(config, &block, &a, &b) == PELKIT_OK && holds_ramp(4 * 22 + 16 * 13));
    CHECK(pelkit_avs3_bio(config, &block, &a, &a, 6, NULL) == PELKIT_OK && holds_ramp(4 * 20 + 16 * 12));
    CHECK(pelkit_avs3_bio(config, &block, &a, &half_a_row_down, 4, flow) == PELKIT_OK && (flow[7].x > 0 || flow[7].y > 0));
    REFUSED(pelkit_avs3_bio(config, &block, &a, &b, 5, NULL), PELKIT_ERROR_PARAMETER, "window is 5");
    config.bit_depth = 12;
    REFUSED(pelkit_avs3_put(config, &block, &a), PELKIT_ERROR_BIT_DEPTH, "12");

    const pelkit_avs3_table_u16 *table = NULL;
    CHECK(pelkit_avs3_get_table_u16(config.backend, sizeof *table, &table) == PELKIT_OK);
    table->put(out[0], WIDTH, &ramp[5][9], WIDTH, 16, 8, 2, 0);
    CHECK(holds_ramp(4 * 9 + 2 + 16 * 5));
}

static void refusals(void) {
    const pelkit_config config = {PELKIT_BACKEND_AUTO, 10}, nine_bits = {PELKIT_BACKEND_AUTO, 9}, unknown = {99, 10};
    const pelkit_av1_position position = {0, 0, 0, 0}, bad_subsampling = {0, 0, 2, 0};
    const pelkit_av1_reference reference = {source, 0, 0};
    const pelkit_plane_mut null_data = {NULL, 8, 8, 8}, misaligned = {(char *)out + 1, 8, 8, 8};
    const pelkit_plane_mut odd = {out, 6, 8, 8}, overlapping = {out, 8, 8, 4}, huge = {out, 8, SIZE_MAX, 8};

    clear();
    REFUSED(pelkit_av1_put(config, NULL, &position, &reference, 0), PELKIT_ERROR_POINTER, "dst is null");
    REFUSED(pelkit_av1_put(config, &block, &position, NULL, 0), PELKIT_ERROR_POINTER, "reference is null");
    REFUSED(pelkit_av1_put(config, &null_data, &position, &reference, 0), PELKIT_ERROR_POINTER, "null");
    REFUSED(pelkit_av1_put(config, &misaligned, &position, &reference, 0), PELKIT_ERROR_POINTER, "not aligned");
    REFUSED(pelkit_av1_put(config, &odd, &position, &reference, 0), PELKIT_ERROR_SIZE, "6x8");
    REFUSED(pelkit_av1_put(config, &overlapping, &position, &reference, 0), PELKIT_ERROR_SIZE, "overlap");
    REFUSED(pelkit_av1_put(config, &huge, &position, &reference, 0), PELKIT_ERROR_SIZE, "memory");
    REFUSED(pelkit_av1_put(config, &block, &position, &reference, 3), PELKIT_ERROR_PARAMETER, "filters is 3");
    REFUSED(pelkit_av1_put(config, &block, &bad_subsampling, &reference, 0), PELKIT_ERROR_PARAMETER, "is 2");
    REFUSED(pelkit_av1_put(nine_bits, &block, &position, &reference, 0), PELKIT_ERROR_BIT_DEPTH, "9");
    REFUSED(pelkit_av1_put(unknown, &block, &position, &reference, 0), PELKIT_ERROR_BACKEND, "99");
    REFUSED(pelkit_av1_prep(config, (int16_t *)out, SIZE_MAX, 2, &position, &reference, 0), PELKIT_ERROR_SIZE, "elements");
    CHECK(out[0][0] == UNTOUCHED);

    /* A program from an earlier release knows less of a table, and one from a later release more. */
    const pelkit_av1_table_u8 *table = NULL;
    REFUSED(pelkit_av1_get_table_u8(PELKIT_BACKEND_AUTO, sizeof *table + 8, &table), PELKIT_ERROR_OLD_LIBRARY, "expects");
    CHECK(table == NULL && pelkit_av1_get_table_u8(PELKIT_BACKEND_AUTO, 8, &table) == PELKIT_OK && table != NULL);

    pelkit_backend backend = 0;
    CHECK(pelkit_backend_from_name("sse4.1", &backend) == PELKIT_OK && backend == PELKIT_BACKEND_SSE41);
    REFUSED(pelkit_backend_from_name("mmx", &backend), PELKIT_ERROR_BACKEND, "unknown backend");
    CHECK(pelkit_backend_name(99) == NULL && strcmp(pelkit_status_message(-1), "unknown status") == 0);
}

int main(void) {
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) ramp[y][x] = (uint16_t)(4 * x + 16 * y);
    }
    for (pelkit_backend backend = PELKIT_BACKEND_SCALAR; pelkit_backend_name(backend) != NULL; backend++) {
        const pelkit_config config = {backend, 10};
        const pelkit_hevc_table_u16 *table = NULL;
        const bool runs = pelkit_backend_is_available(backend);
        printf("%s: %s\n", pelkit_backend_name(backend), runs ? "under test" : "not on this CPU");
        CHECK(pelkit_hevc_get_table_u16(backend, sizeof *table, &table) == (runs ? PELKIT_OK : PELKIT_ERROR_BACKEND));
        if (!runs) continue;
        av1_translation(config);
        av1_warp(config);
        av1_cdef(backend);
        hevc(config);
        avs3(config);
    }
    refusals();
    printf("%d passed, %d failed\n", passes, failures);
    return failures != 0;
}
