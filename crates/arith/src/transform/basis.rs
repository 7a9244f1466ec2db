//! A prime's constants and tables in one field, and the Chinese remainder theorem over several.
//!
//! Garner's method finds the digits of `x = d0 + p0 (d1 + p1 d2)` from its residues `x_i`:
//!
//! ```text
//! d_i = (...((x_i - d0) / p0 - d1) / p1 ... - d_(i-1)) / p_(i-1)   mod p_i
//! ```

use std::sync::OnceLock;

use super::field::{Field, Twiddle};
use super::modulus::Modulus;
use super::primes::{PRIMES, TWO_ADICITY};
use super::residue::Reduced;
use super::roots::{Generators, Roots};

/// A prime in one back end's arithmetic.
pub(crate) struct Prime<F: Field> {
    pub(crate) field: F,
    pub(crate) generators: Generators,
    pub(crate) half: Twiddle<F::V>,
    modulus: Modulus,
    radix: u64,
    /// Tables by the logarithm of their length, made on first use.
    tables: [OnceLock<Vec<u64>>; TWO_ADICITY as usize],
}

impl<F: Field> Prime<F> {
    pub(crate) fn new(token: F::Token, modulus: Modulus) -> Self {
        let field = F::new(token, modulus);
        let radix = modulus.pow(2, F::RADIX_BITS.into());
        Self {
            field,
            generators: Generators::new(modulus, radix),
            half: field.constant(modulus.mul(modulus.get().div_ceil(2), radix)),
            modulus,
            radix,
            tables: Default::default(),
        }
    }

    /// The tables of the first `nodes` nodes, a power of two of them.
    pub(crate) fn roots(&self, nodes: usize) -> Roots<'_> {
        Roots::new::<F>(self.tables[nodes.ilog2() as usize].get_or_init(|| {
            let mut words = vec![0; Roots::words::<F>(nodes)];
            self.generators.first_nodes(&self.field, &mut words);
            words
        }))
    }

    /// The factor that cancels what a product by a transform of `vectors` vectors gains.
    pub(crate) fn scale(&self, vectors: usize) -> Twiddle<F::V> {
        let (m, p) = (self.modulus, self.modulus.get());
        // 2 vectors divides p - 1, and the quotient is -1 / (2 vectors).
        let inverse = p - (p >> (vectors.ilog2() + 1));
        let times_radix = m.mul(m.mul(self.radix, self.radix), inverse);
        self.field.enable(
            #[inline(always)]
            |f| f.constant(times_radix),
        )
    }

    fn inverse(&self, x: u64) -> Twiddle<F::V> {
        let inverse = self.modulus.inverse(x);
        self.field.constant(self.modulus.mul(inverse, self.radix))
    }
}

/// [`PRIMES`] in one back end's arithmetic.
pub(crate) struct Basis<F: Field> {
    pub(crate) primes: [Prime<F>; PRIMES.len()],
    /// `1 / p[j] mod p[i]` at `[i][j]`, for `j < i`.
    inverses: [[Twiddle<F::V>; PRIMES.len()]; PRIMES.len()],
}

impl<F: Field> Basis<F> {
    pub(crate) fn new(token: F::Token) -> Self {
        let primes = PRIMES.map(|p| Prime::<F>::new(token, Modulus::new(p)));
        let inverses = core::array::from_fn(|i| {
            core::array::from_fn(|j| primes[i].inverse(if j < i { PRIMES[j] } else { 1 }))
        });
        Self { primes, inverses }
    }

    /// The constants of the primes, copied so that they can stay in registers.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn garner(&self) -> Garner<F> {
        Garner {
            fields: core::array::from_fn(|i| self.primes[i].field),
            inverses: self.inverses,
        }
    }
}

/// The constants of Garner's method.
pub(crate) struct Garner<F: Field> {
    fields: [F; PRIMES.len()],
    inverses: [[Twiddle<F::V>; PRIMES.len()]; PRIMES.len()],
}

impl<F: Field> Garner<F> {
    /// From reduced residues to the integers `d[i] < p[i]` for which the number is
    /// `d[0] + p[0] (d[1] + p[1] d[2])`.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn mixed_radix(&self, mut x: [F::V; PRIMES.len()]) -> [F::V; PRIMES.len()] {
        for (i, f) in self.fields.iter().enumerate() {
            for j in 0..i {
                let difference = f.sub(f.lift(Reduced(x[i])), Reduced(x[j]));
                x[i] = f.mul(difference, self.inverses[i][j]).0;
            }
            x[i] = f.canonical(Reduced(x[i])).0;
        }
        for (x, f) in x.iter_mut().zip(&self.fields) {
            *x = f.words(Reduced(*x));
        }
        x
    }
}
