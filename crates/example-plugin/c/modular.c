/* A modular product for an [[external]] entry, in Montgomery form. mine.toml says how to build it. */

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef unsigned __int128 wide;

/* With R = 2^(64 n), the form of x is x R mod m. */
struct plan {
    uint64_t n;
    uint64_t inverse; /* -1 / m modulo 2^64 */
    uint64_t *sum;    /* 2 n + 1 limbs of scratch */
    uint64_t m[];
};

/* Prepares a modulus of n limbs. Null declines it. */
void *mine_modmul_new(const uint64_t *m, uint64_t n)
{
    struct plan *plan = m[0] % 2 ? malloc(sizeof *plan + (3 * n + 1) * sizeof *m) : NULL;
    if (!plan)
        return NULL;
    uint64_t inverse = 1; /* Each of Newton's steps doubles its right bits. */
    for (int step = 0; step < 6; step++)
        inverse *= 2 - m[0] * inverse;
    *plan = (struct plan){.n = n, .inverse = -inverse, .sum = plan->m + n};
    memcpy(plan->m, m, n * sizeof *m);
    return plan;
}

void mine_modmul_free(void *plan)
{
    free(plan);
}

/* sum += x * digit. The sum has room for the carry. */
static void add_row(uint64_t *sum, const uint64_t *x, uint64_t n, uint64_t digit)
{
    wide carry = 0;
    for (uint64_t i = 0; i < n || carry; i++) {
        carry += (i < n ? (wide)x[i] * digit : 0) + sum[i];
        sum[i] = (uint64_t)carry;
        carry >>= 64;
    }
}

/* out = x mod m, for an x of n + 1 limbs that is below 2 m. */
static void reduce_once(const struct plan *plan, uint64_t *out, const uint64_t *x)
{
    uint64_t borrow = 0;
    for (uint64_t i = 0; i < plan->n; i++) {
        wide difference = (wide)x[i] - plan->m[i] - borrow;
        out[i] = (uint64_t)difference;
        borrow = (uint64_t)(difference >> 127);
    }
    if (borrow > x[plan->n])
        memcpy(out, x, plan->n * sizeof *x);
}

/* out = sum / R mod m. */
static void divide_by_r(const struct plan *plan, uint64_t *out)
{
    for (uint64_t i = 0; i < plan->n; i++)
        add_row(plan->sum + i, plan->m, plan->n, plan->sum[i] * plan->inverse);
    reduce_once(plan, out, plan->sum + plan->n);
}

/* The timed call, on numbers in the form. */
void mine_modmul(void *state, uint64_t *out, const uint64_t *a, const uint64_t *b)
{
    const struct plan *plan = state;
    memset(plan->sum, 0, (2 * plan->n + 1) * sizeof *a);
    for (uint64_t i = 0; i < plan->n; i++)
        add_row(plan->sum + i, a, plan->n, b[i]);
    divide_by_r(plan, out);
}

/* It is not timed, so it simply doubles 64 n times. */
void mine_modmul_enter(void *state, uint64_t *form, const uint64_t *x)
{
    const struct plan *plan = state;
    memcpy(form, x, plan->n * sizeof *x);
    for (uint64_t bit = 0; bit < 64 * plan->n; bit++) {
        memset(plan->sum, 0, (plan->n + 1) * sizeof *x);
        add_row(plan->sum, form, plan->n, 2);
        reduce_once(plan, form, plan->sum);
    }
}

void mine_modmul_leave(void *state, uint64_t *x, const uint64_t *form)
{
    const struct plan *plan = state;
    memset(plan->sum, 0, (2 * plan->n + 1) * sizeof *x);
    memcpy(plan->sum, form, plan->n * sizeof *x);
    divide_by_r(plan, x);
}
