//! Each field keeps the bounds that its methods promise, at the edges of the room.

use core::ops::Range;

use mulbench_core::random::Random;

use super::field::Fields;
use super::packed::field::PackedField;
use super::packed::lanes::PackedLanes;
use super::words::goldilocks::Goldilocks;
use super::words::lanes::WordLanes;
use super::{Cpu, dispatch, each_stand_in};
use crate::transform::complete::field::{RingField, SUM_TERMS};
use crate::transform::complete::tables::packed;
use crate::transform::field::{Arithmetic, Field, PrimeField, Twiddle};
use crate::transform::modulus::Modulus;
use crate::transform::primes::PRIMES;
use crate::transform::residue::{Lifted, Reduced};

/// Small primes, and those next to each limit.
const TEST_PRIMES: [u64; 16] = [
    17,
    (1 << 14) - 3,
    (1 << 30) - 35,
    (1 << 30) + 3,
    (1 << 31) - 1,
    (1 << 48) + 21,
    (1 << 49) - 81,
    (1 << 49) + 69,
    (1 << 50) - 27,
    (1 << 52) + 21,
    (1 << 59) - 55,
    (1 << 60) - 93,
    (1 << 60) + 33,
    (1 << 61) + 15,
    (1 << 62) - 57,
    0xffff_ffff_0000_0001,
];

const ROUNDS: usize = 2000;

/// A field whose residues all hold the same integer.
struct Probe<F> {
    f: F,
    modulus: Modulus,
    p: i128,
    random: Random,
}

impl<F: RingField> Probe<F> {
    /// Of all bits that hold a residue.
    const BITS: usize = 64 / F::PACKING;
    const IS_FLOAT: bool = F::RADIX_BITS == 0;

    fn each(token: F::Token, primes: &[u64], round: impl Fn(&mut Self)) {
        for &p in primes.iter().filter(|&&p| F::takes(p)) {
            let modulus = Modulus::prime(p.into()).expect("a prime");
            let (f, random) = (F::new(token, modulus), Random::new(p));
            let mut probe = Self {
                f,
                modulus,
                p: p.into(),
                random,
            };
            (0..ROUNDS).for_each(|_| round(&mut probe));
        }
    }

    /// Most often at an end of the range, or next to a multiple of `p / 2`.
    fn pick(&mut self, Range { start, end }: Range<i128>) -> i128 {
        let any = start + i128::from(self.random.up_to((end - start - 1) as u64));
        let edge = any * 2 / self.p * self.p / 2 + i128::from(self.random.up_to(2)) - 1;
        [start, end - 1, edge.clamp(start, end - 1), any][self.random.up_to(3) as usize]
    }

    fn plain(&self, x: i128) -> F::V {
        let word = if Self::IS_FLOAT {
            (x as f64).to_bits()
        } else {
            x as u64
        };
        self.f
            .splat((0..F::PACKING).map(|i| word << (i * Self::BITS)).sum())
    }

    fn twiddle(&mut self) -> (i128, Twiddle<F::V>) {
        let w = self.pick(1..self.p);
        let [value, quotient] = packed(&self.f, |_| w as u64).map(|word| self.f.splat(word));
        (w, self.f.stored_twiddle(value, quotient))
    }

    /// `x y mod p`.
    fn times(&self, x: i128, y: i128) -> i128 {
        let [x, y] = [x, y].map(|x| x.rem_euclid(self.p) as u64);
        self.modulus.mul(x, y).into()
    }

    /// `x y / 2^RADIX_BITS`.
    fn over_radix(&self, x: i128, y: i128) -> i128 {
        let m = self.modulus;
        let inverse = m.pow(m.get().div_ceil(2), F::RADIX_BITS.into());
        self.times(self.times(x, y), inverse.into())
    }

    /// Checks that the low `bits` bits of `x` are in `range`, and congruent to `expected`.
    #[track_caller]
    fn assert_in(&self, x: F::V, bits: usize, range: &Range<i128>, expected: i128) {
        let word = bytemuck::cast_slice::<_, u64>(&[x])[F::LANES - 1];
        let value = match Self::IS_FLOAT {
            true => f64::from_bits(word) as i128,
            false => (i128::from(word) - range.start).rem_euclid(1 << bits) + range.start,
        };
        assert!(range.contains(&value), "{value} is outside {range:?}");
        assert_eq!((value - expected) % self.p, 0, "modulo {}", self.p);
    }

    /// The longest sum of the lifted `x`, which is `value`, times a factor, onto any addend.
    fn check_sums(&mut self, x: F::V, value: i128, reduced: &Range<i128>) {
        let (f, (w, twiddle)) = (self.f, self.twiddle());
        let (y, addend) = (self.pick(0..self.p), self.pick(reduced.clone()));
        let factor = f.factor(f.lifted(self.plain(y)), twiddle);
        self.assert_in(factor, Self::BITS, reduced, self.times(y, w));
        self.assert_in(
            f.factor(x, twiddle),
            Self::BITS,
            reduced,
            self.times(value, w),
        );
        let product = self.over_radix(value, self.times(y, w));
        self.assert_in(f.product(x, factor), Self::BITS, reduced, product);
        let mut sum = f.empty_sum();
        for terms in 1..=SUM_TERMS as i128 {
            sum = f.add_product(sum, x, factor);
            let total = f.total(sum, self.plain(addend));
            self.assert_in(total, Self::BITS, reduced, terms * product + addend);
        }
        let mut words = vec![0; F::LANES * F::PACKING];
        f.write(&mut words, self.plain(addend));
        assert!(
            words
                .iter()
                .all(|&word| i128::from(word) == addend.rem_euclid(self.p))
        );
        let word = self.pick(
            if F::PACKING == 1 {
                reduced.start.max(-self.p)
            } else {
                0
            }..self.p,
        );
        words.fill(word as u64);
        self.assert_in(f.read(&words), Self::BITS, reduced, word);
    }
}

impl<F: RingField + Arithmetic> Probe<F> {
    /// Within `k` units.
    fn within(&self, k: u32) -> Range<i128> {
        let limit = i128::from(k) * i128::from(F::UNIT) * self.p;
        -limit..limit
    }

    fn lifted(&mut self) -> (i128, Lifted<F::V>) {
        let x = self.pick(self.within(F::ROOM));
        (x, self.f.lift(Reduced(self.plain(x))))
    }

    /// IFMA leaves rubbish above 52 bits.
    #[track_caller]
    fn assert(&self, x: F::V, units: u32, expected: i128) {
        let bits = if F::PRIME_BITS > 52 { 64 } else { 52 };
        self.assert_in(x, bits, &self.within(units), expected);
    }
}

/// A field with a check of its own kind.
pub(crate) trait Checked: PrimeField {
    fn check(token: Self::Token);
}

impl<F: RingField + Arithmetic> Checked for F {
    fn check(token: F::Token) {
        Probe::<F>::each(token, &TEST_PRIMES, |probe| {
            let (f, (x, lifted), (w, twiddle)) = (probe.f, probe.lifted(), probe.twiddle());
            let unlifted = |x: Lifted<F::V>| f.sub_lanes(x.0, f.lifted(f.splat(0)));
            probe.assert(f.lower(lifted).0, 1, x);
            probe.assert(unlifted(f.reduce(lifted)), 1, x);
            probe.assert(f.mul(lifted, twiddle).0, 1, x * w);
            probe.assert(unlifted(f.mul_lifted(lifted, twiddle)), 1, x * w);
            // The other operand of a step is at least one unit inside the room.
            let addend = probe.pick(probe.within(F::ROOM - 1));
            let [u, v] = f.split([f.lift(Reduced(probe.plain(addend))), lifted], twiddle);
            probe.assert(f.sub_lanes(unlifted(u), probe.plain(addend)), 1, x * w);
            probe.assert(f.sub_lanes(probe.plain(addend), unlifted(v)), 1, x * w);
            probe.check_sums(lifted.0, x, &probe.within(1));
        });
    }
}

impl<F: RingField> Probe<F> {
    /// For a field with no lazy steps, where the bounds of one step are those of a whole transform.
    fn check_steps(&mut self, reduced: Range<i128>, lifted: Range<i128>) {
        let [x, y] = [(); 2].map(|()| self.pick(lifted.clone()));
        let [u, v] = [(); 2].map(|()| self.pick(reduced.clone()));
        let (f, (w, twiddle)) = (self.f, self.twiddle());
        let [xy, uv] = [[x, y], [u, v]].map(|pair| pair.map(|x| self.plain(x)));
        let [wy, wu, wv] = [y, u, v].map(|x| self.times(w, x));
        for (results, range, expected) in [
            (f.forward_first(uv, twiddle), &lifted, [u + wv, u - wv]),
            (f.forward(xy, twiddle), &lifted, [x + wy, x - wy]),
            (f.forward_packed(xy, twiddle), &lifted, [x + wy, x - wy]),
            (f.inverse(uv, twiddle), &reduced, [u + v, wu - wv]),
            (f.inverse_packed(uv, twiddle), &reduced, [u + v, wu - wv]),
            (
                f.inverse_scaled(uv, [twiddle; 2]),
                &reduced,
                [wu + wv, wu - wv],
            ),
        ] {
            for (result, expected) in results.into_iter().zip(expected) {
                self.assert_in(result, Self::BITS, range, expected);
            }
        }
        self.check_sums(xy[0], x, &reduced);
    }
}

impl<L: PackedLanes<BITS>, const BITS: u32, const PRIME_BITS: u32> Checked
    for PackedField<L, BITS, PRIME_BITS>
{
    fn check(token: L) {
        Probe::<Self>::each(token, &TEST_PRIMES, |probe| {
            let bound = i128::from(BITS - PRIME_BITS) * probe.p;
            probe.check_steps(0..bound, 0..2 * bound);
        });
    }
}

impl<L: WordLanes> Checked for Goldilocks<L> {
    fn check(token: L) {
        Probe::<Self>::each(token, &TEST_PRIMES, |probe| {
            probe.check_steps(0..probe.p, 0..1 << 64)
        });
    }
}

/// What only the integer product uses.
pub(crate) fn check_fixed<F: Field + RingField>(token: F::Token) {
    Probe::<F>::each(token, &PRIMES, |probe| {
        let (f, m, (x, lifted)) = (probe.f, probe.modulus, probe.lifted());
        let w = probe.pick(1..probe.p);
        let twiddle = f.constant(m.mul(w as u64, m.pow(2, F::RADIX_BITS.into())));
        probe.assert(f.mul(lifted, twiddle).0, 1, x * w);
        probe.assert(f.mul(lifted, f.negated(twiddle)).0, 1, -x * w);

        let terms = F::LANES / 2;
        let (left, right) = (
            [f.left_factor(lifted); 4],
            [f.right_factor(lifted, twiddle); 4],
        );
        let sum = probe.over_radix(x, x * w % probe.p) * terms as i128;
        probe.assert(f.dot(&left[..terms], &right[..terms]).0, 2, sum);

        let limb = probe.pick(0..1 << 64);
        probe.assert(f.limb_residues(f.splat(limb as u64)).0, 1, limb);
    });
}

#[test]
fn the_stand_ins_keep_their_bounds() {
    each_stand_in!(token => token.check_each_field());
}

#[test]
fn each_back_end_keeps_its_bounds() {
    for cpu in Cpu::testable() {
        dispatch!(cpu, token => token.check_each_field());
    }
}
