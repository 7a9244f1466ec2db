//! The columns of `vertical-comba`.
//!
//! Column t is S_t minus the tare, the sum of (a_j - a_i)(b_j - b_i) over j < i with i + j = t.
//! With Q_t = a_0 b_0 + ... + a_t b_t and n words, S_t is Q_t for t < n, then Q_(n-1) - Q_(t-n).
//! The first lane works out Q while the operands load, so that takes no multiplier and no time.

use super::lanes::{Feed, Lanes};
use super::plan::CombaPlan;
use super::sequencer::Sequencer;
use crate::arith::{sub, sub_as};
use crate::netlist::{Builder, Contents, Control, Expr, Signal, WritePort, bits_for};
use crate::stream::control::{counter, equals, flag_at};
use crate::stream::memory::{MemoryTree, Read};
use crate::stream::ports::Ports;

pub(super) fn columns(
    b: &mut Builder,
    plan: &CombaPlan,
    ports: &Ports,
    sequencer: &Sequencer,
) -> (Signal, Signal) {
    b.comment(
        "The operands. Words i go to all lanes; words j enter the window.\n\
         During the load words i are zero, so the first lane adds up a_j * b_j.",
    );
    let i = Read {
        address: sequencer.i,
        wanted: !sequencer.loading,
    };
    let reads = [Read::always(b, sequencer.j), i];
    let a_words = plan.operand(b, ports.a, sequencer, &reads);
    let b_words = plan.operand(b, ports.b, sequencer, &reads);
    b.part("sums and differences");
    let (a_i, b_i) = (a_words[1], b_words[1]);
    let zero = b.zeros(1);
    let minus_a_i = sub(b, "minus_a_i", zero, a_i);
    let feed = Feed {
        broadcast: vec![minus_a_i, b.at(b_i, minus_a_i.time)],
        entering: Vec::from([a_words[0], b_words[0]].map(|word| b.at(word, minus_a_i.time))),
    };
    let lanes = Lanes::new(b, plan, sequencer, &[feed]);
    let sums = running_sums(b, plan, sequencer, &lanes);
    b.part("recombination");
    let columns = sub_as(b, "column", sums, lanes.columns[0], sums.shape());
    (columns, lanes.valid)
}

/// S_t, in step with the tares.
fn running_sums(b: &mut Builder, plan: &CombaPlan, sequencer: &Sequencer, lanes: &Lanes) -> Signal {
    b.part("running sums");
    b.comment("The running sums of the vertical products: stored once, and read twice.");
    let (words, restart) = (plan.stream.words, sequencer.restart);
    let data = lanes.accumulator.value(b, lanes.first_totals);
    let (memory, address_bits) = (MemoryTree::new(b, words, true), bits_for(words - 1));
    // The first column ends three cycles or more after its sum, so no read overtakes its write.
    let in_step = lanes.columns[0].time.saturating_sub(memory.latency() + 2);
    let reading = in_step.max(data.time - 2);
    let valid = flag_at(b, "reading", lanes.valid, reading, restart);
    let when = flag_at(b, "storing", sequencer.storing, data.time, restart);
    let address = counter(
        b,
        "stored",
        address_bits,
        Control::when(when).clear(restart),
    );
    let whole = b.reg_with("whole_sum", data, Control::when(when));

    let rewind = b.declare("rewind", 1);
    let index = counter(
        b,
        "sum_index",
        address_bits,
        Control::when(valid).clear(rewind),
    );
    let at_end = equals(b, "sums_at_end", index, words - 1);
    let turn = b.wire("turn", Expr::and(&[at_end, valid]));
    b.assign(rewind, Expr::or(&[turn, restart]));
    let upper = b.declare("upper_half", 1);
    b.update(
        upper,
        Expr::or(&[upper, turn]),
        Control::ALWAYS.clear(restart),
    );

    let contents = Contents::Written(WritePort {
        when,
        address: Some(address),
        data,
    });
    let read = Read::always(b, index.retimed(valid.time));
    let prefix = memory.build(b, "sums", &contents, &[read])[0];
    let rest = sub_as(b, "rest", whole.retimed(prefix.time), prefix, data.shape());
    let [upper, prefix] = [upper.retimed(valid.time), prefix].map(|x| b.at(x, rest.time));
    b.reg("vertical_sum", Expr::mux(upper, rest, prefix))
}
