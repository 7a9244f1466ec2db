//! The counters and flags that schedules are made of.

use crate::netlist::{Builder, Control, Expr, Signal, bits_for};

/// A register that counts up under `control`.
pub(super) fn counter(b: &mut Builder, name: &str, width: u64, control: Control) -> Signal {
    let (count, one) = (b.declare(name, width), b.constant(1));
    b.update(count, Expr::add(count, one), control);
    count
}

/// A bit that is high once `count` steps have followed `restart`. One more step does no harm.
pub(super) fn after(
    b: &mut Builder,
    name: &str,
    count: u64,
    step: Signal,
    restart: Signal,
) -> Signal {
    // It counts down to -1, so the answer is a register and not a comparison.
    let (left, one) = (b.declare(name, bits_for(count) + 1), b.constant(1));
    let control = Control::when(step).reset(restart, count.wrapping_sub(1));
    b.update(left, Expr::sub(left, one), control);
    left.top_bit()
}

pub(super) fn equals(b: &mut Builder, name: &str, x: Signal, value: u64) -> Signal {
    let value = b.constant(value);
    b.wire(name, Expr::equal(x, value))
}

/// A control bit at stage `time`. A restart wipes what is on its way.
pub(super) fn flag_at(
    b: &mut Builder,
    name: &str,
    flag: Signal,
    time: u64,
    restart: Signal,
) -> Signal {
    if time <= flag.time {
        return flag;
    }
    let line = b.shift_register(name, flag, time - flag.time, Control::ALWAYS.clear(restart));
    line[line.len() - 1]
}

/// A bit that rises after `set` and falls after `clear`, and is `initial` after a restart.
pub(super) fn latch(
    b: &mut Builder,
    flag: Signal,
    [set, clear]: [Signal; 2],
    restart: (Signal, u64),
) {
    let stays = b.wire("stays", Expr::and(&[flag, !clear]));
    let control = Control::ALWAYS.reset(restart.0, restart.1);
    b.update(flag, Expr::or(&[set, stays]), control);
}
