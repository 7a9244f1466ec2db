//! Modular products and powers, as trials.

use mulbench_core::{Batch, Error, ModMultiplier, ModPower, Pair, Trial};

use crate::{Fast, LaneMethod, ModularError, Moduli, PreparedBatch, PreparedModulus};

type Made<'a> = Result<Box<dyn Trial + 'a>, Error>;

/// Products, by one method of the lanes or by the library's own choice.
pub(super) struct ModularProducts(pub(super) Fast, pub(super) Option<LaneMethod>);

impl ModMultiplier for ModularProducts {
    fn trial<'a>(&'a self, modulus: &'a [u64], pairs: &'a [Pair]) -> Made<'a> {
        if self.1.is_some() {
            return self.products(&Batch::sharing(modulus.to_vec(), 1)?, pairs);
        }
        let modulus = self.0.prepare_modulus(modulus)?;
        let enter = |pair: &Pair| [modulus.residue(&pair.a), modulus.residue(&pair.b)];
        Ok(Box::new(Timed {
            inputs: pairs.iter().map(enter).collect(),
            out: modulus.residue(&[]),
            constant_time: modulus.is_constant_time(),
            prepared: modulus,
            compute: |modulus: &PreparedModulus, out: &mut _, [a, b]: &[_; 2]| {
                modulus.mul_into(out, a, b)
            },
            result: PreparedModulus::value,
        }))
    }

    fn batch_trial<'a>(&'a self, batch: &'a Batch, pairs: &'a [Pair]) -> Made<'a> {
        self.products(batch, pairs)
    }
}

impl ModularProducts {
    fn products(&self, batch: &Batch, pairs: &[Pair]) -> Made<'static> {
        let prepared = prepare(&self.0, self.1, batch)?;
        let enter = |pair| {
            let [a, b] = operands(batch, pair);
            Ok([prepared.residues(&a)?, prepared.residues(&b)?])
        };
        Ok(Box::new(Timed {
            inputs: pairs.iter().map(enter).collect::<Result<_, Error>>()?,
            out: prepared.residues(&vec![[0]; batch.count()])?,
            constant_time: prepared.is_constant_time(),
            prepared,
            compute: |batch: &PreparedBatch, out: &mut _, [a, b]: &[_; 2]| {
                batch.mul_into(out, a, b)
            },
            result: |batch, out| Ok(batch.values(out)?.concat()),
        }))
    }
}

/// Powers whose time does not depend on the exponent's value.
pub(super) struct SecretPowers(pub(super) Fast);

impl ModPower for SecretPowers {
    fn trial<'a>(&'a self, modulus: &'a [u64], bits: usize, pairs: &'a [Pair]) -> Made<'a> {
        let modulus = self.0.prepare_modulus(modulus)?;
        let constant_time = modulus.is_constant_time();
        powers(modulus, constant_time, pairs, move |modulus, pair| {
            modulus.pow(&pair.a, &pair.b, bits)
        })
    }

    fn batch_trial<'a>(&'a self, batch: &'a Batch, bits: usize, pairs: &'a [Pair]) -> Made<'a> {
        let prepared = prepare(&self.0, None, batch)?;
        Ok(Box::new(Timed {
            inputs: pairs.iter().map(|pair| operands(batch, pair)).collect(),
            out: Vec::new(),
            constant_time: prepared.is_constant_time(),
            prepared,
            compute: move |batch: &PreparedBatch, out: &mut _, [bases, exponents]: &[Vec<_>; 2]| {
                batch
                    .pow(bases, exponents, bits)
                    .map(|powers| *out = powers)
            },
            result: |_, out| Ok(out.concat()),
        }))
    }
}

/// Powers to a public exponent.
pub(super) struct VartimePowers(pub(super) Fast);

impl ModPower for VartimePowers {
    fn trial<'a>(&'a self, modulus: &'a [u64], _: usize, pairs: &'a [Pair]) -> Made<'a> {
        let modulus = self.0.prepare_modulus(modulus)?;
        powers(modulus, false, pairs, |modulus, pair| {
            Ok(modulus.pow_vartime(&pair.a, &pair.b))
        })
    }
}

fn powers<'a>(
    modulus: PreparedModulus,
    constant_time: bool,
    pairs: &'a [Pair],
    pow: impl Fn(&PreparedModulus, &Pair) -> Result<Vec<u64>, ModularError> + 'a,
) -> Made<'a> {
    Ok(Box::new(Timed {
        inputs: pairs.iter().collect(),
        out: Vec::new(),
        constant_time,
        prepared: modulus,
        compute: move |modulus: &_, out: &mut _, pair: &&Pair| {
            pow(modulus, pair).map(|power| *out = power)
        },
        result: |_, out| Ok(out.clone()),
    }))
}

fn prepare(
    fast: &Fast,
    method: Option<LaneMethod>,
    batch: &Batch,
) -> Result<PreparedBatch, ModularError> {
    let each: Vec<_> = batch.moduli().collect();
    let moduli = match batch.shared_modulus() {
        Some(modulus) => Moduli::Shared(modulus, batch.count()),
        None => Moduli::Each(&each),
    };
    match method {
        Some(method) => fast.prepare_batch_by(method, moduli),
        None => fast.prepare_batch(moduli),
    }
}

/// The first operands of a batch's operations, and their second ones.
fn operands<'a>(batch: &Batch, pair: &'a Pair) -> [Vec<&'a [u64]>; 2] {
    [&pair.a, &pair.b].map(|all| all.chunks(all.len() / batch.count()).collect())
}

/// A trial that calls `compute` on a prepared modulus or batch.
struct Timed<P, I, O, F> {
    prepared: P,
    inputs: Vec<I>,
    out: O,
    compute: F,
    result: fn(&P, &O) -> Result<Vec<u64>, ModularError>,
    constant_time: bool,
}

impl<P, I, O, F: Fn(&P, &mut O, &I) -> Result<(), ModularError>> Trial for Timed<P, I, O, F> {
    #[inline(always)]
    fn compute(&mut self, pair: usize) {
        let done = (self.compute)(&self.prepared, &mut self.out, &self.inputs[pair]);
        done.expect("the harness gives operands that fit the problem");
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok((self.result)(&self.prepared, &self.out)?)
    }

    fn constant_time(&self) -> Option<bool> {
        Some(self.constant_time)
    }
}
