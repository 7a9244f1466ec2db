//! An AXI4-Stream wrapper around any datapath.
//!
//! A beat in has `a` in its lower half and `b` in its upper half. Every width is a power of two of
//! bytes, and the numbers in it are padded with zeros.

use super::Stream;
use super::control::{after, flag_at, latch};
use super::gearbox::Gearbox;
use super::queue::{self, Queue, Results, Shown};
use crate::arch::Params;
use crate::datapath::{Datapath, Timing};
use crate::netlist::{Builder, Control, Expr, ModuleId, Shape, Signal};
use crate::work::Work;

/// The width of a port for numbers of `bits` bits.
pub(crate) fn padded(bits: u64) -> u64 {
    bits.next_power_of_two().max(8)
}

pub(crate) struct Wrapper<'w> {
    pub(crate) core: &'w dyn Datapath,
    pub(crate) work: &'w Work,
}

struct Incoming {
    rst: Signal,
    valid: Signal,
    operands: [Signal; 2],
    last: Signal,
}

impl Datapath for Wrapper<'_> {
    fn params(&self) -> Params {
        Params {
            axi_stream: true,
            ..self.core.params()
        }
    }

    fn describe(&self, b: &mut Builder) -> Timing {
        let mut timing = Timing::default();
        let core = b.module("core", |b| timing = self.core.describe(b));
        let bits = self
            .stream()
            .map_or(padded(self.work.bits()), |s| s.word_bits);
        b.name_the_clock("aclk");
        b.part("AXI4-Stream");
        let [aresetn, valid] = ["aresetn", "s_axis_tvalid"].map(|name| b.input(name, Shape::BIT));
        let data = b.input("s_axis_tdata", Shape::unsigned(2 * bits));
        let [last, ready] = ["s_axis_tlast", "m_axis_tready"].map(|name| b.input(name, Shape::BIT));
        let incoming = Incoming {
            rst: b.wire("rst", !aresetn),
            valid,
            operands: [data.slice(0, bits), data.above(bits)],
            last,
        };
        let queue = Queue::open(b, incoming.rst, ready);
        let (shown, timing) = match self.core.stream().zip(self.stream()) {
            None => self.in_single_beats(b, core, &incoming, queue),
            Some(streams) => self.in_packets(b, (core, timing), streams, &incoming, queue),
        };
        b.output("m_axis_tvalid", shown.valid);
        b.output("m_axis_tdata", shown.word);
        b.output("m_axis_tlast", shown.last);
        timing
    }

    fn stream(&self) -> Option<Stream> {
        let words = self.core.stream()?;
        Some(match self.work.degree() {
            Some(degree) => Stream {
                word_bits: degree / words.words * padded(self.work.bits()),
                ..words
            },
            None => {
                let beat_bits = padded(words.word_bits);
                Stream::of_integers(beat_bits, self.work.bits().div_ceil(beat_bits))
            }
        })
    }

    fn external_bytes(&self, share: f64) -> u64 {
        self.core.external_bytes(share)
    }
}

/// `x` with each of its fields of `from` bits cut or padded to `to` bits.
fn respaced(b: &mut Builder, x: Signal, from: u64, to: u64) -> Signal {
    let mut parts = Vec::new();
    for field in x.digits(from) {
        parts.push(field.slice(0, to));
        parts.extend((to > from).then(|| b.zeros(to - from)));
    }
    b.wire("fields", Expr::concat(&parts))
}

impl Wrapper<'_> {
    /// A parallel datapath: a beat holds a pair or a product, and `tlast` travels with it.
    fn in_single_beats(
        &self,
        b: &mut Builder,
        core: ModuleId,
        incoming: &Incoming,
        queue: Queue,
    ) -> (Shown, Timing) {
        b.output("s_axis_tready", queue.room);
        let taken = b.wire("taken", Expr::and(&[incoming.valid, queue.room]));
        let [x, y] = incoming.operands;
        let outputs = b.instance("core", core, &[incoming.rst, taken, x, y]);
        let (valid, product) = (outputs[0], outputs[1]);
        let last = b.at(incoming.last, product.time);
        let results = Results {
            words: b.wire("product_and_last", Expr::concat(&[product, last])),
            valid,
            on_their_way: product.time,
        };
        let shown = queue.send(b, results);
        let word = shown.word.slice(0, product.width);
        let shown = Shown {
            word: respaced(b, word, word.width, padded(word.width)),
            last: shown.word.top_bit(),
            ..shown
        };
        let timing = Timing {
            cycles: product.time + queue::CYCLES,
            interval: 1,
        };
        (shown, timing)
    }

    /// An iterative datapath: a packet holds a pair or a product. The core is reset after each.
    fn in_packets(
        &self,
        b: &mut Builder,
        (core, timing): (ModuleId, Timing),
        (words, beats): (Stream, Stream),
        incoming: &Incoming,
        queue: Queue,
    ) -> (Shown, Timing) {
        let (restart, is_ring) = (queue.restart, self.work.degree().is_some());
        let gearbox = Gearbox {
            beat_bits: beats.word_bits,
            word_bits: if is_ring { beats } else { words }.word_bits,
        };
        let (field, lane) = match is_ring {
            true => (self.work.bits(), padded(self.work.bits())),
            false => (words.word_bits, words.word_bits),
        };
        let hungry = b.declare("core_is_hungry", 1);
        let (step, operands) = take(b, gearbox, (words, beats), incoming, hungry, restart);
        let [x, y] = operands.map(|word| respaced(b, word, lane, field));
        let valid = flag_at(b, "word_valid", step, x.time, restart);
        let outputs = b.instance("core", core, &[restart, valid, x, y, queue.room]);
        b.assign(hungry, outputs[0]);

        b.comment("Zeros follow the product's words, to fill its last beats.");
        let given = b.wire("word_given", Expr::and(&[outputs[1], queue.room]));
        let all_given = after(b, "words_to_give", words.product_words, given, restart);
        let offered = b.wire("offered", Expr::or(&[outputs[1], all_given]));
        let step = b.wire("word_or_zeros", Expr::and(&[offered, queue.room]));
        let step = step.retimed(0);
        let word = outputs[2].retimed(0);
        let word = b.reg_with("word", word, Control::ALWAYS.clear(all_given));
        let word = respaced(b, word, field, lane);
        let (beat, valid) = gearbox.join(b, word, step, restart);
        // The last beat may be full before the last word has come. It waits, so that the latency
        // does not depend on the gaps between the words.
        let release = flag_at(b, "all_joined", all_given, beat.time, restart);
        let results = Results {
            words: beat,
            valid,
            on_their_way: beat.time + 2,
        };
        let shown = queue.send_product(b, results, beats.product_words, Some(release));
        let needed = (beats.product_words * gearbox.beat_bits).div_ceil(gearbox.word_bits);
        let zeros = needed.saturating_sub(words.product_words);
        let cycles = x.time + timing.cycles + zeros + beat.time + queue::CYCLES;
        let timing = Timing {
            cycles,
            interval: cycles + 3,
        };
        (shown, timing)
    }
}

/// Takes a packet, and cuts it into words. Zeros follow its last beat. Returns the cycles in which
/// a word is started, and the words.
fn take(
    b: &mut Builder,
    gearbox: Gearbox,
    (words, beats): (Stream, Stream),
    incoming: &Incoming,
    hungry: Signal,
    restart: Signal,
) -> (Signal, [Signal; 2]) {
    b.comment("A packet ends with `tlast`, or when it is as long as the operands.");
    let [step, taken, ended] = ["word_started", "taken", "ended"].map(|name| b.declare(name, 1));
    let all_started = after(b, "words_to_start", words.words, step, restart);
    let is_final = after(b, "beats_to_take", beats.words - 1, taken, restart);
    let is_last = b.wire("last_beat", Expr::or(&[incoming.last, is_final]));
    let (ends, never) = (b.wire("ends", Expr::and(&[taken, is_last])), b.zeros(1));
    latch(b, ended, [ends, never], (restart, 0));

    let left = gearbox.bits_left(b, step, restart);
    let needs_beat = left.top_bit();
    let open = Expr::and(&[hungry, !all_started, !restart]);
    let open = b.wire("open", open);
    let ready = b.wire("wants_beat", Expr::and(&[open, needs_beat, !ended]));
    b.output("s_axis_tready", ready);
    b.assign(taken, Expr::and(&[ready, incoming.valid]));
    let supplied = b.wire("supplied", Expr::or(&[!needs_beat, ended, incoming.valid]));
    b.assign(step, Expr::and(&[open, supplied]));

    // A stage later, so that the handshake does not have to reach the wide registers.
    let moves = b.reg("beat_moves", Expr::and(&[step, needs_beat]));
    let (missing, left) = (b.reg("no_beat", ended), b.at(left, 1));
    let words = incoming.operands.map(|beat| {
        let (beat, zero) = (b.reg("beat_in", beat), b.zeros(1));
        let beat = b.wire("beat_or_zero", Expr::mux(missing, zero, beat));
        gearbox.cut(b, beat, left, Control::when(moves))
    });
    (step, words)
}
