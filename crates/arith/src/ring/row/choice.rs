//! Chooses the primes and the fields of each modulus.

use std::collections::HashMap;
use std::sync::Arc;

use mulbench_base::{Ring, WordModulus};

use super::conversion::{Conversion, Intake, Loops};
use super::{RingRow, RowPrime, primes};
use crate::backend::field::{FieldSearch, Fields};
use crate::ring::options::PolynomialOptions;
use crate::transform::complete::compiled::Compiled;
use crate::transform::complete::field::RingField;
use crate::transform::complete::kernels::{Kernels, MIN_DEGREE};
use crate::transform::modulus::Modulus;

/// Looks for a field that has the transform of this prime and this degree.
#[derive(Clone, Copy)]
struct KernelSearch(Modulus, usize);

impl FieldSearch for KernelSearch {
    type Found = Arc<dyn Kernels>;

    fn try_field<F: RingField>(self, token: F::Token) -> Option<Self::Found> {
        Some(Arc::new(Compiled::<F>::new(token, self.0, self.1)?))
    }
}

/// The transform of a prime, if the back end has one.
type Transforms<'a> = dyn FnMut(Modulus) -> Option<Arc<dyn Kernels>> + 'a;

impl RingRow {
    /// A row for each modulus. Rows with a prime in common share its tables.
    pub(in crate::ring) fn all(
        fields: impl Fields,
        ring: &Ring,
        options: PolynomialOptions,
    ) -> Vec<Self> {
        let (degree, mut made) = (ring.degree(), HashMap::new());
        let transforms = &mut |p: Modulus| {
            let search = || fields.find_field(KernelSearch(p, degree.max(MIN_DEGREE)));
            made.entry(p.get()).or_insert_with(search).clone()
        };
        let loops = &fields.basis().primes[0].field;
        let row = |&q| Self::new(degree, q, options, transforms, loops);
        ring.moduli().iter().map(row).collect()
    }

    fn new(
        degree: usize,
        q: WordModulus,
        options: PolynomialOptions,
        transforms: &mut Transforms,
        loops: &'static dyn Loops,
    ) -> Self {
        let row = |primes: Vec<RowPrime>, conversion| Self {
            degree,
            q,
            len: primes[0].kernels.words(),
            primes,
            conversion,
            digits: options.digit_bits.is_some(),
        };
        if let Some(kernels) = Modulus::prime(q.get()).and_then(&mut *transforms) {
            return row(vec![RowPrime::new(kernels, 1)], None);
        }
        // Residues count from -q/2, unless the same primes hold them counted from zero.
        let (products, half) = (degree * options.terms, (q.get() / 2) as u64);
        let first = options.digit_bits.map_or(half, |bits| 1 << (bits - 1));
        let set = primes::holding(products, [first, half]);
        let any = match primes::holding(products, [q.max_residue(); 2]) == set {
            true if q.get() >> 48 == 0 => Intake::AsTheyAre,
            true => Intake::Unsigned,
            false => Intake::Centred,
        };
        // Modulo 2^64 a digit is a signed word.
        let signed = q == WordModulus::NATIVE && first >> 48 == 0;
        let digits = if signed { Intake::AsTheyAre } else { any };
        let conversion = Conversion::new(q, set, [any, digits], loops);
        let primes = set.iter().enumerate().map(|(index, p)| {
            let kernels = transforms(Modulus::new(p.get()));
            let kernels = kernels.expect("every back end has a field for the fixed primes");
            RowPrime::new(kernels, conversion.scale(index))
        });
        row(primes.collect(), Some(conversion))
    }
}
