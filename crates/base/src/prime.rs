//! The primality test that contestants use. The checker has its own.

/// Whether `n` is a strong probable prime to seven bases, which no 64-bit composite is (Sinclair).
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 7] = [2, 325, 9375, 28_178, 450_775, 9_780_504, 1_795_265_022];
    if n < 4 || n.is_multiple_of(2) {
        return n == 2 || n == 3;
    }
    let mul = |x: u64, y: u64| (u128::from(x) * u128::from(y) % u128::from(n)) as u64;
    let twos = (n - 1).trailing_zeros();
    let passes = |base: u64| {
        let (mut x, mut square, mut odd) = (1, base, (n - 1) >> twos);
        while odd > 0 {
            x = if odd & 1 == 1 { mul(x, square) } else { x };
            (square, odd) = (mul(square, square), odd >> 1);
        }
        let mut squares = core::iter::successors(Some(x), |&x| Some(mul(x, x))).take(twos as usize);
        x == 1 || squares.any(|x| x == n - 1)
    };
    // A base that is a multiple of `n` says nothing.
    let bases = BASES.iter().map(|base| base % n);
    bases.filter(|&base| base != 0).all(passes)
}
