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

mod address;
mod banks;
mod butterfly;
mod field;
mod plan;
mod schedule;

use self::address::Rows;
use self::banks::Banks;
pub(crate) use self::plan::Plan;
use self::schedule::Schedule;
use super::Stream;
use super::control::{counter, equals, flag_at, latch};
use super::ports::Ports;
use crate::arch::Params;
use crate::arith::{Term, sum};
use crate::datapath::{Datapath, Timing};
use crate::netlist::{Builder, Contents, Control, Expr, Shape, Signal, bits_for};

impl Datapath for Plan {
    fn params(&self) -> Params {
        Params {
            digit_bits: Some(self.digit_bits),
            lanes: Some(self.lanes),
            ..Params::default()
        }
    }

    fn describe(&self, b: &mut Builder) -> Timing {
        let ports = Ports::open(b, self.stream);
        let schedule = Schedule::new(b, self, ports.restart);
        b.part("addresses");
        let reads = Rows::new(b, self, &schedule, "read", schedule.count);
        let banks = Banks::new(b, self, &reads);
        let points = banks.read(b, &reads);
        let results = self.butterflies(b, &schedule, &points);

        b.part("control");
        b.comment("Results return to the rows that they came from.");
        let outputs = results[0].time;
        let written = outputs + 3;
        let early = flag_at(
            b,
            "pending",
            schedule.active,
            written - reads.time(),
            ports.restart,
        );
        let count = counter(
            b,
            "write_count",
            self.row_bits(),
            Control::ALWAYS.clear(!early),
        );
        b.part("addresses");
        let writes = Rows::new(b, self, &schedule, "write", count.retimed(early.time));
        b.part("control");
        let flags = [outputs, written - 1, written];
        let mut flag = early;
        let [emerging, before_write, writing] = flags.map(|time| {
            flag = flag_at(b, "pending", flag, time, ports.restart);
            flag
        });
        schedule.end_pass_after(b, before_write, writing);
        let loaded = self.load(b, &ports, &schedule, emerging);
        let rows = self.arranged_for_writing(b, &schedule, &results, &loaded);
        banks.write(b, &writes, &rows, writing);

        let (columns, valid) = self.unload(b, &schedule, &results, emerging);
        let leaves = ports.close(b, columns, valid);
        let last_word = self.cycles_before_unloading(written) + 2 * self.stream.words - 1 + leaves;
        Timing {
            cycles: last_word - outputs,
            interval: last_word + 1,
        }
    }

    /// A transform takes as many stages a trip as the points on chip allow. Each trip of each of
    /// the three transforms reads and writes all N points, and reads N/2 twiddles.
    fn external_bytes(&self, share: f64) -> u64 {
        let on_chip = ((self.points as f64 * share) as u64).max(2);
        let trips = self.stages().div_ceil(on_chip.ilog2().into());
        3 * trips * (2 * self.points + self.points / 2) * 8
    }

    fn stream(&self) -> Option<Stream> {
        Some(self.stream)
    }
}

impl Plan {
    /// Takes two rows of points, and returns both results of the first butterfly, then the next...
    fn butterflies(&self, b: &mut Builder, schedule: &Schedule, rows: &[Signal]) -> Vec<Signal> {
        let lanes = self.lanes as usize;
        b.part("twiddles");
        let address = schedule.twiddle_address(b, rows[0].time - 1);
        let mut results = Vec::new();
        for lane in 0..lanes {
            b.part("routing");
            b.comment(format!("Butterfly {lane}."));
            let [x, y] = [0, 1].map(|half| {
                let (forward, back) = (rows[half * lanes + lane], rows[2 * lane + half]);
                b.reg("point", Expr::mux(schedule.inverse, back, forward))
            });
            b.part("twiddles");
            let (plan, name) = (*self, format!("twiddles_{lane}"));
            let contents = Contents::Fixed(Box::new(move || plan.twiddles(lane as u64)));
            let twiddle = b.memory(&name, self.twiddle_count(), contents, &[address])[0];
            let twiddle = b.reg("twiddle", twiddle);
            results.extend(butterfly::butterfly(b, schedule, [x, y, twiddle]));
        }
        results
    }

    /// The digits of both operands for one cycle of the load: zero once the words have run out.
    fn load(
        &self,
        b: &mut Builder,
        ports: &Ports,
        schedule: &Schedule,
        slot: Signal,
    ) -> Vec<Signal> {
        b.part("ports");
        b.comment("The load. Operand a moves up a digit, so that reading backwards starts at 0.");
        let (last, in_ready) = (self.stream.words - 1, ports.in_ready);
        let control = Control::when(in_ready).reset(ports.restart, 0);
        let taken = counter(b, "words_taken", bits_for(last), control);
        let at_end = equals(b, "last_word_in", taken, last);
        let ends = b.wire("load_ends", Expr::and(&[in_ready, at_end]));
        let (hungry, never) = (b.declare("hungry", 1), b.zeros(1));
        latch(b, hungry, [never, ends], (ports.restart, 1));
        b.assign(in_ready, Expr::and(&[hungry, schedule.loading, slot]));

        let gated = Control::ALWAYS.clear(!in_ready);
        let mut a_digits = b.reg_with("a_in", ports.a, gated).digits(self.digit_bits);
        let b_digits = b.reg_with("b_in", ports.b, gated).digits(self.digit_bits);
        a_digits.rotate_right(1);
        a_digits[0] = b.reg("a_held", a_digits[0]).retimed(1);
        [a_digits, b_digits].concat()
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
            let point = Expr::mux(schedule.forward, results[index], apart);
            let point = b.reg_with("result", point, Control::ALWAYS.clear(schedule.loading));
            let digit = Expr::mux(
                schedule.loading,
                loaded[index],
                point.slice(0, self.digit_bits),
            );
            let (low, high) = (
                b.reg("low", digit),
                b.reg("high", point.above(self.digit_bits)),
            );
            b.wire("to_write", Expr::concat(&[low, high]))
        };
        (0..2 * lanes).map(arrange).collect()
    }

    /// The P coefficients of a row as one column, and its valid flag.
    fn unload(
        &self,
        b: &mut Builder,
        schedule: &Schedule,
        results: &[Signal],
        emerging: Signal,
    ) -> (Signal, Signal) {
        b.part("carries");
        b.comment("In the last pass each row of coefficients, read backwards, makes a column.");
        let coefficients = results.iter().rev().step_by(2);
        let terms: Vec<_> = (0..)
            .zip(coefficients)
            .map(|(place, &value)| Term::plus(value, place * self.digit_bits))
            .collect();
        let shape = Shape::unsigned((self.lanes - 1) * self.digit_bits + 65);
        let valid = b.wire("unloaded", Expr::and(&[emerging, schedule.unloading]));
        (sum(b, "column", &terms, shape), valid)
    }
}
