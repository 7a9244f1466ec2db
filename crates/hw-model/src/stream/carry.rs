//! Turns a stream of overlapping columns into a stream of words.
//!
//! In base B, word t is (column_t + carry_t) mod B, and carry_(t+1) is the quotient.

use super::Stream;
use super::control::flag_at;
use crate::arith::{add, add_as};
use crate::netlist::{Builder, Control, Expr, Shape, Signal};

/// Returns the words and their valid flag. `valid` may be of an earlier stage than `column`.
pub(super) fn resolve(
    b: &mut Builder,
    column: Signal,
    valid: Signal,
    Stream { word_bits, .. }: Stream,
    restart: Signal,
) -> (Signal, Signal) {
    b.part("carries");
    b.comment("Each column takes the carry of those below it, and yields one word.");
    let mut carries = Carries {
        word_bits,
        valid,
        restart,
    };
    let word = if column.width < b.carry_bits() || word_bits < 16 {
        carries.in_one_adder(b, column)
    } else {
        carries.in_stages(b, column)
    };
    (word, carries.valid_at(b, word.time))
}

struct Carries {
    word_bits: u64,
    valid: Signal,
    restart: Signal,
}

impl Carries {
    fn valid_at(&mut self, b: &mut Builder, time: u64) -> Signal {
        self.valid = flag_at(b, "column_valid", self.valid, time, self.restart);
        self.valid
    }

    /// For a register that keeps something of each column for the next.
    fn each_column(&mut self, b: &mut Builder, time: u64) -> Control {
        Control::when(self.valid_at(b, time)).clear(self.restart)
    }

    fn in_one_adder(&mut self, b: &mut Builder, column: Signal) -> Signal {
        let control = self.each_column(b, column.time);
        let carried = b.declare("carried", column.width + 1);
        b.update(
            carried,
            Expr::add(column, carried.above(self.word_bits)),
            control,
        );
        carried.slice(0, self.word_bits).retimed(column.time + 1)
    }

    /// Leaves only a one-bit carry in the loop, so that the wide adders can be pipelined.
    fn in_stages(&mut self, b: &mut Builder, column: Signal) -> Signal {
        let mut column = self.fold(b, column);
        while column.width > self.word_bits + 1 {
            column = self.fold(b, column);
        }
        // A sum of two words that overflows is never all ones, so one bit of carry is enough.
        let low = column.slice(0, self.word_bits);
        let passes = b.reg("passes_carry", Expr::all_ones(low));
        let makes = b.reg("makes_carry", column.top_bit());
        let control = self.each_column(b, passes.time);
        let carry = b.declare("carry", 1);
        let passed = b.wire("passed", Expr::and(&[passes, carry]));
        b.update(carry, Expr::or(&[makes, passed]), control);
        let carry = carry.retimed(passes.time);
        add_as(b, "word", low, carry, Shape::unsigned(self.word_bits))
    }

    /// Moves all of each column above its lowest word into the next column.
    fn fold(&mut self, b: &mut Builder, column: Signal) -> Signal {
        let control = self.each_column(b, column.time);
        let excess = b.reg_with("excess", column.above(self.word_bits), control);
        let low = column.slice(0, self.word_bits);
        add(b, "folded", low, excess.retimed(column.time))
    }
}
