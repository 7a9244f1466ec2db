//! What is done outside the timed call, for the products that prepare something.

use mulbench_core::{
    Error, Info, ModMultiplier, Multiplier, Pair, RingMultiplier, RingPlan, Trial, WordModulus,
};

use crate::{Fast, NegacyclicPlan, Prepared, PreparedModulus, Residue};

const RIGHT_LENGTHS: &str = "the harness gives buffers of the right lengths";

/// Integer products whose second operand is prepared.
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

pub(super) struct ModularProducts(pub(super) Fast);

impl ModMultiplier for ModularProducts {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let modulus = self.0.prepare_modulus(modulus)?;
        let enter = |pair: &Pair| Ok([modulus.residue(&pair.a)?, modulus.residue(&pair.b)?]);
        Ok(Box::new(ModularTrial {
            pairs: pairs.iter().map(enter).collect::<Result<_, Error>>()?,
            out: modulus.residue(&[])?,
            modulus,
        }))
    }
}

struct ModularTrial {
    modulus: PreparedModulus,
    pairs: Vec<[Residue; 2]>,
    out: Residue,
}

impl Trial for ModularTrial {
    #[inline(always)]
    fn compute(&mut self, pair: usize) {
        let [a, b] = &self.pairs[pair];
        let product = self.modulus.mul_into(&mut self.out, a, b);
        product.expect("one modulus made all three residues");
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        self.modulus.value(&self.out)
    }
}

pub(super) struct RingProducts(pub(super) Fast);

impl RingMultiplier for RingProducts {
    fn plan(&self, degree: usize, modulus: WordModulus) -> Result<Box<dyn RingPlan>, Error> {
        let plan = self.0.negacyclic_plan(degree, &[modulus.get()])?;
        Ok(Box::new(OneModulus(plan)))
    }
}

struct OneModulus(NegacyclicPlan);

impl RingPlan for OneModulus {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.0.mul_reduced_into(out, a, b).expect(RIGHT_LENGTHS);
    }
}
