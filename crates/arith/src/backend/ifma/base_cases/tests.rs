use mulbench_base::limb;
use mulbench_core::random::Random;

use super::linear::{Operator, combine};
use super::schoolbook::{self, MAX_BLOCKS};
use super::vertical;
use crate::backend::ifma::lanes::stand_in::StandIn;
use crate::testing::{assert_products, assert_squares, operands, stand_in_lengths};

#[test]
fn the_kernels_are_right_on_the_stand_in() {
    for lens in stand_in_lengths() {
        assert_products("schoolbook", lens, |out, a, b| {
            schoolbook::mul::<_, MAX_BLOCKS>(StandIn, out, a, b);
        });
        assert_products("vertical", lens, |out, a, b| {
            vertical::mul(StandIn, out, a, b)
        });
        if lens.1 <= 6 {
            assert_products("short", lens, |out, a, b| {
                schoolbook::mul_short(StandIn, out, a, b)
            });
        }
        if lens.0 == lens.1 {
            assert_squares("square", lens.0, |out, a| {
                schoolbook::square::<_, MAX_BLOCKS>(StandIn, out, a);
            });
        }
    }
}

#[test]
fn vector_sums_are_right_on_the_stand_in() {
    let mut random = Random::new(1);
    for len in 0..=26 {
        let (xs, ys) = (operands(&mut random, len), operands(&mut random, len));
        for (x, y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
            let (mut got, mut expected) = (x.clone(), x.clone());
            let carry = combine(StandIn, Operator::Add, &mut got, None, y);
            assert_eq!(carry, limb::add_assign(&mut expected, y));
            assert_eq!(got, expected);
            let borrow = combine(StandIn, Operator::Subtract, &mut got, Some(&expected), y);
            assert_eq!((&got, borrow), (x, carry));
        }
    }
}
