//! The columns of `vertical-comba`.
//!
//! Column t is S_t minus the tare, the sum of (a_j - a_i)(b_j - b_i) over j < i with i + j = t.
//! With Q_t = a_0 b_0 + ... + a_t b_t and n words, S_t is Q_t for t < n, then Q_(n-1) - Q_(t-n).
//! The first lane works out Q while the operands load, so that takes no multiplier and no time.

use super::lanes::{Feed, Lanes};
use super::plan::Plan;
use super::sequencer::Sequencer;
use crate::arith::{sub, sub_as};
use crate::netlist::{Builder, Contents, Control, Expr, Signal, bits_for};
use crate::stream::control::{counter, equals, flag_at};
use crate::stream::ports::Ports;

pub(super) fn columns(
    b: &mut Builder,
    plan: &Plan,
    ports: &Ports,
    sequencer: &Sequencer,
) -> (Signal, Signal) {
    b.comment("The operands. Words i go to all lanes; words j enter the window.");
    let addresses = [sequencer.j, sequencer.i];
    let a_words = plan.operand(b, "a_ram", ports.a, sequencer, &addresses);
    let b_words = plan.operand(b, "b_ram", ports.b, sequencer, &addresses);
    b.part("sums and differences");
    b.comment("During the load words i are zero, so the first lane adds up a_j * b_j.");
    let zeroed = Control::ALWAYS.clear(b.at(sequencer.loading, 1));
    let (a_i, b_i) = (
        b.reg_with("a_i", a_words[1], zeroed),
        b.reg_with("b_i", b_words[1], zeroed),
    );
    let zero = b.zeros(1);
    let minus_a_i = sub(b, "minus_a_i", zero, a_i);
    let feed = Feed::Differences {
        broadcast: [minus_a_i, b.at(b_i, minus_a_i.time)],
        entering: [a_words[0], b_words[0]].map(|word| b.at(word, minus_a_i.time)),
    };
    let lanes = Lanes::new(b, plan, sequencer, &[feed]);
    let sums = running_sums(b, plan, sequencer, &lanes);
    b.part("recombination");
    (
        sub_as(b, "column", sums, lanes.columns[0], sums.shape()),
        lanes.valid,
    )
}

/// S_t, in step with the tares.
fn running_sums(b: &mut Builder, plan: &Plan, sequencer: &Sequencer, lanes: &Lanes) -> Signal {
    b.part("running sums");
    b.comment("The running sums of the vertical products: stored once, and read twice.");
    let (words, restart, data) = (plan.stream.words, sequencer.restart, lanes.first_total);
    let address_bits = bits_for(words - 1);
    let when = flag_at(b, "storing", sequencer.loading, data.time, restart);
    let address = counter(
        b,
        "stored",
        address_bits,
        Control::when(when).reset(restart, 0),
    );
    let whole = b
        .reg_with("whole_sum", data, Control::when(when))
        .retimed(0);

    let rewind = b.declare("rewind", 1);
    let index = counter(
        b,
        "sum_index",
        address_bits,
        Control::when(lanes.valid).clear(rewind),
    );
    let at_end = equals(b, "sums_at_end", index, words - 1);
    let turn = b.wire("turn", Expr::and(&[at_end, lanes.valid]));
    b.assign(rewind, Expr::or(&[turn, sequencer.loading]));
    let upper = b.declare("upper_half", 1);
    b.update(
        upper,
        Expr::or(&[upper, turn]),
        Control::ALWAYS.reset(restart, 0),
    );

    let contents = Contents::Written {
        when,
        address,
        data,
        through: false,
    };
    let prefix = b.memory(
        "sum_ram",
        words,
        contents,
        &[index.retimed(lanes.valid.time)],
    )[0];
    let upper = b.at(upper.retimed(lanes.valid.time), prefix.time);
    let rest = b.wire("rest", Expr::sub(whole, prefix).shaped(data.shape()));
    b.reg("vertical_sum", Expr::mux(upper, rest, prefix))
}
