//! Proves that no step overflows, by running each on the worst case of every residue.

use super::butterfly::*;
use super::complete::group::{forward_across, forward_squares, inverse_across, inverse_squares};
use super::complete::steps::{self, Steps};
use super::field::{Arithmetic, Twiddle, Vectors};
use super::residue::{Lifted, Plain, Reduced, Unreduced};

/// The worst case of a residue: the multiple of `p` that it is within.
type Bound = u32;

const W: Twiddle<Bound> = Twiddle {
    value: 1,
    quotient: 1,
};

/// Runs a step on worst cases, and panics where it breaks the contract of [`Arithmetic`].
#[derive(Clone, Copy)]
struct Prover<const ROOM: u32>;

impl<const ROOM: u32> Prover<ROOM> {
    fn prove_every_step(&self) {
        let (forward, reduced) = (Lifted(ROOM.min(3)), Reduced(1));
        let within = |results: &[Lifted<Bound>], limit: Lifted<Bound>| {
            assert!(
                results.iter().all(|x| x.0 <= limit.0),
                "{results:?} exceeds {limit:?}"
            );
        };
        within(&forward2(self, [forward; 2], W), forward);
        within(&forward4(self, [forward; 4], [W; 3]), forward);
        within(&forward_last(self, [forward; 2], W), Lifted(ROOM));
        within(&enter_node::<_, 4>(self, [reduced; 4], [W; 3]), forward);
        within(&enter_node::<_, 2>(self, [reduced; 4], [W; 3]), forward);
        if ROOM == 4 {
            within(&enter_node_zero::<_, 4>(self, [reduced; 4], W), forward);
            within(&enter_node_zero::<_, 2>(self, [reduced; 4], W), forward);
        }
        let inverses = [
            &inverse2(self, [Unreduced(ROOM / 2); 2], W)[..],
            &inverse4(self, [reduced; 4], [W; 3]),
            &cross(self, [reduced; 2], W),
            &cross_zero(self, reduced),
            &[fold(self, [reduced; 2], W, W)],
        ];
        assert!(inverses.concat().iter().all(|x| x.0 == 1), "{inverses:?}");
    }

    /// Each pass takes what the one before may give. Between the two directions come the sums of
    /// products, which take the whole room and give reduced residues: `field_tests` checks that.
    fn prove_the_complete_transform(&self) {
        let (forward, w) = (ROOM.min(3), [W; 3]);
        let within = |results: &[Bound], limit: Bound| {
            assert!(
                results.iter().all(|&x| x <= limit),
                "{results:?} exceeds {limit}"
            );
        };
        for start in [
            steps::enter_start(self, [1; 4], w),
            steps::forward4_start(self, [forward; 4], w),
        ] {
            within(&steps::forward4_end(self, start, w), forward);
        }
        for top in [None, Some(W)] {
            within(&forward_across(self, [forward; 8], (top, [w; 2])), forward);
            within(&inverse_across(self, [1; 8], (top, [w; 2])), 1);
        }
        for shape in [2, 4, 8]
            .into_iter()
            .flat_map(|lanes| [(lanes, false), (lanes, true)])
        {
            within(&forward_squares(self, [forward; 8], shape, |_, _| W), ROOM);
            within(&inverse_squares(self, [1; 8], shape, |_, _| W), 1);
        }
        within(&self.inverse4_end(self.inverse4_start([1; 4], w), w), 1);
        within(
            &steps::leave_end(self, steps::leave_start(self, [1; 4], w), [W; 2]),
            1,
        );
    }
}

impl<const ROOM: u32> Vectors for Prover<ROOM> {
    type V = Bound;
}

impl<const ROOM: u32> Arithmetic for Prover<ROOM> {
    const ROOM: u32 = ROOM;

    fn add_lanes(&self, x: Bound, y: Bound) -> Bound {
        x + y
    }

    fn sub_lanes(&self, x: Bound, y: Bound) -> Bound {
        x + y
    }

    fn lift(&self, x: impl Plain<Bound>) -> Lifted<Bound> {
        Lifted(x.lanes())
    }

    fn reduce(&self, x: Lifted<Bound>) -> Lifted<Bound> {
        self.lift(self.lower(x))
    }

    fn lower(&self, x: Lifted<Bound>) -> Reduced<Bound> {
        assert!(x.0 <= ROOM, "{x:?} is outside the room");
        Reduced(1)
    }

    fn mul(&self, x: Lifted<Bound>, _: Twiddle<Bound>) -> Reduced<Bound> {
        self.lower(x)
    }
}

#[test]
fn no_step_can_overflow() {
    Prover::<4>.prove_every_step();
    Prover::<2>.prove_every_step();
}

#[test]
fn no_pass_of_the_complete_transform_can_overflow() {
    Prover::<4>.prove_the_complete_transform();
    Prover::<2>.prove_the_complete_transform();
}

#[test]
#[should_panic(expected = "outside the room")]
fn the_proof_fails_on_inputs_that_are_too_large() {
    forward4(&Prover::<4>, [Lifted(4); 4], [W; 3]);
}
