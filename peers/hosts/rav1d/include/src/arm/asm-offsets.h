/* rav1d's package lacks this header, which its Arm assembly needs. dav1d's has those of film grain. */
#include_next "src/arm/asm-offsets.h"

/* The fields of rav1d's `AsmRefMvsFrame`. */
#define RMVSF_IW8 16
#define RMVSF_MFMV_REF 53
#define RMVSF_MFMV_REF2CUR 56
#define RMVSF_MFMV_REF2REF 68
#define RMVSF_N_MFMVS 152
#define RMVSF_RP_REF 168
#define RMVSF_RP_PROJ 176
#define RMVSF_RP_STRIDE 184
#define RMVSF_N_TILE_THREADS 200
