//! Where the two rows of a cycle are.
//!
//! A forward stage makes rows 2k and 2k + 1 from rows k and k + R/2, and stores them in the same
//! two places. So after s stages a row's place is its number rotated right by s bits. Its bank is
//! the parity of that number and of the operand's, which no rotation changes.

use super::plan::NttPlan;
use super::schedule::Schedule;
use crate::netlist::{Builder, Expr, Signal};

pub(super) struct Rows {
    /// The address in each bank.
    pub(super) addresses: [Signal; 2],
    /// Whether the first row is in the second bank. It leads the addresses by two stages or more.
    pub(super) swap: Signal,
}

impl Rows {
    pub(super) fn new(
        b: &mut Builder,
        plan: &NttPlan,
        schedule: &Schedule,
        name: &str,
        count: Signal,
    ) -> Self {
        let inputs = [
            ("count", count),
            ("in_pairs", schedule.in_pairs),
            ("backwards", schedule.backwards),
            ("rotation", schedule.rotation),
            ("partner", schedule.partner),
        ];
        let module = b.module("rows", |b| {
            let inputs = inputs.map(|(name, input)| b.input(name, input.shape()));
            describe(b, plan.row_bits(), inputs);
        });
        let outputs = b.instance(name, module, &inputs.map(|(_, input)| input));
        Self {
            addresses: [outputs[0], outputs[1]],
            swap: outputs[2],
        }
    }

    pub(super) fn time(&self) -> u64 {
        self.addresses[0].time
    }
}

fn describe(b: &mut Builder, row_bits: u64, inputs: [Signal; 5]) {
    let [count, in_pairs, backwards, rotation, partner] = inputs;
    b.comment(
        "A stage takes rows k and k + R/2 of operand b, then of a.\n\
         Any other pass takes row k of a and of b.",
    );
    let number = b.wire("number", Expr::xor(&[count, backwards.with_sign(true)]));
    let top = b.wire("top", Expr::and(&[number.top_bit(), !in_pairs]));
    let mut row = b.reg("row", Expr::concat(&[number.slice(0, row_bits - 1), top]));
    let first = b.reg("first_operand", Expr::and(&[in_pairs, !count.top_bit()]));
    let second = b.reg("second_operand", Expr::or(&[!in_pairs, !count.top_bit()]));
    let both = b.wire("operand_and_row", Expr::concat(&[row, first]));
    let swap = b.reg("in_second_bank", Expr::parity(both));

    for bit in 0..rotation.width {
        let by = 1 << bit;
        let rotated = b.wire("rotated", Expr::concat(&[row.above(by), row.slice(0, by)]));
        row = b.reg("place", Expr::mux(rotation.bit(bit), rotated, row));
    }
    let other = b.wire("other_place", Expr::or(&[row, partner]));
    let [first, second] = [(row, first), (other, second)].map(|(place, operand)| {
        let operand = b.at(operand, place.time);
        b.reg("address", Expr::concat(&[place.above(1), operand]))
    });
    let (late_swap, swap) = (b.at(swap, first.time), b.at(swap, first.time - 1));
    for (name, same, other) in [("address0", first, second), ("address1", second, first)] {
        let address = b.reg("bank_address", Expr::mux(late_swap, other, same));
        b.output(name, address);
    }
    b.output("swap", swap);
}
