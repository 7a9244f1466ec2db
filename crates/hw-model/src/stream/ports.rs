//! The streams in and out of an iterative datapath.

use super::Stream;
use super::control::after;
use super::queue::{self, Queue, Results};
use crate::datapath::Timing;
use crate::netlist::{Builder, Control, Expr, Shape, Signal};

/// The top module's ports, before the datapath between them exists.
pub(super) struct Ports {
    stream: Stream,
    queue: Queue,
    /// Whether `a` and `b` hold a word, which was taken in the cycle before.
    pub(super) arrived: Signal,
    pub(super) last_arrived: Signal,
    pub(super) a: Signal,
    pub(super) b: Signal,
    /// Whether the schedule may go on.
    pub(super) room: Signal,
    /// High for a cycle after a reset, and after the last word of a product has left.
    pub(super) restart: Signal,
}

impl Ports {
    pub(super) fn open(b: &mut Builder, stream: Stream) -> Self {
        let word = Shape::unsigned(stream.word_bits);
        let (rst, in_valid) = (b.input("rst", Shape::BIT), b.input("in_valid", Shape::BIT));
        let operands = ["a", "b"].map(|name| b.input(name, word));
        let out_ready = b.input("out_ready", Shape::BIT);
        b.part("ports");
        b.comment("Takes the words of one pair of operands after each restart.");
        let queue = Queue::open(b, rst, out_ready);
        let (ready, restart) = (b.declare("hungry", 1), queue.restart);
        let taken = b.wire("taken", Expr::and(&[in_valid, ready]));
        let is_last = after(b, "words_to_take", stream.words - 1, taken, restart);
        let ends = b.wire("takes_last", Expr::and(&[in_valid, is_last]));
        let stays = b.wire("stays_hungry", Expr::and(&[ready, !ends]));
        b.update(
            ready,
            Expr::or(&[restart, stays]),
            Control::ALWAYS.clear(rst),
        );
        b.output("in_ready", ready);
        let arrived = b.reg("arrived", taken).retimed(0);
        Self {
            stream,
            queue,
            arrived,
            last_arrived: b.wire("last_arrived", Expr::and(&[arrived, !ready])),
            a: b.reg("a_in", operands[0]).retimed(0),
            b: b.reg("b_in", operands[1]).retimed(0),
            room: queue.room,
            restart,
        }
    }

    /// Queues the results, and sends them out. Without stalls the last comes in `last_cycle`, from
    /// the first word's arrival.
    pub(super) fn close(self, b: &mut Builder, results: Results, last_cycle: u64) -> Timing {
        let count = self.stream.product_words;
        let shown = self.queue.send_product(b, results, count, None);
        b.output("out_valid", shown.valid);
        b.output("p", shown.word);
        let cycles = 1 + last_cycle + queue::CYCLES;
        Timing {
            cycles,
            interval: cycles + 2,
        }
    }
}
