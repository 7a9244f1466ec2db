//! The schedule of the lanes: the load, then for each group of P columns a gap and its steps.
//!
//! A group runs i down from `high` and j up from `low`, where `high + low` is its top column.
//! From group to group `high` grows by P until it has passed the operand's end; then `low` does.

use super::plan::Plan;
use crate::netlist::{Builder, Contents, Control, Expr, Signal, bits_for};
use crate::stream::control::equals;

pub(super) struct Sequencer {
    pub(super) restart: Signal,
    pub(super) loading: Signal,
    /// The cycle before a group's first step, in which the lanes are emptied.
    pub(super) gap: Signal,
    /// A group's last step.
    pub(super) last: Signal,
    pub(super) i: Signal,
    /// Also the address of the word being loaded.
    pub(super) j: Signal,
    /// Whether word i exists.
    pub(super) i_exists: Signal,
    /// Whether the first lane has a pair to add. Vertical columns stop half way, where j passes i.
    pub(super) j_counts: Signal,
}

impl Plan {
    /// The groups in which `high` grows.
    fn rising_groups(&self) -> u64 {
        self.stream.words.div_ceil(self.lanes)
    }

    /// The steps of all groups whose `high - low + 1` is P, 2P, ... `most` P.
    fn steps_up_to(&self, most: u64) -> u64 {
        let triangle = most * (most + 1) / 2;
        if !self.is_vertical() {
            return triangle * self.lanes;
        }
        // A span of qP takes (q + 1)P / 2 steps, rounded down.
        let odd = self.lanes % 2 * (most / 2);
        ((triangle + most) * self.lanes - odd) / 2
    }

    /// The cycle, from the first word in, of the step that ends the product's last column, plus
    /// the cycles for which that column waits behind the others of its group.
    pub(super) fn last_column_cycle(&self) -> u64 {
        let (words, rising) = (self.stream.words, self.rising_groups());
        let groups = (2 * words).div_ceil(self.lanes);
        let falling = self.steps_up_to(rising + 1) - self.steps_up_to(2 * rising + 1 - groups);
        let last_step = words + groups + self.steps_up_to(rising) + falling - 1;
        last_step + (2 * words - 1) % self.lanes
    }

    /// Stores an operand as it arrives, and reads it at each of `addresses`.
    pub(super) fn operand(
        &self,
        b: &mut Builder,
        name: &str,
        data: Signal,
        sequencer: &Sequencer,
        addresses: &[Signal],
    ) -> Vec<Signal> {
        b.part("operand memory");
        let contents = Contents::Written {
            when: sequencer.loading,
            address: sequencer.j,
            data,
            through: self.is_vertical(),
        };
        b.memory(name, self.stream.words, contents, addresses)
    }
}

impl Sequencer {
    pub(super) fn new(b: &mut Builder, plan: &Plan, restart: Signal) -> Self {
        b.comment("The schedule: load both operands, then work through the groups of columns.");
        let words = plan.stream.words;
        let highest = (plan.rising_groups() + 1) * plan.lanes - 1;
        let [i, j, high, low] =
            ["i", "j", "high", "low"].map(|name| b.declare(name, bits_for(highest)));
        let [loading, gap, last] = ["loading", "gap", "last_step"].map(|name| b.declare(name, 1));
        let from = |value| Control::ALWAYS.reset(restart, value);

        let loaded = equals(b, "j_at_end", j, words - 1);
        let loaded = b.wire("loaded", Expr::and(&[loading, loaded]));
        b.update(loading, Expr::and(&[loading, !loaded]), from(1));
        b.update(gap, Expr::or(&[loaded, last]), from(0));

        let (one, lanes) = (b.constant(1), b.constant(plan.lanes));
        let i_next = b.wire("i_next", Expr::sub(i, one).wrapped(i.width));
        let j_next = b.wire("j_next", Expr::add(j, one).wrapped(j.width));
        let idle = b.wire("idle", Expr::or(&[restart, loading]));
        b.update(
            i,
            Expr::mux(gap, high, i_next),
            Control::ALWAYS.reset(idle, 0),
        );
        b.update(j, Expr::mux(gap, low, j_next), from(0));

        let falling = equals(b, "falling", high, highest);
        for (bound, moves, first) in [(high, !falling, plan.lanes - 1), (low, falling, 0)] {
            let moves = b.wire("bound_moves", Expr::and(&[last, moves]));
            b.update(
                bound,
                Expr::add(bound, lanes),
                Control::when(moves).reset(restart, first),
            );
        }

        let end = b.constant(words);
        let i_exists = b.wire("i_exists", Expr::less(i, end));
        let (at_end, j_counts) = if plan.is_vertical() {
            half_way(b, plan, [i, j], loading)
        } else {
            (
                b.wire("i_at_end", Expr::equal(i, low)),
                b.wire("j_exists", Expr::less(j, end)),
            )
        };
        b.assign(last, Expr::and(&[at_end, !loading, !gap]));
        Self {
            restart,
            loading,
            gap,
            last,
            i,
            j,
            i_exists,
            j_counts,
        }
    }
}

/// Whether this is the last step that any lane needs, and whether the first lane needs it.
fn half_way(
    b: &mut Builder,
    plan: &Plan,
    [i, j]: [Signal; 2],
    loading: Signal,
) -> (Signal, Signal) {
    let ahead = b.wire("i_minus_j", Expr::sub(i, j));
    // It falls by two a step, to 1 - P or, only if P is odd, to 2 - P.
    let end = 1u64.wrapping_sub(plan.lanes) & ((1 << ahead.width) - 1);
    let at_end = equals(b, "crossed", ahead.above(1).with_sign(false), end >> 1);
    let j_counts = b.wire("j_below_i", Expr::or(&[loading, !ahead.top_bit()]));
    (at_end, j_counts)
}
