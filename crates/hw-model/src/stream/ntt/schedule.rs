//! The passes of a product, and the twiddles that each takes.

use super::field;
use super::plan::Plan;
use crate::netlist::{Builder, Control, Expr, Signal, bits_for};
use crate::stream::control::{counter, latch};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Load,
    /// A stage of both operands' transforms.
    Forward(u64),
    Pointwise,
    Inverse(u64),
    Unload,
}

impl Pass {
    fn stage(self) -> Option<u64> {
        match self {
            Self::Forward(stage) | Self::Inverse(stage) => Some(stage),
            _ => None,
        }
    }
}

impl Plan {
    fn passes(&self) -> Vec<Pass> {
        let mut passes = vec![Pass::Load];
        passes.extend((0..self.stages()).map(Pass::Forward));
        passes.push(Pass::Pointwise);
        passes.extend((0..self.stages()).rev().map(Pass::Inverse));
        passes.push(Pass::Unload);
        passes
    }

    /// The cycles of all passes but the last, when each takes `drain` more to empty the pipeline.
    pub(super) fn cycles_before_unloading(&self, drain: u64) -> u64 {
        let length = |pass| match pass {
            Pass::Unload => 0,
            Pass::Inverse(_) => self.rows() / 2 + drain,
            _ => self.rows() + drain,
        };
        self.passes().into_iter().map(length).sum()
    }

    /// The stages with fewer twiddles than there are lanes.
    fn narrow_stages(&self) -> u64 {
        self.lanes.ilog2().into()
    }

    pub(super) fn twiddle_count(&self) -> u64 {
        self.rows() / 2 + self.narrow_stages() + 1
    }

    /// One lane's ROM. With T(m) the root to the power of m's reversed bits, butterfly k takes
    /// T(k mod 2^s) in stage s. The lane's share of T comes first, then one word for each narrow
    /// stage, then 1/N.
    pub(super) fn twiddles(&self, lane: u64) -> Vec<u64> {
        let root = field::root_of_unity(self.points);
        let t = |m: u64| field::pow(root, m.reverse_bits() >> (65 - self.stages()));
        let mut words = vec![t(lane)];
        while (words.len() as u64) < self.rows() / 2 {
            let step = t(words.len() as u64 * self.lanes);
            let more: Vec<_> = words.iter().map(|&word| field::mul(word, step)).collect();
            words.extend(more);
        }
        words.extend((0..self.narrow_stages()).map(|stage| t(lane % (1 << stage))));
        words.push(field::inverse(self.points));
        words
    }

    /// A pass reads its twiddles at `(count & mask) | offset`.
    fn twiddle_mask_and_offset(&self, pass: Pass) -> (u64, u64) {
        match pass.stage() {
            Some(stage) if stage >= self.narrow_stages() => ((1 << stage) / self.lanes - 1, 0),
            Some(stage) => (0, self.rows() / 2 + stage),
            None => (0, self.twiddle_count() - 1),
        }
    }
}

/// The settings of the current pass, which hold until its last result is written.
pub(super) struct Schedule {
    /// High while the pass reads rows, which `count` numbers.
    pub(super) active: Signal,
    pub(super) count: Signal,
    pub(super) loading: Signal,
    pub(super) forward: Signal,
    pub(super) pointwise: Signal,
    pub(super) inverse: Signal,
    pub(super) unloading: Signal,
    /// Forward or inverse.
    pub(super) in_pairs: Signal,
    pub(super) rotation: Signal,
    /// The one bit in which the places of a pair of rows differ.
    pub(super) partner: Signal,
    twiddle_mask: Signal,
    twiddle_offset: Signal,
    next_pass: Signal,
}

impl Schedule {
    pub(super) fn new(b: &mut Builder, plan: &Plan, restart: Signal) -> Self {
        b.comment(
            "The passes: load, forward stages, pointwise product, inverse stages, unload.\n\
             Each table gives a setting of the pass after the current one.",
        );
        let (passes, row_bits) = (plan.passes(), plan.row_bits());
        let next_pass = b.declare("next_pass", 1);
        let each_pass = |first| Control::when(next_pass).reset(restart, first);
        let index = counter(b, "pass", bits_for(passes.len() as u64 - 2), each_pass(0));
        let mut setting = |name: &str, of: &dyn Fn(Pass) -> u64| {
            let entries = passes[1..].iter().map(|&pass| of(pass)).collect();
            let next = b.table(&format!("next_{name}"), index, entries);
            b.reg_with(name, next, each_pass(of(Pass::Load))).retimed(0)
        };
        let rotation = |pass: Pass| pass.stage().unwrap_or(0) % row_bits;
        let partner =
            |pass: Pass| u64::from(pass.stage().is_some()) << (row_bits - 1 - rotation(pass));
        let schedule = Self {
            loading: setting("loading", &|pass| (pass == Pass::Load).into()),
            forward: setting("forward", &|pass| matches!(pass, Pass::Forward(_)).into()),
            pointwise: setting("pointwise", &|pass| (pass == Pass::Pointwise).into()),
            inverse: setting("inverse", &|pass| matches!(pass, Pass::Inverse(_)).into()),
            unloading: setting("unloading", &|pass| (pass == Pass::Unload).into()),
            in_pairs: setting("in_pairs", &|pass| pass.stage().is_some().into()),
            rotation: setting("rotation", &rotation),
            partner: setting("partner", &partner),
            twiddle_mask: setting("twiddle_mask", &|pass| plan.twiddle_mask_and_offset(pass).0),
            twiddle_offset: setting("twiddle_offset", &|pass| {
                plan.twiddle_mask_and_offset(pass).1
            }),
            active: b.declare("active", 1),
            count: b.declare("count", row_bits),
            next_pass,
        };
        schedule.count_rows(b, restart);
        schedule
    }

    /// An inverse stage has one operand, so half the rows of the other passes.
    fn count_rows(&self, b: &mut Builder, restart: Signal) {
        let (count, one) = (self.count, b.constant(1));
        let half_done = b.wire("half_done", Expr::all_ones(count.slice(0, count.width - 1)));
        let last_half = b.wire("last_half", Expr::or(&[count.top_bit(), self.inverse]));
        let done = b.wire("rows_done", Expr::and(&[half_done, last_half]));
        latch(b, self.active, [self.next_pass, done], (restart, 1));
        let idle = b.wire("idle", Expr::or(&[restart, !self.active]));
        b.update(count, Expr::add(count, one), Control::ALWAYS.reset(idle, 0));
    }

    /// Starts the next pass as the last row is written. Only a restart ends the last pass.
    pub(super) fn end_pass_after(&self, b: &mut Builder, more_to_write: Signal, writing: Signal) {
        b.assign(
            self.next_pass,
            Expr::and(&[writing, !more_to_write, !self.unloading]),
        );
    }

    pub(super) fn twiddle_address(&self, b: &mut Builder, time: u64) -> Signal {
        let count = self.count.slice(0, self.twiddle_mask.width);
        let masked = b.reg("masked_count", Expr::and(&[count, self.twiddle_mask]));
        let address = b.reg("twiddle_address", Expr::or(&[masked, self.twiddle_offset]));
        b.at(address, time)
    }
}
