//! The factor that each butterfly takes in each cycle.
//!
//! With T(m) a root of unity to the power of m's reversed bits, butterfly k takes T(k mod 2^s) in
//! stage s, or in a ring T(2^s + k mod 2^s). Each lane has its share of T in a ROM. A narrow stage,
//! which has fewer twiddles than there are lanes, gives each lane one constant; so does the last
//! pass, which divides by N.
//!
//! In a ring the inverse of a stage's m-th twiddle is minus its m-th from the end. So the inverse
//! stages read the same ROMs backwards, each lane from the opposite lane.

use std::sync::Arc;

use super::plan::NttPlan;
use super::schedule::{Pass, Schedule};
use crate::netlist::{Builder, Contents, Expr, Signal};
use crate::stream::memory::{MemoryTree, Read};

impl NttPlan {
    fn narrow_stages(&self) -> u64 {
        self.lanes.ilog2().into()
    }

    /// The length of T.
    pub(super) fn twiddle_count(&self) -> u64 {
        self.points >> u32::from(!self.is_ring())
    }

    /// T, times the radix of the multiplier.
    fn twiddle(&self) -> impl Fn(u64) -> u64 + Clone + use<> {
        let (prime, radix, count) = (self.field.prime, self.field.radix(), self.twiddle_count());
        let root = prime.root_of_unity(2 * count);
        move |m| {
            let exponent = m.reverse_bits() >> (u64::BITS - count.ilog2());
            prime.mul(prime.pow(root, exponent), radix)
        }
    }

    /// Where the twiddles of a stage start in T.
    fn first_twiddle(&self, stage: u64) -> u64 {
        u64::from(self.is_ring()) << stage
    }

    /// The twiddles of every lane at stage `time`.
    pub(super) fn twiddles(&self, b: &mut Builder, schedule: &Schedule, time: u64) -> Vec<Signal> {
        b.part("twiddles");
        let memory = MemoryTree::new(b, self.twiddle_count() / self.lanes, false);
        let read = self.twiddle_read(b, schedule, time - 1 - memory.latency());
        let narrow = self.narrow_stages();
        let choice = schedule.setting(b, "twiddle_constant", |pass| match pass.stage() {
            Some(stage) => (stage + 2) * u64::from(stage < narrow),
            None => 1,
        });
        let (t, prime, lanes) = (self.twiddle(), self.field.prime, self.lanes);
        // The pointwise product divides by the radix once more.
        let scale = prime.mul(prime.inverse(self.points), prime.pow(self.field.radix(), 2));
        let mut own = Vec::new();
        for lane in 0..lanes {
            let of_stage = |stage| t(self.first_twiddle(stage) + lane % (1 << stage));
            let constants = [0, scale].into_iter().chain((0..narrow).map(of_stage));
            let choice = b.copy("choice", choice);
            let constant = b.table("constant", choice, constants.collect());
            let t = t.clone();
            let contents = Contents::Fixed {
                width: self.field.width(),
                words: Arc::new(move |address| t(address * lanes + lane)),
            };
            let word = memory.build(b, &format!("twiddles_{lane}"), &contents, &[read])[0];
            own.push(b.reg("twiddle", Expr::or(&[word, constant])));
        }
        own
    }

    /// A stage that is not narrow reads at `(count & mask) | offset`.
    fn twiddle_read(&self, b: &mut Builder, schedule: &Schedule, time: u64) -> Read {
        let wide = |pass: Pass| pass.stage().filter(|&stage| stage >= self.narrow_stages());
        let mask = schedule.setting(b, "twiddle_mask", |pass| {
            wide(pass).map_or(0, |stage| (1 << stage) / self.lanes - 1)
        });
        let wanted = schedule.setting(b, "from_rom", |pass| wide(pass).is_some().into());
        let mut count = schedule.count.slice(0, mask.width);
        if self.is_ring() {
            let backwards = schedule.inverse.with_sign(true);
            count = b.wire("either_way", Expr::xor(&[count, backwards]));
        }
        let mut address = b.reg("masked_count", Expr::and(&[count, mask]));
        if self.is_ring() {
            let offset = schedule.setting(b, "twiddle_offset", |pass| {
                wide(pass).map_or(0, |stage| self.first_twiddle(stage) / self.lanes)
            });
            address = b.reg("twiddle_address", Expr::or(&[address, offset]));
        }
        Read {
            address: b.at(address, time),
            wanted,
        }
    }
}
