//! Modular products, as trials.

use mulbench_core::{Error, ModMultiplier, Pair, Trial};

use crate::{Fast, PreparedModulus, Residue};

pub(super) struct ModularProducts(pub(super) Fast);

impl ModMultiplier for ModularProducts {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let modulus = self.0.prepare_modulus(modulus)?;
        let enter = |pair: &Pair| Ok([modulus.residue(&pair.a), modulus.residue(&pair.b)]);
        Ok(Box::new(ModularTrial {
            pairs: pairs.iter().map(enter).collect::<Result<_, Error>>()?,
            out: modulus.residue(&[]),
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
        Ok(self.modulus.value(&self.out)?)
    }
}
