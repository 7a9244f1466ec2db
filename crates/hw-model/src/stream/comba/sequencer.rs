//! The schedule of the lanes: the load, then for each group of P columns a gap and its steps.
//!
//! A group runs i down from `high` and j up from `low`, where `high + low` is its top column.
//! From group to group `high` grows by P until it has passed the operand's end; then `low` does.
//! A gap lasts one cycle, or until the queue of results has room.

use super::plan::CombaPlan;
use crate::netlist::{Builder, Contents, Control, Expr, Signal, WritePort, bits_for};
use crate::stream::control::{equals, latch};
use crate::stream::memory::{MemoryTree, Read};
use crate::stream::ports::Ports;

pub(super) struct Sequencer {
    pub(super) restart: Signal,
    pub(super) loading: Signal,
    /// Whether a word is being stored.
    pub(super) storing: Signal,
    /// High before a group's first step, while the lanes are emptied.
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

impl CombaPlan {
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

    /// Stores an operand as it arrives, and reads it. A vertical design's first read is at j.
    pub(super) fn operand(
        &self,
        b: &mut Builder,
        data: Signal,
        sequencer: &Sequencer,
        reads: &[Read],
    ) -> Vec<Signal> {
        b.part("operand memory");
        let contents = Contents::Written(WritePort {
            when: sequencer.storing,
            address: (!self.is_vertical()).then_some(sequencer.j),
            data,
        });
        MemoryTree::new(b, self.stream.words, true).build(b, "operand", &contents, reads)
    }
}

impl Sequencer {
    pub(super) fn new(b: &mut Builder, plan: &CombaPlan, ports: &Ports) -> Self {
        b.part("control");
        b.comment("The schedule: load both operands, then work through the groups of columns.");
        let (restart, words) = (ports.restart, plan.stream.words);
        let highest = (plan.rising_groups() + 1) * plan.lanes - 1;
        let [i, j, high, low] =
            ["i", "j", "high", "low"].map(|name| b.declare(name, bits_for(highest)));
        let [loading, gap, stepping, last] =
            ["loading", "gap", "stepping", "last_step"].map(|name| b.declare(name, 1));
        let from = |value| Control::ALWAYS.reset(restart, value);

        b.update(loading, Expr::and(&[loading, !ports.last_arrived]), from(1));
        let ends = b.wire("gap_begins", Expr::or(&[ports.last_arrived, last]));
        latch(b, gap, [ends, ports.room], (restart, 0));
        let begins = b.wire("group_begins", Expr::and(&[gap, ports.room]));
        latch(b, stepping, [begins, last], (restart, 0));

        let (one, lanes) = (b.constant(1), b.constant(plan.lanes));
        let i_next = b.wire("i_next", Expr::sub(i, one).wrapped(i.width));
        let j_next = b.wire("j_next", Expr::add(j, one).wrapped(j.width));
        let idle = b.wire("idle", Expr::or(&[restart, loading]));
        b.update(i, Expr::mux(gap, high, i_next), Control::ALWAYS.clear(idle));
        let j_moves = b.wire("j_moves", Expr::or(&[ports.arrived, !loading]));
        let j_control = Control::when(j_moves).clear(restart);
        b.update(j, Expr::mux(gap, low, j_next), j_control);

        // A gap follows each change of `high`, so this has a cycle to catch up.
        let falling = equals(b, "at_highest", high, highest);
        let falling = b.reg("falling", falling).retimed(0);
        for (bound, moves, first) in [(high, !falling, plan.lanes - 1), (low, falling, 0)] {
            let moves = b.wire("bound_moves", Expr::and(&[last, moves]));
            b.update(
                bound,
                Expr::add(bound, lanes),
                Control::when(moves).reset(restart, first),
            );
        }
        let is_last = steps_left(b, plan, highest, [gap, last, falling, restart]).top_bit();
        b.assign(last, Expr::and(&[stepping, is_last]));

        let end = b.constant(words);
        let i_exists = b.wire("i_exists", Expr::less(i, end));
        let j_counts = if plan.is_vertical() {
            let crossed = b.wire("crossed", Expr::less(i, j));
            b.wire("j_counts", Expr::mux(loading, ports.arrived, !crossed))
        } else {
            b.wire("j_exists", Expr::less(j, end))
        };
        Self {
            restart,
            loading,
            storing: ports.arrived,
            gap,
            last,
            i,
            j,
            i_exists,
            j_counts,
        }
    }
}

/// A count that turns negative in a group's last step: i - `low` - 1. Vertical columns end when
/// i - j has fallen, by two a step, to 1 - P or 2 - P, so there it is i - j + P - 3.
fn steps_left(
    b: &mut Builder,
    plan: &CombaPlan,
    highest: u64,
    [gap, last, falling, restart]: [Signal; 4],
) -> Signal {
    let width = bits_for(highest + plan.lanes) + 1;
    let stride = 1 + u64::from(plan.is_vertical());
    let [at_start, left] = ["steps_at_start", "steps_left"].map(|name| b.declare(name, width));
    let [more, fewer] = [plan.lanes, (1 << width) - plan.lanes].map(|step| b.constant(step));
    let change = b.wire("change", Expr::mux(falling, fewer, more).wrapped(width));
    let first = (stride * plan.lanes).wrapping_sub(2 * stride);
    let control = Control::when(last).reset(restart, first);
    b.update(at_start, Expr::add(at_start, change), control);
    let stride = b.constant(stride);
    let next = b.wire("one_step_less", Expr::sub(left, stride).wrapped(width));
    b.update(left, Expr::mux(gap, at_start, next), Control::ALWAYS);
    left
}
