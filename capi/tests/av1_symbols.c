/* AV1's symbol decoder, as a C program uses it. */

#include "check.h"

int main(void) {
    const uint8_t data[] = {0xb5, 0x00, 0x80}, ones[] = {0xff, 0xff, 0xff, 0xff};
    uint16_t cdf[4] = {32768 - 10923, 32768 - 21845, 0, 0}, tokens[4] = {24576, 16384, 8192, 0};
    pelkit_av1_symbols symbols;

    CHECK(pelkit_av1_symbols_start(&symbols, NULL, 3, true) == PELKIT_ERROR_POINTER);
    CHECK(pelkit_av1_symbols_start(&symbols, data, sizeof data, true) == PELKIT_OK);
    CHECK(pelkit_av1_read_symbol(&symbols, cdf, 3) == 2);
    CHECK(cdf[0] == 22527 && cdf[2] == 1 && pelkit_av1_symbols_bits_left(&symbols) == 7);

    /* Ones always give the last value. */
    CHECK(pelkit_av1_symbols_start(&symbols, ones, sizeof ones, false) == PELKIT_OK);
    CHECK(pelkit_av1_read_literal(&symbols, 3) == 7 && pelkit_av1_read_bool(&symbols, 20000));
    CHECK(pelkit_av1_read_high_token(&symbols, tokens) == 12 && tokens[3] == 0);
    return 0;
}
