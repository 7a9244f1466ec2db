//! Rows of multiply-accumulate lanes, which hand their finished columns on one a cycle.

use super::plan::Plan;
use super::sequencer::Sequencer;
use crate::arith::{Factor, accumulate};
use crate::netlist::{Builder, Control, Expr, ModuleId, Shape, Signal, bits_for};
use crate::stream::control::{counter, equals, flag_at, latch};

/// A row of more lanes is described as two halves, which keeps it quick to cost.
const LANES_IN_A_MODULE: u64 = 8;

/// The digits that a row of lanes takes in each step.
#[derive(Clone, Copy)]
pub(super) enum Feed {
    /// a_i and b_j, for a_i b_j.
    Plain { broadcast: Signal, entering: Signal },
    /// (-a_i, b_i) and (a_j, b_j), for (a_j - a_i)(b_j - b_i).
    Differences {
        broadcast: [Signal; 2],
        entering: [Signal; 2],
    },
}

/// One row of lanes for each feed.
pub(super) struct Lanes {
    /// Each row's columns, lowest first.
    pub(super) columns: Vec<Signal>,
    /// Marks the columns, two stages ahead of them.
    pub(super) valid: Signal,
    /// The accumulator of the first lane of the first row.
    pub(super) first_total: Signal,
}

/// The ports of a lane: those that all lanes share, then those that each passes to the next.
#[derive(Clone)]
struct Row {
    shared: Vec<(&'static str, Shape)>,
    passed: Vec<(&'static str, Shape)>,
    column_bits: u64,
    vertical: bool,
}

impl Feed {
    fn digits(&self) -> (&[Signal], &[Signal]) {
        match self {
            Self::Plain {
                broadcast,
                entering,
            } => (
                std::slice::from_ref(broadcast),
                std::slice::from_ref(entering),
            ),
            Self::Differences {
                broadcast,
                entering,
            } => (broadcast, entering),
        }
    }
}

impl Lanes {
    pub(super) fn new(b: &mut Builder, plan: &Plan, sequencer: &Sequencer, feeds: &[Feed]) -> Self {
        let rows: Vec<_> = feeds.iter().map(|feed| Row::new(plan, feed)).collect();
        let latencies: Vec<_> = rows.iter().map(|row| row.latency(b)).collect();
        let start = feeds[0].digits().0[0].time;
        let adding = start + latencies.iter().max().unwrap_or(&0);
        let (controls, flags, valid) = controls(b, plan, sequencer, adding);
        b.part("lanes");
        b.comment("The lanes. The first holds the highest column of a group.");
        let (mut columns, mut totals) = (Vec::new(), Vec::new());
        for ((row, feed), latency) in rows.iter().zip(feeds).zip(latencies) {
            let (broadcast, entering) = feed.digits();
            let [broadcast, entering] = [broadcast, entering].map(|digits| {
                let timely = |&digit| b.at(digit, adding - latency);
                digits.iter().map(timely).collect::<Vec<_>>()
            });
            let shared = [&broadcast[..], &controls].concat();
            let first = row.lane(b, true);
            let mut outputs =
                b.instance("first", first, &[&shared[..], &entering, &flags].concat());
            totals.extend(outputs.pop());
            if plan.lanes > 1 {
                let rest = row.chain(b, plan.lanes - 1);
                outputs = b.instance("last", rest, &[shared, outputs].concat());
            }
            columns.push(outputs[row.passed.len() - 1].retimed(adding + 2));
        }
        Self {
            columns,
            valid,
            first_total: totals[0].retimed(adding + 1),
        }
    }
}

/// The sequencer's signals at stage `adding`, where products reach the accumulators: those that
/// the lanes share, those that enter the first lane, and the flag for finished columns.
fn controls(
    b: &mut Builder,
    plan: &Plan,
    sequencer: &Sequencer,
    adding: u64,
) -> (Vec<Signal>, Vec<Signal>, Signal) {
    b.part("control");
    b.comment("The schedule, delayed to meet the products at the accumulators.");
    let restart = sequencer.restart;
    let keep = flag_at(b, "keeping", !sequencer.gap, adding - 1, restart);
    let clear = b.reg_with("clear", !keep, Control::ALWAYS.reset(restart, 1));
    let ending = flag_at(b, "ending", sequencer.last, adding - 1, restart);
    let unload = flag_at(b, "unload", ending, adding + 1, restart);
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

impl Row {
    fn new(plan: &Plan, feed: &Feed) -> Self {
        let (broadcast, entering) = feed.digits();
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
        let column_bits = plan.column_bits(entering[0].width);
        let mut passed = ports(passed, entering, flags);
        passed.push(("column", Shape::unsigned(column_bits)));
        Self {
            shared: ports(shared, broadcast, &["clear", "unload", "i_exists"]),
            passed,
            column_bits,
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

    fn pass_on(&self, b: &mut Builder, signals: &[Signal]) {
        for ((name, _), &signal) in self.passed.iter().zip(signals) {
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
            let total = accumulate(
                b,
                factors,
                self.column_bits,
                Control::when(counts).clear(clear),
            );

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
            self.pass_on(b, &out);
            if first {
                b.output("running_total", total);
            }
        })
    }

    fn chain(&self, b: &mut Builder, lanes: u64) -> ModuleId {
        if lanes == 1 {
            return self.lane(b, false);
        }
        b.module(&format!("{lanes}_lanes_{}", self.passed[0].1), |b| {
            let shared = Self::inputs(b, &self.shared);
            let mut passed = Self::inputs(b, &self.passed);
            let lengths = if lanes <= LANES_IN_A_MODULE {
                vec![1; lanes as usize]
            } else {
                vec![lanes / 2, lanes - lanes / 2]
            };
            for length in lengths {
                let part = self.chain(b, length);
                passed = b.instance("part", part, &[&shared[..], &passed].concat());
            }
            self.pass_on(b, &passed);
        })
    }
}
