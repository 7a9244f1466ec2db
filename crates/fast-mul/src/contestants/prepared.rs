//! Integer products whose second operand is prepared outside the timed call.

use mulbench_core::{Error, Info, Multiplier, Pair, Trial};

use super::RIGHT_LENGTHS;
use crate::{Fast, Prepared};

pub(super) struct PreparedProducts(pub(super) Fast);

impl Multiplier for PreparedProducts {
    fn info(&self) -> Info {
        self.0.info()
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        self.0
            .prepare(b, a.len())
            .mul_into(out, a)
            .expect(RIGHT_LENGTHS);
    }

    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        Multiplier::square(&self.0, out, a, scratch);
    }

    fn mul_trial<'a>(&'a self, pairs: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error> {
        let prepare = |pair: &'a Pair| (&pair.a[..], self.0.prepare(&pair.b, pair.a.len()));
        Ok(Box::new(PreparedTrial {
            pairs: pairs.iter().map(prepare).collect(),
            out: vec![u64::MAX; pairs.first().map_or(0, |pair| pair.a.len() + pair.b.len())],
        }))
    }

    fn reduction_cutoff(&self) -> usize {
        self.0.reduction_cutoff()
    }
}

struct PreparedTrial<'a> {
    pairs: Vec<(&'a [u64], Prepared)>,
    out: Vec<u64>,
}

impl Trial for PreparedTrial<'_> {
    #[inline(always)]
    fn compute(&mut self, pair: usize) {
        let (a, b) = &self.pairs[pair];
        b.mul_into(&mut self.out, a).expect(RIGHT_LENGTHS);
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok(self.out.clone())
    }
}
