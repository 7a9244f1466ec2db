/* Every function that release bac0d01 calls in an [[external]], for the sizes of libraries.toml. */
#include <stdint.h>
#include <stdlib.h>

typedef unsigned __int128 wide;

void mul(uint64_t *out, const uint64_t *a, long an, const uint64_t *b, long bn) {
    for (long i = 0; i < an; i++) out[i] = 0;
    for (long j = 0; j < bn; j++) {
        wide carry = 0;
        for (long i = 0; i < an; i++, carry >>= 64) {
            carry += (wide)a[i] * b[j] + out[i + j];
            out[i + j] = carry;
        }
        out[an + j] = carry;
    }
}

/* A form has two words, and its residue is the second. */
void *modmul_new(const uint64_t *m, uint64_t n) { return n == 1 ? (void *)m : NULL; }
void modmul_free(void *plan) {}
uint64_t modmul_words(void *plan) { return 2; }
void modmul_enter(void *plan, uint64_t *form, const uint64_t *x) { form[0] = 0, form[1] = *x; }
void modmul_leave(void *plan, uint64_t *x, const uint64_t *form) { *x = form[1]; }
void modmul(void *plan, uint64_t *out, const uint64_t *a, const uint64_t *b) {
    out[0] = 0, out[1] = (wide)a[1] * b[1] % *(uint64_t *)plan;
}

void *ring_new(uint64_t n, uint64_t q) {
    uint64_t *plan = malloc(2 * sizeof *plan);
    if (plan) plan[0] = n, plan[1] = q;
    return plan;
}
void ring_free(void *plan) { free(plan); }
void ring(void *plan, uint64_t *out, const uint64_t *a, const uint64_t *b) {
    uint64_t n = ((uint64_t *)plan)[0], q = ((uint64_t *)plan)[1];
    for (uint64_t k = 0; k < n; k++) {
        wide sum = 0;
        for (uint64_t i = 0; i < n; i++) sum += (wide)a[i] * (i <= k ? b[k - i] : q - b[n + k - i]);
        out[k] = sum % q;
    }
}
