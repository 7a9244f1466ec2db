//! Cuts a number that comes in beats into words, and joins words into beats.
//!
//! A beat has a power of two of bits, and is no narrower than a word. So a word starts anywhere in
//! a beat, and may end in the next.

use std::ops::Range;

use super::control::flag_at;
use crate::netlist::{Builder, Control, Expr, Signal};

#[derive(Clone, Copy)]
pub(super) struct Gearbox {
    pub(super) beat_bits: u64,
    pub(super) word_bits: u64,
}

impl Gearbox {
    /// The bits of a place within a beat.
    fn place_bits(self) -> u64 {
        self.beat_bits.ilog2().into()
    }

    /// The bits that can be set in the place of a word.
    fn shifts(self) -> Range<u64> {
        self.word_bits.trailing_zeros().into()..self.place_bits()
    }

    /// The bits of the latest beat that lie above the next word. It is negative, modulo the width
    /// of a beat, if that word needs a new beat.
    pub(super) fn bits_left(self, b: &mut Builder, step: Signal, restart: Signal) -> Signal {
        let left = b.declare("bits_left", self.place_bits() + 1);
        let less = Expr::sub(left.slice(0, self.place_bits()), b.constant(self.word_bits));
        let first = self.word_bits.wrapping_neg();
        b.update(left, less, Control::when(step).reset(restart, first));
        left
    }

    /// The word for `left`, from `beat` and the one before it. They move up when `control` says.
    pub(super) fn cut(
        self,
        b: &mut Builder,
        beat: Signal,
        left: Signal,
        control: Control,
    ) -> Signal {
        let mut window = b.reg_with("beat", beat, control);
        let overlap = self.word_bits - (1 << self.shifts().start);
        if overlap > 0 {
            let before = b.reg_with(
                "beat_before",
                window.above(self.beat_bits - overlap),
                control,
            );
            window = b.wire(
                "window",
                Expr::concat(&[before.retimed(window.time), window]),
            );
        }
        for bit in self.shifts().rev() {
            let lower = window.slice(0, window.width - (1 << bit));
            let shifts = b.at(left.bit(bit), window.time);
            window = b.reg("aligned", Expr::mux(shifts, lower, window.above(1 << bit)));
        }
        window
    }

    /// The beats that the words fill, and a flag for each. `step` marks the words.
    pub(super) fn join(
        self,
        b: &mut Builder,
        word: Signal,
        step: Signal,
        restart: Signal,
    ) -> (Signal, Signal) {
        let (bits, flushed) = (self.place_bits(), Control::ALWAYS.clear(restart));
        // Its top bit is set by a word that reaches the end of a beat.
        let end = b.declare("end_of_word", bits + 1);
        let start = end.slice(0, bits).retimed(step.time);
        let further = Expr::add(start, b.constant(self.word_bits));
        b.update(end, further, Control::when(step).clear(restart));
        let mut placed = b.at(word, step.time + 1);
        for bit in self.shifts() {
            let zeros = b.zeros(1 << bit);
            let higher = b.wire("higher", Expr::concat(&[zeros, placed]));
            let shifts = b.at(start.bit(bit), placed.time);
            placed = b.reg("placed", Expr::mux(shifts, higher, placed));
        }
        let arrives = flag_at(b, "placing", step, placed.time, restart);
        let fills = b.at(end.top_bit().retimed(step.time + 1), placed.time);
        let filling = b.declare("filling", self.beat_bits);
        let merged = Expr::or(&[filling, placed.slice(0, self.beat_bits)]);
        let merged = b.wire("merged", merged);
        let spilled = match placed.width > self.beat_bits {
            true => placed.above(self.beat_bits),
            false => b.zeros(1),
        };
        let control = Control::when(arrives).clear(restart);
        b.update(filling, Expr::mux(fills, spilled, merged), control);
        let is_full = b.reg_with("is_full", Expr::and(&[arrives, fills]), flushed);
        (b.reg("full_beat", merged), is_full)
    }
}
