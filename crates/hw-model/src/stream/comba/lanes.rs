//! Rows of multiply-accumulate lanes, which hand their finished columns on one a cycle.
//!
//! Everything flows from the first lane to the last. So a register on every signal between two
//! blocks of lanes changes nothing but the latency, and no signal has to reach more than a block.

use super::plan::CombaPlan;
use super::sequencer::Sequencer;
use crate::arith::{Accumulator, Factor};
use crate::netlist::{Builder, Control, Expr, ModuleId, Shape, Signal, bits_for};
use crate::stream::control::{counter, equals, flag_at, latch};

const LANES_IN_A_BLOCK: u64 = 8;

/// The digits that a row of lanes takes in each step: a_i and b_j, for a_i b_j. A vertical row
/// takes (-a_i, b_i) and (a_j, b_j), for (a_j - a_i)(b_j - b_i).
pub(super) struct Feed {
    pub(super) broadcast: Vec<Signal>,
    pub(super) entering: Vec<Signal>,
}

/// One row of lanes for each feed.
pub(super) struct Lanes {
    /// Each row's columns, lowest first.
    pub(super) columns: Vec<Signal>,
    /// Marks the columns, two stages or more ahead of them.
    pub(super) valid: Signal,
    /// The form that `first_totals` is kept in.
    pub(super) accumulator: Accumulator,
    /// The running total of the first lane of the first row.
    pub(super) first_totals: Signal,
}

/// The ports of a lane: those that all lanes share, then those that each passes to the next.
struct LaneRow {
    shared: Vec<(&'static str, Shape)>,
    passed: Vec<(&'static str, Shape)>,
    accumulator: Accumulator,
    vertical: bool,
}

impl Lanes {
    pub(super) fn new(
        b: &mut Builder,
        plan: &CombaPlan,
        sequencer: &Sequencer,
        feeds: &[Feed],
    ) -> Self {
        let rows: Vec<_> = feeds
            .iter()
            .map(|feed| LaneRow::new(b, plan, feed))
            .collect();
        let latencies: Vec<_> = rows.iter().map(|row| row.latency(b)).collect();
        let start = feeds[0].broadcast[0].time;
        let adding = start + latencies.iter().max().unwrap_or(&0);
        let (controls, flags, valid) = controls(b, plan, sequencer, adding);
        b.part("lanes");
        b.comment("The lanes. The first holds the highest column of a group.");
        let (mut columns, mut totals) = (Vec::new(), Vec::new());
        for ((row, feed), latency) in rows.iter().zip(feeds).zip(latencies) {
            let [broadcast, entering] = [&feed.broadcast, &feed.entering].map(|digits| {
                let timely = |&digit| b.at(digit, adding - latency);
                digits.iter().map(timely).collect::<Vec<_>>()
            });
            let shared = [&broadcast[..], &controls].concat();
            let first = row.lane(b, true);
            let mut outputs =
                b.instance("first", first, &[&shared[..], &entering, &flags].concat());
            totals.extend(outputs.pop());
            let beside = (plan.lanes - 1) % LANES_IN_A_BLOCK;
            let mut passed = row.lanes(b, &shared, outputs, beside);
            let blocks = (plan.lanes - 1) / LANES_IN_A_BLOCK;
            if blocks > 0 {
                let rest = row.blocks(b, blocks);
                passed = b.instance("rest", rest, &[shared, passed].concat());
            }
            let column = passed[passed.len() - 1].retimed(adding + 2 + blocks);
            columns.push(row.accumulator.value(b, column));
        }
        Self {
            columns,
            valid,
            accumulator: rows[0].accumulator,
            first_totals: totals[0].retimed(adding + 1),
        }
    }
}

/// The sequencer's signals at stage `adding`, where products reach the accumulators: those that
/// the lanes share, those that enter the first lane, and the flag for finished columns.
/// `clear` and `unload` come a stage early, since each lane makes a copy of its own.
fn controls(
    b: &mut Builder,
    plan: &CombaPlan,
    sequencer: &Sequencer,
    adding: u64,
) -> (Vec<Signal>, Vec<Signal>, Signal) {
    b.part("control");
    b.comment("The schedule, delayed to meet the products at the accumulators.");
    let restart = sequencer.restart;
    let keep = flag_at(b, "keeping", !sequencer.gap, adding - 2, restart);
    let clear = b.reg_with("clear", !keep, Control::ALWAYS.reset(restart, 1));
    let ending = flag_at(b, "ending", sequencer.last, adding - 1, restart);
    let unload = flag_at(b, "unload", ending, adding, restart);
    let shared = vec![clear, unload, b.at(sequencer.i_exists, adding)];
    let j_counts = b.at(sequencer.j_counts, adding);
    let flags = if plan.is_vertical() {
        vec![b.constant(1), j_counts, j_counts]
    } else {
        vec![j_counts]
    };
    (shared, flags, burst(b, ending, plan.lanes, restart))
}

/// High for `length` cycles after each `pulse`.
fn burst(b: &mut Builder, pulse: Signal, length: u64, restart: Signal) -> Signal {
    if length == 1 {
        return flag_at(b, "unloading", pulse, pulse.time + 1, restart);
    }
    let count = counter(
        b,
        "unloaded",
        bits_for(length - 1),
        Control::ALWAYS.clear(pulse),
    );
    let over = equals(b, "all_unloaded", count, length - 1);
    let unloading = b.declare("unloading", 1);
    latch(b, unloading, [pulse, over], (restart, 0));
    unloading.retimed(pulse.time + 1)
}

impl LaneRow {
    fn new(b: &Builder, plan: &CombaPlan, feed: &Feed) -> Self {
        let vertical = plan.is_vertical();
        let (shared, passed, flags): (&[_], &[_], &[_]) = if vertical {
            (
                &["minus_a_i", "b_i"],
                &["a_j", "b_j"],
                &["filled", "below", "next_below"],
            )
        } else {
            (&["a_i"], &["b_j"], &["filled"])
        };
        let ports = |names: &[&'static str], digits: &[Signal], flags: &[&'static str]| {
            let digits = names.iter().zip(digits).map(|(&name, x)| (name, x.shape()));
            let flags = flags.iter().map(|&name| (name, Shape::BIT));
            digits.chain(flags).collect::<Vec<_>>()
        };
        let accumulator = Accumulator::new(b, 2 * feed.entering[0].width, plan.growth());
        let mut passed = ports(passed, &feed.entering, flags);
        passed.push(("column", Shape::unsigned(accumulator.width())));
        Self {
            shared: ports(shared, &feed.broadcast, &["clear", "unload", "i_exists"]),
            passed,
            accumulator,
            vertical,
        }
    }

    /// Cycles from a lane's digits to their product's arrival at its accumulator.
    fn latency(&self, b: &mut Builder) -> u64 {
        let lane = self.lane(b, true);
        b.outputs_of(lane)[self.passed.len()].1.time - 1
    }

    fn inputs(b: &mut Builder, ports: &[(&str, Shape)]) -> Vec<Signal> {
        let input = |&(name, shape): &(&str, Shape)| b.input(name, shape);
        ports.iter().map(input).collect()
    }

    fn pass_on(b: &mut Builder, ports: &[(&str, Shape)], signals: &[Signal]) {
        for ((name, _), &signal) in ports.iter().zip(signals) {
            b.output(&format!("{name}_out"), signal);
        }
    }

    /// The first lane has no column coming in, and shows its accumulator.
    fn lane(&self, b: &mut Builder, first: bool) -> ModuleId {
        let name = if first { "first_lane" } else { "lane" };
        b.module(&format!("{name}_{}", self.passed[0].1), |b| {
            let shared = Self::inputs(b, &self.shared);
            let passed = Self::inputs(b, &self.passed[..self.passed.len() - usize::from(first)]);
            if !first {
                // The first lane delays the broadcast, and later lanes' windows delay this one's.
                b.merge_input_delays();
            }
            let digits = 1 + usize::from(self.vertical);
            let [clear, unload, i_exists] = [0, 1, 2].map(|index| shared[digits + index]);
            let (clear, unload) = (b.copy("clear_here", clear), b.copy("unload_here", unload));
            let flags = &passed[digits..][..2 * digits - 1];

            b.comment("Add this step's product, if both of its digits exist.");
            let factors = if self.vertical {
                [
                    Factor::Sum(passed[0], shared[0]),
                    Factor::Difference(passed[1], shared[1]),
                ]
            } else {
                [shared[0], passed[0]].map(Factor::Ready)
            };
            let counts = b.wire(
                "counts",
                Expr::and(&[&[i_exists], &flags[..digits]].concat()),
            );
            let control = Control::when(counts).clear(clear);
            let total = self.accumulator.run(b, factors, control);

            b.comment("Pass the window on, and the finished columns.");
            let mut out: Vec<_> = passed[..digits]
                .iter()
                .map(|&x| b.reg("window", x))
                .collect();
            out.push(b.reg_with("was_filled", flags[0], Control::ALWAYS.clear(clear)));
            if let [_, below, next_below] = *flags {
                // j passes i in two more lanes with each step.
                out.extend([next_below, b.reg("was_below", below)]);
            }
            let coming = if first {
                total
            } else {
                passed[passed.len() - 1]
            };
            out.push(b.reg("finished", Expr::mux(unload, total, coming)));
            Self::pass_on(b, &self.passed, &out);
            if first {
                b.output("running_total", total);
            }
        })
    }

    /// What `count` more lanes pass on.
    fn lanes(
        &self,
        b: &mut Builder,
        shared: &[Signal],
        passed: Vec<Signal>,
        count: u64,
    ) -> Vec<Signal> {
        (0..count).fold(passed, |passed, _| {
            let lane = self.lane(b, false);
            b.instance("lane", lane, &[shared, &passed].concat())
        })
    }

    /// Blocks of lanes, which pass on all their ports. Halving keeps many quick to cost.
    fn blocks(&self, b: &mut Builder, count: u64) -> ModuleId {
        b.module(&format!("{count}_blocks_{}", self.passed[0].1), |b| {
            let ports = [&self.shared[..], &self.passed].concat();
            let mut signals = Self::inputs(b, &ports);
            if count == 1 {
                for (signal, (name, _)) in signals.iter_mut().zip(&ports) {
                    *signal = b.reg(&format!("{name}_in"), *signal);
                }
                let passed = signals.split_off(self.shared.len());
                signals.extend(self.lanes(b, &signals, passed, LANES_IN_A_BLOCK));
            } else {
                for half in [count / 2, count - count / 2] {
                    let half = self.blocks(b, half);
                    signals = b.instance("half", half, &signals);
                }
            }
            Self::pass_on(b, &ports, &signals);
        })
    }
}
