//! The passes of a product.

use super::plan::NttPlan;
use crate::netlist::{Builder, Control, Expr, Signal, bits_for};
use crate::stream::control::{counter, flag_at, latch};
use crate::stream::ports::Ports;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pass {
    Load,
    /// A stage of both operands' transforms.
    Forward(u64),
    Pointwise,
    Inverse(u64),
    Unload,
}

impl Pass {
    pub(super) fn stage(self) -> Option<u64> {
        match self {
            Self::Forward(stage) | Self::Inverse(stage) => Some(stage),
            _ => None,
        }
    }
}

impl NttPlan {
    fn passes(&self) -> Vec<Pass> {
        let mut passes = vec![Pass::Load];
        passes.extend((0..self.stages()).map(Pass::Forward));
        passes.push(Pass::Pointwise);
        passes.extend((0..self.stages()).rev().map(Pass::Inverse));
        passes.push(Pass::Unload);
        passes
    }

    /// The cycles of the passes between the first and the last, when each takes `drain` more to
    /// empty the pipeline.
    pub(super) fn cycles_of_work(&self, drain: u64) -> u64 {
        let length = |pass| match pass {
            Pass::Load | Pass::Unload => 0,
            Pass::Inverse(_) => self.rows() / 2 + drain,
            _ => self.rows() + drain,
        };
        self.passes().into_iter().map(length).sum()
    }
}

/// The settings of the current pass, which hold until its last result is written. Points take
/// longer to arrive than a setting takes to pass through three registers, so copies may lag.
pub(super) struct Schedule {
    /// High when the pass takes the rows that `count` numbers.
    pub(super) step: Signal,
    pub(super) count: Signal,
    pub(super) loading: Signal,
    pub(super) forward: Signal,
    pub(super) pointwise: Signal,
    pub(super) inverse: Signal,
    pub(super) unloading: Signal,
    /// Whether the rows go from the last to the first.
    pub(super) backwards: Signal,
    /// Forward or inverse.
    pub(super) in_pairs: Signal,
    pub(super) rotation: Signal,
    /// The one bit in which the places of a pair of rows differ.
    pub(super) partner: Signal,
    passes: Passes,
}

/// Numbers the passes.
struct Passes {
    all: Vec<Pass>,
    index: Signal,
    next: Signal,
    restart: Signal,
}

impl Passes {
    fn setting(&self, b: &mut Builder, name: &str, of: &dyn Fn(Pass) -> u64) -> Signal {
        let entries = self.all[1..].iter().map(|&pass| of(pass)).collect();
        let next = b.table(&format!("next_{name}"), self.index, entries);
        let control = Control::when(self.next).reset(self.restart, of(Pass::Load));
        b.reg_with(name, next, control).retimed(0)
    }
}

impl Schedule {
    pub(super) fn new(b: &mut Builder, plan: &NttPlan, ports: &Ports) -> Self {
        b.part("control");
        b.comment(
            "The passes: load, forward stages, pointwise product, inverse stages, unload.\n\
             Each table gives a setting of the pass after the current one.",
        );
        let (all, row_bits, restart) = (plan.passes(), plan.row_bits(), ports.restart);
        let next = b.declare("next_pass", 1);
        let each_pass = Control::when(next).clear(restart);
        let passes = Passes {
            index: counter(b, "pass", bits_for(all.len() as u64 - 2), each_pass),
            all,
            next,
            restart,
        };
        let (step, never) = (b.declare("step", 1), b.zeros(1));
        let count = Self::row_counter(b, &passes, "count", row_bits, step);
        let mut setting = |name: &str, of: &dyn Fn(Pass) -> u64| passes.setting(b, name, of);
        let rotation = |pass: Pass| pass.stage().unwrap_or(0) % row_bits;
        let partner =
            |pass: Pass| u64::from(pass.stage().is_some()) << (row_bits - 1 - rotation(pass));
        let unloading = setting("unloading", &|pass| (pass == Pass::Unload).into());
        let schedule = Self {
            loading: setting("loading", &|pass| (pass == Pass::Load).into()),
            forward: setting("forward", &|pass| matches!(pass, Pass::Forward(_)).into()),
            pointwise: setting("pointwise", &|pass| (pass == Pass::Pointwise).into()),
            inverse: setting("inverse", &|pass| matches!(pass, Pass::Inverse(_)).into()),
            unloading,
            backwards: if plan.is_ring() { never } else { unloading },
            in_pairs: setting("in_pairs", &|pass| pass.stage().is_some().into()),
            rotation: setting("rotation", &rotation),
            partner: setting("partner", &partner),
            step,
            count,
            passes,
        };
        schedule.take_steps(b, ports);
        schedule
    }

    /// A register that holds `of` the current pass.
    pub(super) fn setting(&self, b: &mut Builder, name: &str, of: impl Fn(Pass) -> u64) -> Signal {
        self.passes.setting(b, name, &of)
    }

    fn row_counter(
        b: &mut Builder,
        passes: &Passes,
        name: &str,
        bits: u64,
        step: Signal,
    ) -> Signal {
        let idle = b.wire("between_passes", Expr::or(&[passes.restart, passes.next]));
        counter(b, name, bits, Control::when(step).clear(idle))
    }

    /// Whether this is a pass's last step. An inverse stage has one operand, so half the rows.
    fn ends(&self, b: &mut Builder, count: Signal, step: Signal) -> Signal {
        let half_done = b.wire("half_done", Expr::all_ones(count.slice(0, count.width - 1)));
        let last_half = b.wire("last_half", Expr::or(&[count.top_bit(), self.inverse]));
        b.wire("rows_done", Expr::and(&[step, half_done, last_half]))
    }

    fn take_steps(&self, b: &mut Builder, ports: &Ports) {
        b.comment("The load waits for each word, and the unload for room in the queue.");
        let (restart, never) = (ports.restart, b.zeros(1));
        let [all_here, active] = ["all_here", "active"].map(|name| b.declare(name, 1));
        latch(b, all_here, [ports.last_arrived, never], (restart, 0));
        let free = b.wire("unblocked", Expr::or(&[!self.unloading, ports.room]));
        let may_step = Expr::mux(all_here, free, ports.arrived);
        let may_step = b.reg_with("may_step", may_step, Control::ALWAYS.clear(restart));
        b.assign(self.step, Expr::and(&[active, may_step]));
        let done = self.ends(b, self.count, self.step);
        latch(b, active, [self.passes.next, done], (restart, 1));
    }

    /// Numbers the rows that `step` marks for writing, and starts the next pass as the last is
    /// written, at stage `written`. Only a restart ends the last pass.
    pub(super) fn count_writes(&self, b: &mut Builder, step: Signal, written: u64) -> Signal {
        let (passes, bits) = (&self.passes, self.count.width);
        let count = Self::row_counter(b, passes, "write_count", bits, step).retimed(step.time);
        let done = self.ends(b, count, step);
        let done = flag_at(b, "ending", done, written - 1, passes.restart);
        let next = Expr::and(&[done, !self.unloading]);
        b.update(passes.next, next, Control::ALWAYS.clear(passes.restart));
        count
    }
}
