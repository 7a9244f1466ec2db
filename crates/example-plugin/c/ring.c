/* A product modulo X^n + 1 and q, for an [[external]] entry. mine.toml says how to build it. */

#include <stdint.h>
#include <stdlib.h>

typedef unsigned __int128 wide;

struct plan {
    uint64_t n;
    wide q;
};

/* Tables of twiddles would be made here. A q of 0 stands for 2^64, and null declines. */
void *mine_ring_new(uint64_t n, uint64_t q)
{
    struct plan *plan = n <= 4096 ? malloc(sizeof *plan) : NULL;
    if (plan)
        *plan = (struct plan){.n = n, .q = q ? q : (wide)1 << 64};
    return plan;
}

void mine_ring_free(void *plan)
{
    free(plan);
}

/* The timed call. Each array has n coefficients below q, from the lowest. */
void mine_ring(void *state, uint64_t *out, const uint64_t *a, const uint64_t *b)
{
    const struct plan *plan = state;
    for (uint64_t k = 0; k < plan->n; k++) {
        wide sum = 0;
        for (uint64_t i = 0; i < plan->n; i++) {
            wide term = (wide)a[i] * b[(k - i) & (plan->n - 1)] % plan->q;
            sum += i <= k ? term : plan->q - term; /* X^n = -1 */
        }
        out[k] = (uint64_t)(sum % plan->q);
    }
}
