//! Each field keeps the bounds that its methods promise, at the edges of the room.

use mulbench_core::random::Random;

use super::field::{FieldSearch, Fields};
use super::{Cpu, dispatch, each_stand_in};
use crate::transform::field::Field;
use crate::transform::modulus::Modulus;
use crate::transform::primes::PRIMES;
use crate::transform::residue::{Plain, Reduced, Unreduced};

/// Small primes, and those next to each limit.
const TEST_PRIMES: [u64; 10] = [
    17,
    12_289,
    (1 << 24) - 3,
    (1 << 48) + 21,
    PRIMES[3],
    (1 << 49) + 69,
    (1 << 50) - 27,
    (1 << 52) + 21,
    (1 << 59) - 55,
    (1 << 60) - 93,
];

/// A field whose lanes all hold the same integer.
struct Probe<F> {
    f: F,
    p: i64,
    /// What bounds are multiples of.
    unit: i64,
}

impl<F: Field> Probe<F> {
    fn plain(&self, x: i64) -> Unreduced<F::V> {
        let f = &self.f;
        let magnitude = f.residues(f.splat(x.unsigned_abs())).0;
        Unreduced(if x < 0 {
            f.sub_lanes(f.splat(0), magnitude)
        } else {
            magnitude
        })
    }

    /// Checks that a plain `x` is within `bound` times `p`, and congruent to `expected`.
    #[track_caller]
    fn assert(&self, x: impl Plain<F::V>, bound: i64, expected: i128) {
        let word = self.f.words(Reduced(
            self.f.add_lanes(x.lanes(), self.plain(bound * self.unit).0),
        ));
        let lane_mask = if F::PRIME_BITS > 52 {
            u64::MAX
        } else {
            (1 << 52) - 1
        };
        let above_bound = bytemuck::cast_slice::<_, u64>(&[word])[F::LANES - 1] & lane_mask;
        assert!(
            above_bound < (2 * bound * self.unit) as u64,
            "out of bounds modulo {}",
            self.p
        );
        assert_eq!((i128::from(above_bound) - expected) % i128::from(self.p), 0);
    }
}

fn check<F: Field>(token: F::Token, p: u64, unit: u64) {
    let modulus = Modulus::prime(p.into()).expect("a prime");
    let probe = Probe {
        f: F::new(token, modulus),
        p: p as i64,
        unit: unit as i64,
    };
    let (f, room) = (&probe.f, i64::from(F::ROOM));
    let radix = modulus.pow(2, F::RADIX_BITS.into());
    let over_radix = i128::from(modulus.inverse(radix));
    let mut random = Random::new(p);
    for round in 0..3000 {
        let (edge, limit) = (random.up_to(4 * room as u64), i128::from(room * probe.unit));
        let edge = i128::from(edge) * i128::from(unit) / 2 + i128::from(random.up_to(2)) - 1;
        let anywhere = random.up_to(2 * limit as u64).into();
        let x = ([edge, anywhere][round % 2].clamp(0, 2 * limit - 1) - limit) as i64;
        let w = [1, p - 1, p / 2, p / 2 + 1, 1 + random.up_to(p - 2)][round % 5];
        let (lifted, twiddle) = (f.lift(probe.plain(x)), f.constant(modulus.mul(w, radix)));
        let (x, w) = (i128::from(x), i128::from(w));
        let bias = f.lift(Reduced(f.splat(0))).0;
        probe.assert(f.lower(lifted), 1, x);
        probe.assert(Reduced(f.sub_lanes(f.reduce(lifted).0, bias)), 1, x);
        probe.assert(f.mul(lifted, twiddle), 1, x * w);
        probe.assert(
            Reduced(f.sub_lanes(f.mul_lifted(lifted, twiddle).0, bias)),
            1,
            x * w,
        );
        probe.assert(f.mul(lifted, f.negated(twiddle)), 1, -x * w);

        let terms = F::LANES / 2;
        let (left, right) = (
            [f.left_factor(lifted); 4],
            [f.right_factor(lifted, twiddle); 4],
        );
        let sum = [x, w, over_radix, terms as i128]
            .iter()
            .fold(x, |n, k| n * k % i128::from(p));
        probe.assert(f.dot(&left[..terms], &right[..terms]), room / 2, sum);

        if PRIMES.contains(&p) && unit == p {
            let limb = [u64::MAX, 0, random.limb()][round % 3];
            probe.assert(f.limb_residues(f.splat(limb)), 1, limb.into());
        }
    }
}

/// Checks each field that it is offered, and takes none.
#[derive(Clone, Copy)]
struct CheckAll;

impl FieldSearch for CheckAll {
    type Found = ();

    fn try_field<F: Field>(self, token: F::Token) -> Option<()> {
        for p in TEST_PRIMES.into_iter().filter(|p| p >> F::PRIME_BITS == 0) {
            check::<F>(token, p, F::UNIT * p);
        }
        None
    }
}

#[test]
fn the_stand_ins_keep_their_bounds() {
    each_stand_in!(token => token.find_field(CheckAll));
}

#[test]
fn each_back_end_keeps_its_bounds() {
    for cpu in Cpu::testable() {
        dispatch!(cpu, token => token.find_field(CheckAll));
    }
}
