//! The queue between a datapath that cannot stall and a port that can.

use super::control::{after, counter};
use crate::netlist::{Array, Builder, Contents, Control, Expr, Signal, Storage, WritePort};

/// The cycles from a word's entering the queue to its being on the port, and to `room`'s knowing.
pub(super) const CYCLES: u64 = 3;
/// There is room for more than the words that pass through while the port keeps up.
const SLACK: u64 = 3;

#[derive(Clone, Copy)]
pub(super) struct Queue {
    rst: Signal,
    ready: Signal,
    /// Whether more work may start.
    pub(super) room: Signal,
    /// High for a cycle after a reset, and after the last word of a product has left.
    pub(super) restart: Signal,
}

/// What a datapath yields.
pub(super) struct Results {
    pub(super) words: Signal,
    pub(super) valid: Signal,
    /// The most words that can still come once `room` is low.
    pub(super) on_their_way: u64,
}

/// What is on the port.
pub(super) struct Shown {
    pub(super) word: Signal,
    pub(super) valid: Signal,
    /// Whether no word is to follow.
    pub(super) last: Signal,
}

impl Queue {
    /// `ready` is high when the port takes a word.
    pub(super) fn open(b: &mut Builder, rst: Signal, ready: Signal) -> Self {
        Self {
            rst,
            ready,
            room: b.declare("room", 1),
            restart: b.declare("restart", 1),
        }
    }

    /// Sends all that comes.
    pub(super) fn send(self, b: &mut Builder, results: Results) -> Shown {
        let (fetch, never) = (b.declare("fetch", 1), b.zeros(1));
        b.assign(self.restart, self.rst);
        self.store(b, results, fetch, never)
    }

    /// Sends `count` words and restarts. The last of them waits for `release`.
    pub(super) fn send_product(
        self,
        b: &mut Builder,
        results: Results,
        count: u64,
        release: Option<Signal>,
    ) -> Shown {
        b.part("ports");
        b.comment("The last word out starts the next product.");
        let fetch = b.declare("fetch", 1);
        let all_fetched = after(b, "words_to_fetch", count, fetch, self.restart);
        let blocked = release.map_or(all_fetched, |release| {
            let one_left = after(b, "words_before_last", count - 1, fetch, self.restart);
            let held = b.wire("held", Expr::and(&[one_left, !release]));
            b.wire("blocked", Expr::or(&[all_fetched, held]))
        });
        let shown = self.store(b, results, fetch, blocked);
        let last = b.wire("last_word", Expr::and(&[all_fetched, shown.last]));
        let done = b.wire("done", Expr::and(&[last, shown.valid, self.ready]));
        b.update(self.restart, Expr::or(&[self.rst, done]), Control::ALWAYS);
        Shown { last, ..shown }
    }

    /// Drives `fetch`, which takes a word from the array unless `blocked`.
    fn store(self, b: &mut Builder, results: Results, fetch: Signal, blocked: Signal) -> Shown {
        b.comment("The queue of results. Only its two output registers ever stall.");
        let reserved = results.on_their_way + CYCLES;
        let depth = (reserved + SLACK).next_power_of_two().max(16);
        let bits = depth.ilog2().into();
        let steps = [("stored", results.valid), ("fetched", fetch)];
        let [stored, fetched] = steps
            .map(|(name, step)| counter(b, name, bits, Control::when(step).clear(self.restart)));
        let waiting = Expr::sub(stored, fetched).wrapped(bits);
        let waiting = b.reg_with("waiting", waiting, Control::ALWAYS.clear(self.restart));
        let most = b.constant(depth - reserved);
        let room = Expr::less(waiting, most);
        b.update(self.room, room, Control::ALWAYS.clear(self.restart));

        let valid = b.declare("has_word", 1);
        let advance = b.wire("advance", Expr::or(&[!valid, self.ready]));
        let empty = b.wire("empty", Expr::equal(stored, fetched));
        b.assign(fetch, Expr::and(&[advance, !empty, !blocked]));
        let array = Array {
            depth,
            contents: Contents::Written(WritePort {
                when: results.valid,
                address: Some(stored),
                data: results.words,
            }),
            storage: Storage::for_depth(depth, b.family()),
            read_enable: Some(advance),
        };
        let mut word = b.array("queue", array, &[fetched])[0];
        if word.time < 2 {
            word = b.reg_with("word_out", word, Control::when(advance));
        }
        let stopped = b.wire("stopped", Expr::or(&[self.rst, self.restart]));
        let moving = Control::when(advance).clear(stopped);
        let next = b.reg_with("has_next", fetch, moving);
        b.update(valid, next, moving);
        Shown {
            word,
            valid,
            last: !next,
        }
    }
}
