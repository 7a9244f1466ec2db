//! `comba`, `karatsuba-comba` and `vertical-comba`: P lanes accumulate P adjacent columns.
//!
//! On words in base B, a b = sum of column_t B^t, where column_t = sum of a_i b_j over i + j = t.
//! `karatsuba-comba` halves each word, a_i = l_i + h_i H, and accumulates three columns: `low` of
//! the l, `high` of the h, and `sums` of the l + h. Then
//!
//! ```text
//! column_t = low + (sums - low - high) H + high H^2
//! ```
//!
//! In each step one word i is broadcast to all lanes, and one word j enters a window that shifts
//! along them. As i falls and j rises, each lane sees every pair of its own column. So any number
//! of lanes needs only two reads a cycle.

mod lanes;
mod plan;
mod sequencer;
mod vertical;

use self::lanes::{Feed, Lanes};
pub(crate) use self::plan::CombaPlan;
use self::sequencer::Sequencer;
use super::memory::Read;
use super::ports::Ports;
use super::queue::Results;
use super::{Stream, carry};
use crate::arch::Params;
use crate::arith::{Term, add, sub_as, sum};
use crate::datapath::{Datapath, Timing};
use crate::netlist::{Builder, Shape, Signal};

impl Datapath for CombaPlan {
    fn params(&self) -> Params {
        Params {
            digit_bits: Some(self.digit_bits),
            depth: Some(self.depth).filter(|&depth| depth > 0),
            lanes: Some(self.lanes),
            ..Params::default()
        }
    }

    fn describe(&self, b: &mut Builder) -> Timing {
        let ports = Ports::open(b, self.stream);
        let sequencer = Sequencer::new(b, self, &ports);
        let (columns, valid) = if self.is_vertical() {
            vertical::columns(b, self, &ports, &sequencer)
        } else {
            self.columns(b, &ports, &sequencer)
        };
        let (words, valid) = carry::resolve(b, columns, valid, self.stream, ports.restart);
        let results = Results {
            words,
            valid,
            // Groups that have ended yield at most a word a cycle, and one more may be under way.
            on_their_way: words.time + 2 * self.lanes,
        };
        ports.close(b, results, self.last_column_cycle() + words.time)
    }

    /// Each slice of one operand that fits meets the whole of the other, and reads and writes back
    /// as much of the product.
    fn external_bytes(&self, share: f64) -> u64 {
        let operand = (self.stream.words * self.stream.word_bits).div_ceil(8);
        let slices = (1.0 / share).ceil() as u64;
        (2 * operand).saturating_add((3 * operand).saturating_mul(slices))
    }

    fn stream(&self) -> Option<Stream> {
        Some(self.stream)
    }
}

impl CombaPlan {
    fn columns(&self, b: &mut Builder, ports: &Ports, sequencer: &Sequencer) -> (Signal, Signal) {
        b.comment("The operands. Word i of a goes to all lanes; word j of b enters the window.");
        let [i, j] = [sequencer.i, sequencer.j].map(|address| Read::always(b, address));
        let a_i = self.operand(b, ports.a, sequencer, &[i])[0];
        let b_j = self.operand(b, ports.b, sequencer, &[j])[0];
        let (a_digits, b_digits) = (evaluate(b, a_i, self.depth), evaluate(b, b_j, self.depth));
        let start = a_digits.iter().fold(0, |time, digit| digit.time.max(time));
        let feeds: Vec<_> = (a_digits.into_iter().zip(b_digits))
            .map(|(x, y)| Feed {
                broadcast: vec![b.at(x, start)],
                entering: vec![b.at(y, start)],
            })
            .collect();
        let lanes = Lanes::new(b, self, sequencer, &feeds);
        b.part("recombination");
        let columns = interpolate(b, &lanes.columns, self.stream.word_bits);
        (columns, lanes.valid)
    }
}

/// The 3^depth factors of Karatsuba: those of the low half, of the halves' sum, of the high half.
fn evaluate(b: &mut Builder, word: Signal, depth: u64) -> Vec<Signal> {
    fn recurse(b: &mut Builder, digits: &[Signal]) -> Vec<Signal> {
        if digits.len() == 1 {
            return digits.to_vec();
        }
        let (low, high) = digits.split_at(digits.len() / 2);
        let sums: Vec<_> = (low.iter().zip(high))
            .map(|(&x, &y)| add(b, "digit_sum", x, y))
            .collect();
        [low, &sums, high].map(|part| recurse(b, part)).concat()
    }
    b.part("sums and differences");
    recurse(b, &word.digits(word.width >> depth))
}

/// Karatsuba's recombination. It is linear, so it is done once a column and not once a product.
fn interpolate(b: &mut Builder, columns: &[Signal], word_bits: u64) -> Signal {
    if let [only] = columns {
        return *only;
    }
    let (third, half) = (columns.len() / 3, word_bits / 2);
    let [low, sums, high] = [0, 1, 2].map(|i| interpolate(b, &columns[i * third..][..third], half));
    let both = add(b, "both", low, high);
    let middle = sub_as(b, "middle", sums, both, sums.shape());
    let terms = [
        Term::plus(low, 0),
        Term::plus(middle, half),
        Term::plus(high, 2 * half),
    ];
    sum(
        b,
        "column",
        &terms,
        Shape::unsigned(high.width + 2 * half + 2),
    )
}
