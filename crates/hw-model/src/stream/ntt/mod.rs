//! `ntt`: a cyclic convolution of N points modulo p = 2^64 - 2^32 + 1, with P butterflies.
//!
//! With w of order N and the digits a_j, the transform is A_k = sum of a_j w^(jk), and likewise
//! B_k. The product's coefficient c_t, the sum of a_i b_j over i + j = t, satisfies
//!
//! ```text
//! N c_(-t mod N) = sum of A_k B_k w^(kt)
//! ```
//!
//! Both operands lie in two banks of rows of P points, and every pass works in place, two rows a
//! cycle. Forward stages have constant geometry: points k and k + N/2 become points 2k and 2k + 1.
//! The way back runs the transposed stages with the same twiddles, which yields N times the
//! convolution in reverse order; the last pass scales it and reads it backwards.
//!
//! A product modulo X^N + 1 and another prime takes the same passes. Its w has order 2N, and the
//! points are the values at w's odd powers. The way back has the inverse twiddles, so the
//! coefficients come out in order, and there is nothing to carry.

mod address;
mod banks;
mod butterfly;
mod field;
mod plan;
mod residue;
mod schedule;
mod twiddles;

use self::address::Rows;
use self::banks::Banks;
pub(crate) use self::plan::{MIN_POINTS, NttPlan};
pub(crate) use self::residue::Prime;
use self::schedule::Schedule;
use super::control::flag_at;
use super::ports::Ports;
use super::queue::Results;
use super::{Stream, carry};
use crate::arch::{Arch, Params};
use crate::arith::{Term, sum};
use crate::datapath::{Datapath, Timing};
use crate::netlist::{Builder, Control, Expr, Shape, Signal};

impl Datapath for NttPlan {
    fn params(&self) -> Params {
        let of_points = match &self.field.multiplier {
            Some(multiplier) => Params {
                core: Some(multiplier.core.arch).filter(|&core| core != Arch::Schoolbook),
                ..multiplier.params()
            },
            None => Params {
                digit_bits: Some(self.digit_bits),
                ..Params::default()
            },
        };
        Params {
            lanes: Some(self.lanes),
            ..of_points
        }
    }

    fn describe(&self, b: &mut Builder) -> Timing {
        let ports = Ports::open(b, self.stream);
        let (schedule, restart) = (Schedule::new(b, self, &ports), ports.restart);
        b.part("addresses");
        let reads = Rows::new(b, self, &schedule, "read", schedule.count);
        let banks = Banks::new(b, self, &reads);
        let points = banks.read(b, &reads);
        let results = self.butterflies(b, &schedule, &points);

        b.part("control");
        b.comment("Results return to the rows that they came from. The load takes a short cut.");
        let (outputs, addressing) = (results[0].time, reads.time());
        let written = outputs + 3;
        let read = b.wire("row_read", Expr::and(&[schedule.step, !schedule.loading]));
        let read = flag_at(b, "pending", read, written - addressing - 1, restart);
        let due = Expr::mux(schedule.loading, schedule.step, read);
        let due = b.reg_with("due", due, Control::ALWAYS.clear(restart));
        let count = schedule.count_writes(b, due, written);
        let emerging = flag_at(b, "emerging", due, outputs, restart);
        let writing = flag_at(b, "writing", emerging, written, restart);
        b.part("addresses");
        let writes = Rows::new(b, self, &schedule, "write", count);
        let loaded = self.load(b, &ports, addressing - 1);
        let rows = self.arranged_for_writing(b, &schedule, &results, &loaded);
        banks.write(b, &writes, &rows, writing);

        let valid = b.wire("unloaded", Expr::and(&[emerging, schedule.unloading]));
        let (words, valid) = self.unload(b, &results, valid, restart);
        // A word is stored in the step after its arrival, and a step follows `room` as late.
        let load = 1 + self.rows() + 1 + addressing;
        let unload = self.stream.product_words - 1 + words.time;
        let results = Results {
            words,
            valid,
            on_their_way: 1 + words.time,
        };
        ports.close(b, results, load + self.cycles_of_work(written) + unload)
    }

    /// A transform takes as many stages a trip as the points on chip allow. Each trip of each of
    /// the three transforms reads and writes all N points, and reads its twiddles.
    fn external_bytes(&self, share: f64) -> u64 {
        let on_chip = ((self.points as f64 * share) as u64).max(2);
        let trips = self.stages().div_ceil(on_chip.ilog2().into());
        3 * trips * (2 * self.points + self.twiddle_count()) * self.field.width().div_ceil(8)
    }

    fn stream(&self) -> Option<Stream> {
        Some(self.stream)
    }
}

impl NttPlan {
    /// Takes two rows of points, and returns both results of the first butterfly, then the next...
    fn butterflies(&self, b: &mut Builder, schedule: &Schedule, rows: &[Signal]) -> Vec<Signal> {
        let lanes = self.lanes as usize;
        let mirrors = self.is_ring() && lanes > 1;
        let twiddles = self.twiddles(b, schedule, rows[0].time + u64::from(!mirrors));
        let mut results = Vec::new();
        for lane in 0..lanes {
            b.part("routing");
            b.comment(format!("Butterfly {lane}."));
            let mut chosen = |name, back, forward| {
                let inverse = b.copy("inverse_here", schedule.inverse);
                b.reg(name, Expr::mux(inverse, back, forward))
            };
            // A ring's inverse twiddles are negated, which taking y before x makes up for.
            let [x, y] = [0, 1].map(|half| {
                let back = rows[2 * lane + (half ^ usize::from(self.is_ring()))];
                chosen("point", back, rows[half * lanes + lane])
            });
            let w = match mirrors {
                true => chosen("twiddle", twiddles[lanes - 1 - lane], twiddles[lane]),
                false => twiddles[lane],
            };
            results.extend(butterfly::butterfly(b, &self.field, schedule, [x, y, w]));
        }
        results
    }

    /// The digits of both operands, `delay` cycles after their step. They are zero if no word came.
    fn load(&self, b: &mut Builder, ports: &Ports, delay: u64) -> Vec<Signal> {
        b.part("ports");
        b.comment("The load.");
        let came = flag_at(b, "came", ports.arrived, delay - 1, ports.restart);
        let [mut a_digits, b_digits] = [ports.a, ports.b].map(|word| {
            let digits = b.at(word, delay).digits(self.digit_bits);
            let gated = |digit| {
                let missing = b.copy("missing", !came);
                b.reg_with("digit", digit, Control::ALWAYS.clear(missing))
            };
            digits.into_iter().map(gated).collect::<Vec<_>>()
        });
        if !self.is_ring() {
            b.comment("Operand a moves up a digit, so that reading backwards starts at 0.");
            a_digits.rotate_right(1);
            let moves = Expr::or(&[
                flag_at(b, "came", came, delay + 1, ports.restart),
                flag_at(b, "all_came", ports.last_arrived, delay + 2, ports.restart),
            ]);
            let moves = Control::when(b.wire("held_moves", moves)).clear(ports.restart);
            a_digits[0] = b.reg_with("a_held", a_digits[0], moves);
        }
        let digits = a_digits.into_iter().chain(b_digits);
        digits.map(|digit| digit.retimed(0)).collect()
    }

    /// The two rows to write, two stages after `results`.
    fn arranged_for_writing(
        &self,
        b: &mut Builder,
        schedule: &Schedule,
        results: &[Signal],
        loaded: &[Signal],
    ) -> Vec<Signal> {
        b.part("routing");
        b.comment("Forward stages interleave their results. The load replaces them.");
        let lanes = self.lanes as usize;
        let arrange = |index: usize| {
            let apart = results[2 * (index % lanes) + index / lanes];
            let forward = b.copy("forward_here", schedule.forward);
            let kept = Control::ALWAYS.clear(b.copy("loading_here", schedule.loading));
            let point = b.reg_with("result", Expr::mux(forward, results[index], apart), kept);
            let digit = Expr::or(&[point.slice(0, self.digit_bits), loaded[index]]);
            let mut parts = vec![b.reg("low", digit)];
            if point.width > self.digit_bits {
                parts.push(b.reg("high", point.above(self.digit_bits)));
            }
            b.wire("to_write", Expr::concat(&parts))
        };
        (0..2 * lanes).map(arrange).collect()
    }

    /// The words of the product, each from a row of P coefficients, and their valid flag.
    fn unload(
        &self,
        b: &mut Builder,
        results: &[Signal],
        valid: Signal,
        restart: Signal,
    ) -> (Signal, Signal) {
        let mut coefficients: Vec<_> = results.iter().copied().skip(1).step_by(2).collect();
        if self.is_ring() {
            let word = b.reg("coefficients", Expr::concat(&coefficients));
            return (word, flag_at(b, "word_valid", valid, word.time, restart));
        }
        b.part("carries");
        b.comment("In the last pass each row of coefficients, read backwards, makes a column.");
        coefficients.reverse();
        let terms: Vec<_> = (0..)
            .zip(coefficients)
            .map(|(place, value)| Term::plus(value, place * self.digit_bits))
            .collect();
        let shape = Shape::unsigned((self.lanes - 1) * self.digit_bits + 65);
        let columns = sum(b, "column", &terms, shape);
        carry::resolve(b, columns, valid, self.stream, restart)
    }
}
