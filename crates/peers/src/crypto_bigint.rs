//! crypto-bigint, whose sizes are fixed when it is compiled.

use crypto_bigint::modular::{
    BoxedMontyForm, BoxedMontyParams, ConstMontyForm, ConstMontyParams, FixedMontyForm,
    FixedMontyParams,
};
use crypto_bigint::{
    BoxedUint, ConcatenatingMul, MontyForm, MontyMultiplier, Odd, Uint, Word, nlimbs,
};
use mulbench_core::{
    Algorithm, Error, Info, ModMultiplier, ModPower, Multiplier, Pair, Trial, limb,
};

use crate::Made;
use crate::fields::{self, return_if_built_in, with_fields};
use crate::owned::{converted_trial, from_bytes, padded, to_bytes};

/// `BoxedUint`'s product recurses for each 16 limbs of a long operand, on 7 KiB of stack. Far below
/// this length its Karatsuba has stopped, so pieces cost it nothing.
const PIECE_LIMBS: usize = 1024;

/// Calls `function::<WORDS>(...)` for the size of `len` limbs. Each size costs compile time, so
/// there is one for each power of two and each standard key or field size.
macro_rules! at_fixed_size {
    ($len:expr, $function:ident $arguments:tt) => {
        at_fixed_size!($len, $function $arguments, 256 384 512 768 1024 1536 2048 3072 4096 6144 8192 16384)
    };
    ($len:expr, $function:ident $arguments:tt, $($bits:literal)*) => {
        match 64 * $len {
            $($bits => Ok($function::<{ nlimbs($bits) }> $arguments),)*
            _ => Err(Error::Unavailable(format!(
                "crypto-bigint has fixed sizes, and is built here for these bits: {}",
                [$(stringify!($bits)),*].join(", ")
            ))),
        }
    };
}

pub(crate) fn algorithm() -> Algorithm {
    Algorithm::from(Fixed).with_modular(Fixed).with_power(Fixed)
}

struct Fixed;

impl Multiplier for Fixed {
    fn info(&self) -> Info {
        Info::new(
            "crypto-bigint",
            "the crypto-bigint crate, at fixed sizes of 256 to 16,384 bits",
        )
        .with_version("0.7.12")
        .with_build(
            "`Uint::widening_mul`; modmul by `ConstMontyForm` in the fields of well-known curves, \
             else by `FixedMontyForm`; modexp by its `pow_amm_bounded_exp`; `BoxedUint` for any other use",
        )
        .constant_time()
    }

    fn reduction_cutoff(&self) -> usize {
        usize::MAX
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        out.fill(0);
        for (i, x) in a.chunks(PIECE_LIMBS).map(boxed).enumerate() {
            for (j, y) in b.chunks(PIECE_LIMBS).map(boxed).enumerate() {
                let product = from_bytes(&x.concatenating_mul(&y).to_le_bytes());
                limb::add_assign(&mut out[(i + j) * PIECE_LIMBS..], limb::trimmed(&product));
            }
        }
    }

    fn mul_trial<'a>(&'a self, pairs: &'a [Pair]) -> Made<'a> {
        let (a_len, b_len) = pairs
            .first()
            .map_or((0, 0), |pair| (pair.a.len(), pair.b.len()));
        if a_len != b_len {
            let reason = "crypto-bigint is built here for operands of equal size";
            return Err(Error::Unavailable(reason.into()));
        }
        at_fixed_size!(a_len, products(pairs))
    }

    fn square_trial<'a>(&'a self, pairs: &'a [Pair]) -> Made<'a> {
        at_fixed_size!(pairs.first().map_or(0, |pair| pair.a.len()), squares(pairs))
    }
}

impl ModMultiplier for Fixed {
    fn trial<'a>(&'a self, modulus: &'a [u64], pairs: &'a [Pair]) -> Made<'a> {
        return_if_built_in!(modulus, |Field, LIMBS| {
            field_products::<Field, { nlimbs(64 * LIMBS as u32) }>(pairs)
        });
        at_fixed_size!(modulus.len(), modular_products(modulus, pairs))?
    }
}

impl ModPower for Fixed {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        exponent_bits: usize,
        pairs: &'a [Pair],
    ) -> Made<'a> {
        let bits = u32::try_from(exponent_bits).unwrap_or(u32::MAX);
        let odd = Odd::new(boxed(modulus)).into_option().ok_or_else(even)?;
        if exponent_bits <= 64 * modulus.len()
            && let Ok(fixed) = at_fixed_size!(modulus.len(), powers(modulus, bits, pairs))
        {
            return fixed;
        }
        let params = BoxedMontyParams::new_vartime(odd);
        let power = move |a: &BoxedUint, b: &BoxedUint| {
            BoxedMontyForm::new(a.clone(), &params)
                .pow_bounded_exp(b, bits)
                .retrieve()
        };
        Ok(converted_trial(pairs, boxed, power, |x| {
            from_bytes(&x.to_le_bytes())
        }))
    }
}

fn boxed(limbs: &[u64]) -> BoxedUint {
    let bits = u32::try_from(64 * limbs.len().max(1)).expect("BoxedUint holds under 2^32 bits");
    BoxedUint::from_le_slice_truncated(&to_bytes(limbs), bits)
}

fn even() -> Error {
    Error::Unavailable("crypto-bigint's Montgomery form needs an odd modulus".into())
}

fn enter<const WORDS: usize>(limbs: &[u64]) -> Uint<WORDS> {
    let mut bytes = to_bytes(limbs);
    bytes.resize(Uint::<WORDS>::BYTES, 0);
    Uint::from_le_slice(&bytes)
}

fn leave<const WORDS: usize>((low, high): &(Uint<WORDS>, Uint<WORDS>)) -> Vec<u64> {
    let words = low.as_words().iter().chain(high.as_words());
    from_bytes(
        &words
            .flat_map(|word| word.to_le_bytes())
            .collect::<Vec<_>>(),
    )
}

fn products<const WORDS: usize>(pairs: &[Pair]) -> Box<dyn Trial> {
    converted_trial(pairs, enter::<WORDS>, |a, b| a.widening_mul(b), leave)
}

fn squares<const WORDS: usize>(pairs: &[Pair]) -> Box<dyn Trial> {
    converted_trial(pairs, enter::<WORDS>, |a, _| a.widening_square(), leave)
}

macro_rules! constant_moduli {
    ($($name:ident, $limbs:literal, $_non_square:literal, $_prime:literal;)*) => {$(
        impl ConstMontyParams<{ nlimbs(64 * $limbs) }> for fields::$name {
            const LIMBS: usize = nlimbs(64 * $limbs);
            const PARAMS: FixedMontyParams<{ nlimbs(64 * $limbs) }> =
                FixedMontyParams::new_vartime(odd_constant(&Self::PRIME));
        }
    )*};
}
with_fields!(constant_moduli);

const fn odd_constant<const WORDS: usize>(limbs: &[u64]) -> Odd<Uint<WORDS>> {
    let (mut words, mut i) = ([0; WORDS], 0);
    while i < WORDS {
        let bit = i * Word::BITS as usize;
        words[i] = (limbs[bit / 64] >> (bit % 64)) as Word;
        i += 1;
    }
    Uint::from_words(words)
        .to_odd()
        .expect_copied("a field's prime is odd")
}

fn field_products<F: ConstMontyParams<WORDS>, const WORDS: usize>(
    pairs: &[Pair],
) -> Box<dyn Trial> {
    let len = Uint::<WORDS>::BYTES / 8;
    converted_trial(
        pairs,
        |x| ConstMontyForm::<F, WORDS>::new(&enter(x)),
        |a, b| a * b,
        move |x| padded(leave(&(x.retrieve(), Uint::ZERO)), len),
    )
}

fn parameters<const WORDS: usize>(modulus: &[u64]) -> Result<FixedMontyParams<WORDS>, Error> {
    let odd = Odd::new(enter(modulus)).into_option().ok_or_else(even)?;
    Ok(FixedMontyParams::new_vartime(odd))
}

fn powers<const WORDS: usize>(
    modulus: &[u64],
    exponent_bits: u32,
    pairs: &[Pair],
) -> Made<'static> {
    let params = parameters::<WORDS>(modulus)?;
    let power = move |a: &Uint<WORDS>, b: &Uint<WORDS>| {
        let base = FixedMontyForm::new(a, &params);
        base.pow_amm_bounded_exp(b, exponent_bits).retrieve()
    };
    Ok(converted_trial(pairs, enter, power, |x| {
        leave(&(*x, Uint::ZERO))
    }))
}

fn modular_products<const WORDS: usize>(modulus: &[u64], pairs: &[Pair]) -> Made<'static> {
    let params = parameters::<WORDS>(modulus)?;
    let form = |x: &Vec<u64>| FixedMontyForm::new(&enter(x), &params);
    Ok(Box::new(InPlace {
        pairs: pairs
            .iter()
            .map(|pair| [&pair.a, &pair.b].map(form))
            .collect(),
        product: FixedMontyForm::zero(&params),
        params,
        len: modulus.len(),
    }))
}

/// `a * b` would copy the parameters into each product; a `MontyMultiplier` does not.
struct InPlace<const WORDS: usize> {
    params: FixedMontyParams<WORDS>,
    pairs: Vec<[FixedMontyForm<WORDS>; 2]>,
    product: FixedMontyForm<WORDS>,
    len: usize,
}

impl<const WORDS: usize> Trial for InPlace<WORDS> {
    #[inline]
    fn compute(&mut self, pair: usize) {
        let [a, b] = &self.pairs[pair];
        *self.product.as_montgomery_mut() = *a.as_montgomery();
        <FixedMontyForm<WORDS> as MontyForm>::Multiplier::from(&self.params)
            .mul_assign(&mut self.product, b);
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok(padded(
            leave(&(self.product.retrieve(), Uint::ZERO)),
            self.len,
        ))
    }
}
