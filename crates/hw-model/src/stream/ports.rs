//! The streams in and out of an iterative datapath, and the stall that they share.

use super::control::{counter, equals};
use super::{Stream, carry};
use crate::netlist::{Builder, Control, Expr, Shape, Signal, bits_for};

/// The top module's ports, before the datapath between them exists.
pub(super) struct Ports {
    stream: Stream,
    rst: Signal,
    pub(super) a: Signal,
    pub(super) b: Signal,
    /// For the datapath to drive.
    pub(super) in_ready: Signal,
    out_valid: Signal,
    /// High on reset, and as the last word of a product leaves.
    pub(super) restart: Signal,
    out_ready: Signal,
}

impl Ports {
    pub(super) fn open(b: &mut Builder, stream: Stream) -> Self {
        let word = Shape::unsigned(stream.word_bits);
        let (rst, in_valid) = (b.input("rst", Shape::BIT), b.input("in_valid", Shape::BIT));
        let ports = Self {
            stream,
            rst,
            a: b.input("a", word),
            b: b.input("b", word),
            out_ready: b.input("out_ready", Shape::BIT),
            in_ready: b.declare("wants_word", 1),
            out_valid: b.declare("has_word", 1),
            restart: b.declare("restart", 1),
        };
        b.part("control");
        b.comment("Every register waits while a stream is stalled.");
        let unblocked = b.wire("unblocked", Expr::or(&[!ports.out_valid, ports.out_ready]));
        let advance = b.wire("advance", Expr::mux(ports.in_ready, in_valid, unblocked));
        b.stall_unless(advance);
        ports
    }

    /// Carries between the `columns`, a word apart, and sends the result out.
    /// Returns the stage at which a column's word is on the port.
    pub(super) fn close(self, b: &mut Builder, columns: Signal, valid: Signal) -> u64 {
        b.part("carries");
        let (word, valid) = carry::resolve(b, columns, valid, self.stream.word_bits, self.restart);
        b.part("control");
        b.comment("The last word out starts the next product.");
        b.assign(self.out_valid, valid);
        let last = 2 * self.stream.words - 1;
        let control = Control::when(valid).reset(self.restart, 0);
        let sent = counter(b, "words_sent", bits_for(last), control);
        let is_last = equals(b, "last_word", sent, last);
        let done = b.wire("done", Expr::and(&[valid, self.out_ready, is_last]));
        b.assign(self.restart, Expr::or(&[self.rst, done]));
        b.output("in_ready", self.in_ready);
        b.output("out_valid", self.out_valid);
        b.output("p", word);
        word.time
    }
}
