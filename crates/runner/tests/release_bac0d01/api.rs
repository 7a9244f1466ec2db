//! What release bac0d01 added to the public items of `release_0_1`, used with its exact types. The
//! test is that this compiles.
//!
//! It was generated from that release's rustdoc output. Never edit it: if it stops compiling, so
//! has some user's program. `.ci/run` checks its digest.
#![allow(unused, clippy::all)]

mod of_mulbench_baselines {
    fn narrow_comba() -> impl mulbench_core::narrow::Kernel + Copy { mulbench_baselines::narrow::comba() }
    fn narrow_karatsuba() -> impl mulbench_core::narrow::Kernel + Copy { mulbench_baselines::narrow::karatsuba() }
}

mod of_mulbench_core {
    mod check_checker {
        fn check_within<'a>(this: &mulbench_core::check::Checker<'a>, pair: &mulbench_core::Pair, result: &[u64], bound: Option<u32>) -> Result<f64, mulbench_core::Error> { mulbench_core::check::Checker::check_within(this, pair, result, bound) }
    }
    mod count_digits {
        fn impl_send<M>() where M: Send { fn holds<X: ?Sized + Send, M>() where M: Send {} holds::<mulbench_core::count::Digits<M>, M>() }
        fn impl_sync<M>() where M: Sync { fn holds<X: ?Sized + Sync, M>() where M: Sync {} holds::<mulbench_core::count::Digits<M>, M>() }
        fn impl_unpin<M>() where M: Unpin { fn holds<X: ?Sized + Unpin, M>() where M: Unpin {} holds::<mulbench_core::count::Digits<M>, M>() }
        fn impl_unwind_safe<M>() where M: std::panic::UnwindSafe { fn holds<X: ?Sized + std::panic::UnwindSafe, M>() where M: std::panic::UnwindSafe {} holds::<mulbench_core::count::Digits<M>, M>() }
        fn impl_ref_unwind_safe<M>() where M: std::panic::RefUnwindSafe { fn holds<X: ?Sized + std::panic::RefUnwindSafe, M>() where M: std::panic::RefUnwindSafe {} holds::<mulbench_core::count::Digits<M>, M>() }
        fn impl_clone<M: Clone>() { fn holds<X: ?Sized + Clone, M: Clone>() {} holds::<mulbench_core::count::Digits<M>, M>() }
        fn impl_copy<M: Copy>() { fn holds<X: ?Sized + Copy, M: Copy>() {} holds::<mulbench_core::count::Digits<M>, M>() }
        fn impl_debug<M: std::fmt::Debug>() { fn holds<X: ?Sized + std::fmt::Debug, M: std::fmt::Debug>() {} holds::<mulbench_core::count::Digits<M>, M>() }
        // The types between these calls are hidden, so they go unnamed.
        fn columns<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: u64, y: u64) -> u64 { let sum = this.add_columns(this.product(x, y), this.difference_product(this.difference(x, y), this.difference(y, x))); let sum = this.sub_columns(sum, this.difference_square(this.difference(x, y))); this.take_digit(&mut this.add_three_words(sum, this.product(x, y))) }
    }
    mod count_counts {
        fn phases(this: &mulbench_core::count::Counts) -> impl Iterator<Item = (mulbench_core::count::Phase, mulbench_core::count::Work)> { mulbench_core::count::Counts::phases(this) }
    }
    const NARROW_DIGIT_BITS: u32 = mulbench_core::narrow::DIGIT_BITS;
    const fn narrow_digit_len(limbs: usize) -> usize { mulbench_core::narrow::digit_len(limbs) }
    fn narrow_from_limbs(digits: &mut [u64], limbs: &[u64]) { mulbench_core::narrow::from_limbs(digits, limbs) }
    fn narrow_to_limbs(limbs: &mut [u64], digits: &[u64]) { mulbench_core::narrow::to_limbs(limbs, digits) }
    mod narrow_kernel {
        fn max_digits<T: mulbench_core::narrow::Kernel>(this: &T) -> usize { <T as mulbench_core::narrow::Kernel>::max_digits(this) }
        fn scratch_len<T: mulbench_core::narrow::Kernel>(this: &T, len: usize) -> usize { <T as mulbench_core::narrow::Kernel>::scratch_len(this, len) }
        fn mul<T: mulbench_core::narrow::Kernel>(this: &T, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) { <T as mulbench_core::narrow::Kernel>::mul(this, out, a, b, scratch) }
        fn square<T: mulbench_core::narrow::Kernel>(this: &T, out: &mut [u64], a: &[u64], scratch: &mut [u64]) { <T as mulbench_core::narrow::Kernel>::square(this, out, a, scratch) }
        fn supertraits<T: mulbench_core::narrow::Kernel>() { fn holds<X: Send + Sync>() {} holds::<T>() }
        type Object = Box<dyn mulbench_core::narrow::Kernel>;
        struct Least;
        impl mulbench_core::narrow::Kernel for Least {
            fn max_digits(&self) -> usize { unreachable!() }
            fn scratch_len(&self, _: usize) -> usize { unreachable!() }
            fn mul(&self, _: &mut [u64], _: &[u64], _: &[u64], _: &mut [u64]) { unreachable!() }
            fn square(&self, _: &mut [u64], _: &[u64], _: &mut [u64]) { unreachable!() }
        }
    }
    mod random_random {
        fn shuffle<T>(this: &mut mulbench_core::random::Random, items: &mut [T]) { mulbench_core::random::Random::shuffle::<T>(this, items) }
    }
    mod algorithm {
        fn with_power(this: mulbench_core::Algorithm, power: impl mulbench_core::ModPower) -> mulbench_core::Algorithm { mulbench_core::Algorithm::with_power(this, power) }
        fn with_dot(this: mulbench_core::Algorithm, dot: impl mulbench_core::DotMultiplier) -> mulbench_core::Algorithm { mulbench_core::Algorithm::with_dot(this, dot) }
        fn power<'s>(this: &'s mulbench_core::Algorithm) -> Result<&'s std::sync::Arc<dyn mulbench_core::ModPower>, mulbench_core::Error> { mulbench_core::Algorithm::power(this) }
        fn impl_from<M: mulbench_core::Multiplier>() { fn holds<X: ?Sized + From<M>, M: mulbench_core::Multiplier>() {} holds::<mulbench_core::Algorithm, M>() }
    }
    mod batch {
        const MAX_COUNT: usize = mulbench_core::Batch::MAX_COUNT;
        fn new(moduli: Vec<Vec<u64>>) -> Result<mulbench_core::Batch, mulbench_core::Error> { mulbench_core::Batch::new(moduli) }
        fn sharing(modulus: Vec<u64>, count: usize) -> Result<mulbench_core::Batch, mulbench_core::Error> { mulbench_core::Batch::sharing(modulus, count) }
        fn count(this: &mulbench_core::Batch) -> usize { mulbench_core::Batch::count(this) }
        fn limbs(this: &mulbench_core::Batch) -> usize { mulbench_core::Batch::limbs(this) }
        fn shared_modulus<'s>(this: &'s mulbench_core::Batch) -> Option<&'s [u64]> { mulbench_core::Batch::shared_modulus(this) }
        fn moduli<'s>(this: &'s mulbench_core::Batch) -> impl Iterator<Item = &'s [u64]> + Clone { mulbench_core::Batch::moduli(this) }
        fn split(this: &mulbench_core::Batch, pair: &mulbench_core::Pair) -> Vec<mulbench_core::Pair> { mulbench_core::Batch::split(this, pair) }
        fn traits() where mulbench_core::Batch: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {}
    }
    mod dot {
        const MAX_TERMS: usize = mulbench_core::Dot::MAX_TERMS;
        const MAX_OUTPUTS: usize = mulbench_core::Dot::MAX_OUTPUTS;
        const MAX_KEY_RESIDUES: u64 = mulbench_core::Dot::MAX_KEY_RESIDUES;
        fn new(ring: mulbench_core::Ring, terms: usize, outputs: usize, keys: Vec<u64>) -> Result<mulbench_core::Dot, mulbench_core::Error> { mulbench_core::Dot::new(ring, terms, outputs, keys) }
        fn with_digit_bits(this: mulbench_core::Dot, bits: u32) -> Result<mulbench_core::Dot, mulbench_core::Error> { mulbench_core::Dot::with_digit_bits(this, bits) }
        fn ring<'s>(this: &'s mulbench_core::Dot) -> &'s mulbench_core::Ring { mulbench_core::Dot::ring(this) }
        fn terms(this: &mulbench_core::Dot) -> usize { mulbench_core::Dot::terms(this) }
        fn outputs(this: &mulbench_core::Dot) -> usize { mulbench_core::Dot::outputs(this) }
        fn digit_bits(this: &mulbench_core::Dot) -> Option<u32> { mulbench_core::Dot::digit_bits(this) }
        fn polynomial_len(this: &mulbench_core::Dot) -> usize { mulbench_core::Dot::polynomial_len(this) }
        fn key<'s>(this: &'s mulbench_core::Dot, term: usize, output: usize) -> &'s [u64] { mulbench_core::Dot::key(this, term, output) }
        fn traits() where mulbench_core::Dot: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {}
    }
    mod dot_multiplier {
        fn trial<'a, T: mulbench_core::DotMultiplier>(this: &'a T, dot: &'a mulbench_core::Dot, pairs: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { <T as mulbench_core::DotMultiplier>::trial(this, dot, pairs) }
        fn supertraits<T: mulbench_core::DotMultiplier>() { fn holds<X: Send + Sync + 'static>() {} holds::<T>() }
        type Object = Box<dyn mulbench_core::DotMultiplier>;
        struct Least;
        impl mulbench_core::DotMultiplier for Least {
            fn trial<'a>(&'a self, _: &'a mulbench_core::Dot, _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
        }
    }
    mod info {
        fn field_handicap(x: &mut mulbench_core::Info) -> &mut Option<String> { &mut x.handicap }
    }
    mod mod_multiplier {
        fn batch_trial<'a, T: mulbench_core::ModMultiplier>(this: &'a T, batch: &'a mulbench_core::Batch, pairs: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { <T as mulbench_core::ModMultiplier>::batch_trial(this, batch, pairs) }
        fn supertraits<T: mulbench_core::ModMultiplier>() { fn holds<X: Send + Sync + 'static>() {} holds::<T>() }
        struct Most;
        impl mulbench_core::ModMultiplier for Most {
            fn trial<'a>(&'a self, _: &'a [u64], _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
            fn batch_trial<'a>(&'a self, _: &'a mulbench_core::Batch, _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
        }
    }
    mod mod_power {
        fn trial<'a, T: mulbench_core::ModPower>(this: &'a T, modulus: &'a [u64], exponent_bits: usize, pairs: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { <T as mulbench_core::ModPower>::trial(this, modulus, exponent_bits, pairs) }
        fn batch_trial<'a, T: mulbench_core::ModPower>(this: &'a T, batch: &'a mulbench_core::Batch, exponent_bits: usize, pairs: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { <T as mulbench_core::ModPower>::batch_trial(this, batch, exponent_bits, pairs) }
        fn supertraits<T: mulbench_core::ModPower>() { fn holds<X: Send + Sync + 'static>() {} holds::<T>() }
        type Object = Box<dyn mulbench_core::ModPower>;
        struct Least;
        impl mulbench_core::ModPower for Least {
            fn trial<'a>(&'a self, _: &'a [u64], _: usize, _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
        }
        struct Most;
        impl mulbench_core::ModPower for Most {
            fn trial<'a>(&'a self, _: &'a [u64], _: usize, _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
            fn batch_trial<'a>(&'a self, _: &'a mulbench_core::Batch, _: usize, _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
        }
    }
    mod multiplier {
        fn reduction_cutoff<T: mulbench_core::Multiplier>(this: &T) -> usize { <T as mulbench_core::Multiplier>::reduction_cutoff(this) }
        fn supertraits<T: mulbench_core::Multiplier>() { fn holds<X: Send + Sync + 'static>() {} holds::<T>() }
        struct Most;
        impl mulbench_core::Multiplier for Most {
            fn info(&self) -> mulbench_core::Info { unreachable!() }
            fn mul(&self, _: &mut [u64], _: &[u64], _: &[u64], _: &mut [u64]) { unreachable!() }
            fn square(&self, _: &mut [u64], _: &[u64], _: &mut [u64]) { unreachable!() }
            fn scratch_len(&self, _: usize, _: usize) -> usize { unreachable!() }
            fn reduction_cutoff(&self) -> usize { unreachable!() }
            fn product(&self, _: &[u64], _: &[u64]) -> Vec<u64> { unreachable!() }
            fn counted_product(&self, _: mulbench_core::count::Digits<mulbench_core::count::Counted<'_>>, _: &[u64], _: &[u64]) -> Option<Vec<u64>> { unreachable!() }
            fn mul_trial<'a>(&'a self, _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
            fn square_trial<'a>(&'a self, _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
        }
    }
    mod operation {
        const _: () = assert!(mulbench_core::Operation::ModExp as usize == 4);
        const _: () = assert!(mulbench_core::Operation::RingDot as usize == 5);
    }
    mod problem {
        const _: fn(mulbench_core::Batch) -> mulbench_core::Problem = mulbench_core::Problem::ModMulBatch;
        const _: fn(mulbench_core::Batch, usize) -> mulbench_core::Problem = mulbench_core::Problem::ModExp;
        const _: fn(mulbench_core::Dot) -> mulbench_core::Problem = mulbench_core::Problem::RingDot;
    }
    mod registry {
        fn iter(this: &mulbench_core::Registry) -> impl Iterator<Item = mulbench_core::Algorithm> { mulbench_core::Registry::iter(this) }
        fn derived(this: &mulbench_core::Registry) -> impl Iterator<Item = mulbench_core::Algorithm> { mulbench_core::Registry::derived(this) }
    }
    mod ring_multiplier {
        fn supertraits<T: mulbench_core::RingMultiplier>() { fn holds<X: Send + Sync + 'static>() {} holds::<T>() }
    }
    mod trial {
        fn constant_time<T: mulbench_core::Trial>(this: &T) -> Option<bool> { <T as mulbench_core::Trial>::constant_time(this) }
        fn error_bound<T: mulbench_core::Trial>(this: &T) -> Option<u32> { <T as mulbench_core::Trial>::error_bound(this) }
        struct Most;
        impl mulbench_core::Trial for Most {
            fn compute(&mut self, _: usize) { unreachable!() }
            fn result(&mut self) -> Result<Vec<u64>, mulbench_core::Error> { unreachable!() }
            fn run(&mut self, _: usize, _: usize, _: u64) { unreachable!() }
            fn constant_time(&self) -> Option<bool> { unreachable!() }
            fn error_bound(&self) -> Option<u32> { unreachable!() }
        }
    }
}

mod of_mulbench_fast {
    mod backend {
        const _: () = assert!(mulbench_fast::Backend::Neon as usize == 3);
        fn traits() where mulbench_fast::Backend: std::str::FromStr<Err = mulbench_core::Error> {}
    }
    mod fast {
        fn with_pinned_threads(this: mulbench_fast::Fast, threads: std::num::NonZeroUsize) -> mulbench_fast::Fast { mulbench_fast::Fast::with_pinned_threads(this, threads) }
        fn prepare_batch(this: &mulbench_fast::Fast, moduli: mulbench_fast::Moduli<'_>) -> Result<mulbench_fast::PreparedBatch, mulbench_fast::ModularError> { mulbench_fast::Fast::prepare_batch(this, moduli) }
        fn prepare_batch_by(this: &mulbench_fast::Fast, method: mulbench_fast::LaneMethod, moduli: mulbench_fast::Moduli<'_>) -> Result<mulbench_fast::PreparedBatch, mulbench_fast::ModularError> { mulbench_fast::Fast::prepare_batch_by(this, method, moduli) }
        fn prepare_modulus(this: &mulbench_fast::Fast, modulus: &[u64]) -> Result<mulbench_fast::PreparedModulus, mulbench_fast::ModularError> { mulbench_fast::Fast::prepare_modulus(this, modulus) }
        fn polynomial_plan(this: &mulbench_fast::Fast, degree: usize, moduli: &[u128], options: mulbench_fast::PolynomialOptions) -> Result<mulbench_fast::PolynomialPlan, mulbench_core::Error> { mulbench_fast::Fast::polynomial_plan(this, degree, moduli, options) }
        fn traits() where mulbench_fast::Fast: std::panic::UnwindSafe + std::panic::RefUnwindSafe + mulbench_core::Multiplier {}
    }
    mod ifma_method {
        const _: () = assert!(mulbench_fast::IfmaMethod::Vertical as usize == 0);
        const _: () = assert!(mulbench_fast::IfmaMethod::Schoolbook as usize == 1);
        const _: () = assert!(mulbench_fast::IfmaMethod::Karatsuba as usize == 2);
        fn info(this: mulbench_fast::IfmaMethod) -> mulbench_core::Info { mulbench_fast::IfmaMethod::info(this) }
        fn multiplier(this: mulbench_fast::IfmaMethod) -> Result<impl mulbench_core::Multiplier, mulbench_core::Error> { mulbench_fast::IfmaMethod::multiplier(this) }
        fn traits() where mulbench_fast::IfmaMethod: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq {}
    }
    mod prepared {
        fn traits() where mulbench_fast::Prepared: std::panic::UnwindSafe + std::panic::RefUnwindSafe {}
    }
    mod prepared_batch {
        fn is_constant_time(this: &mulbench_fast::PreparedBatch) -> bool { mulbench_fast::PreparedBatch::is_constant_time(this) }
        fn residues(this: &mulbench_fast::PreparedBatch, numbers: &[impl AsRef<[u64]>]) -> Result<mulbench_fast::Residues, mulbench_fast::ModularError> { mulbench_fast::PreparedBatch::residues(this, numbers) }
        fn values(this: &mulbench_fast::PreparedBatch, x: &mulbench_fast::Residues) -> Result<Vec<Vec<u64>>, mulbench_fast::ModularError> { mulbench_fast::PreparedBatch::values(this, x) }
        fn mul_into(this: &mulbench_fast::PreparedBatch, out: &mut mulbench_fast::Residues, a: &mulbench_fast::Residues, b: &mulbench_fast::Residues) -> Result<(), mulbench_fast::ModularError> { mulbench_fast::PreparedBatch::mul_into(this, out, a, b) }
        fn square_into(this: &mulbench_fast::PreparedBatch, out: &mut mulbench_fast::Residues, a: &mulbench_fast::Residues) -> Result<(), mulbench_fast::ModularError> { mulbench_fast::PreparedBatch::square_into(this, out, a) }
        fn pow_into(this: &mulbench_fast::PreparedBatch, out: &mut mulbench_fast::Residues, bases: &mulbench_fast::Residues, exponents: &[impl AsRef<[u64]>], exponent_bits: usize) -> Result<(), mulbench_fast::ModularError> { mulbench_fast::PreparedBatch::pow_into(this, out, bases, exponents, exponent_bits) }
        fn pow(this: &mulbench_fast::PreparedBatch, bases: &[impl AsRef<[u64]>], exponents: &[impl AsRef<[u64]>], exponent_bits: usize) -> Result<Vec<Vec<u64>>, mulbench_fast::ModularError> { mulbench_fast::PreparedBatch::pow(this, bases, exponents, exponent_bits) }
        fn traits() where mulbench_fast::PreparedBatch: Send + Sync + Unpin + std::fmt::Debug {}
    }
    mod residues {
        fn traits() where mulbench_fast::Residues: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {}
    }
    mod lane_method {
        const _: () = assert!(mulbench_fast::LaneMethod::Schoolbook as usize == 0);
        const _: () = assert!(mulbench_fast::LaneMethod::Vertical as usize == 1);
        fn traits() where mulbench_fast::LaneMethod: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq {}
    }
    mod moduli {
        fn variant_shared<'a>() -> fn(&'a [u64], usize) -> mulbench_fast::Moduli<'a> { mulbench_fast::Moduli::Shared }
        fn variant_each<'a>() -> fn(&'a [&'a [u64]]) -> mulbench_fast::Moduli<'a> { mulbench_fast::Moduli::Each }
        fn traits() where mulbench_fast::Moduli<'static>: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug {}
    }
    mod modular_error {
        const _: mulbench_fast::ModularError = mulbench_fast::ModularError::ModulusUnderTwo;
        const _: mulbench_fast::ModularError = mulbench_fast::ModularError::ForeignResidue;
        fn variant_ragged_batch(x: mulbench_fast::ModularError) -> Option<(usize, usize)> { let mulbench_fast::ModularError::RaggedBatch { expected, found, .. } = x else { return None }; Some((expected, found)) }
        fn variant_exponent_too_long(x: mulbench_fast::ModularError) -> Option<(usize,)> { let mulbench_fast::ModularError::ExponentTooLong { bits, .. } = x else { return None }; Some((bits,)) }
        const _: mulbench_fast::ModularError = mulbench_fast::ModularError::NoLanes;
        const _: mulbench_fast::ModularError = mulbench_fast::ModularError::UnfitForLanes;
        fn impl_from() { fn holds<X: ?Sized + From<mulbench_fast::ModularError>>() {} holds::<mulbench_core::Error>() }
        fn traits() where mulbench_fast::ModularError: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::error::Error + std::fmt::Display {}
    }
    mod prepared_modulus {
        fn is_constant_time(this: &mulbench_fast::PreparedModulus) -> bool { mulbench_fast::PreparedModulus::is_constant_time(this) }
        fn residue(this: &mulbench_fast::PreparedModulus, x: &[u64]) -> mulbench_fast::Residue { mulbench_fast::PreparedModulus::residue(this, x) }
        fn value(this: &mulbench_fast::PreparedModulus, x: &mulbench_fast::Residue) -> Result<Vec<u64>, mulbench_fast::ModularError> { mulbench_fast::PreparedModulus::value(this, x) }
        fn mul_into(this: &mulbench_fast::PreparedModulus, out: &mut mulbench_fast::Residue, a: &mulbench_fast::Residue, b: &mulbench_fast::Residue) -> Result<(), mulbench_fast::ModularError> { mulbench_fast::PreparedModulus::mul_into(this, out, a, b) }
        fn square_into(this: &mulbench_fast::PreparedModulus, out: &mut mulbench_fast::Residue, a: &mulbench_fast::Residue) -> Result<(), mulbench_fast::ModularError> { mulbench_fast::PreparedModulus::square_into(this, out, a) }
        fn pow_into(this: &mulbench_fast::PreparedModulus, out: &mut mulbench_fast::Residue, base: &mulbench_fast::Residue, exponent: &[u64], exponent_bits: usize) -> Result<(), mulbench_fast::ModularError> { mulbench_fast::PreparedModulus::pow_into(this, out, base, exponent, exponent_bits) }
        fn pow(this: &mulbench_fast::PreparedModulus, base: &[u64], exponent: &[u64], exponent_bits: usize) -> Result<Vec<u64>, mulbench_fast::ModularError> { mulbench_fast::PreparedModulus::pow(this, base, exponent, exponent_bits) }
        fn pow_vartime(this: &mulbench_fast::PreparedModulus, base: &[u64], exponent: &[u64]) -> Vec<u64> { mulbench_fast::PreparedModulus::pow_vartime(this, base, exponent) }
        fn traits() where mulbench_fast::PreparedModulus: Send + Sync + Unpin + std::fmt::Debug {}
    }
    mod residue {
        fn traits() where mulbench_fast::Residue: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {}
    }
    fn reexported_multiplier(x: &dyn mulbench_core::Multiplier) -> &dyn mulbench_fast::Multiplier { x }
    mod negacyclic_plan {
        fn mul_reduced_into(this: &mut mulbench_fast::NegacyclicPlan, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), mulbench_core::Error> { mulbench_fast::NegacyclicPlan::mul_reduced_into(this, out, a, b) }
        fn traits() where mulbench_fast::NegacyclicPlan: Sync {}
    }
    mod polynomial_options {
        const MAX_TERMS: usize = mulbench_fast::PolynomialOptions::MAX_TERMS;
        const fn new() -> mulbench_fast::PolynomialOptions { mulbench_fast::PolynomialOptions::new() }
        const fn with_terms(this: mulbench_fast::PolynomialOptions, terms: usize) -> mulbench_fast::PolynomialOptions { mulbench_fast::PolynomialOptions::with_terms(this, terms) }
        const fn with_digit_bits(this: mulbench_fast::PolynomialOptions, bits: u32) -> mulbench_fast::PolynomialOptions { mulbench_fast::PolynomialOptions::with_digit_bits(this, bits) }
        const fn without_coefficient_checks(this: mulbench_fast::PolynomialOptions) -> mulbench_fast::PolynomialOptions { mulbench_fast::PolynomialOptions::without_coefficient_checks(this) }
        fn traits() where mulbench_fast::PolynomialOptions: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + Default {}
    }
    mod polynomial_plan {
        const MAX_OUTPUTS: usize = mulbench_fast::PolynomialPlan::MAX_OUTPUTS;
        fn new(degree: usize, moduli: &[u128], options: mulbench_fast::PolynomialOptions) -> Result<mulbench_fast::PolynomialPlan, mulbench_core::Error> { mulbench_fast::PolynomialPlan::new(degree, moduli, options) }
        fn polynomial_len(this: &mulbench_fast::PolynomialPlan) -> usize { mulbench_fast::PolynomialPlan::polynomial_len(this) }
        fn zero(this: &mulbench_fast::PolynomialPlan) -> mulbench_fast::Transformed { mulbench_fast::PolynomialPlan::zero(this) }
        fn forward(this: &mulbench_fast::PolynomialPlan, out: &mut mulbench_fast::Transformed, a: &[u64], scratch: &mut mulbench_fast::PolynomialScratch) -> Result<(), mulbench_core::Error> { mulbench_fast::PolynomialPlan::forward(this, out, a, scratch) }
        fn forward_digits(this: &mulbench_fast::PolynomialPlan, out: &mut mulbench_fast::Transformed, a: &[u64], scratch: &mut mulbench_fast::PolynomialScratch) -> Result<(), mulbench_core::Error> { mulbench_fast::PolynomialPlan::forward_digits(this, out, a, scratch) }
        fn inverse(this: &mulbench_fast::PolynomialPlan, out: &mut [u64], a: &mulbench_fast::Transformed, scratch: &mut mulbench_fast::PolynomialScratch) -> Result<(), mulbench_core::Error> { mulbench_fast::PolynomialPlan::inverse(this, out, a, scratch) }
        fn multiply(this: &mulbench_fast::PolynomialPlan, out: &mut mulbench_fast::Transformed, a: &mulbench_fast::Transformed, b: &mulbench_fast::Transformed) -> Result<(), mulbench_core::Error> { mulbench_fast::PolynomialPlan::multiply(this, out, a, b) }
        fn multiply_accumulate(this: &mulbench_fast::PolynomialPlan, sum: &mut mulbench_fast::Transformed, a: &mulbench_fast::Transformed, b: &mulbench_fast::Transformed) -> Result<(), mulbench_core::Error> { mulbench_fast::PolynomialPlan::multiply_accumulate(this, sum, a, b) }
        fn product(this: &mulbench_fast::PolynomialPlan, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut mulbench_fast::PolynomialScratch) -> Result<(), mulbench_core::Error> { mulbench_fast::PolynomialPlan::product(this, out, a, b, scratch) }
        fn dot(this: &mulbench_fast::PolynomialPlan, out: &mut [u64], a: &[u64], keys: &[mulbench_fast::Transformed], scratch: &mut mulbench_fast::PolynomialScratch) -> Result<(), mulbench_core::Error> { mulbench_fast::PolynomialPlan::dot(this, out, a, keys, scratch) }
        fn traits() where mulbench_fast::PolynomialPlan: Send + Sync + Unpin + Clone + std::fmt::Debug {}
    }
    mod polynomial_scratch {
        fn new() -> mulbench_fast::PolynomialScratch { mulbench_fast::PolynomialScratch::new() }
        fn traits() where mulbench_fast::PolynomialScratch: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Default + std::fmt::Debug {}
    }
    mod transformed {
        fn traits() where mulbench_fast::Transformed: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {}
    }
    mod tuning {
        fn traits() where mulbench_fast::Tuning: std::str::FromStr<Err = mulbench_core::Error> {}
    }
}

mod of_mulbench_hw {
    mod arch {
        fn traits() where mulbench_hw::Arch: std::str::FromStr<Err = mulbench_hw::Error> {}
    }
    mod params {
        fn field_core(x: &mut mulbench_hw::Params) -> &mut Option<mulbench_hw::Arch> { &mut x.core }
        fn field_reduction(x: &mut mulbench_hw::Params) -> &mut Option<mulbench_hw::Reduction> { &mut x.reduction }
        fn field_shift_adds(x: &mut mulbench_hw::Params) -> &mut Option<u64> { &mut x.shift_adds }
        fn field_axi_stream(x: &mut mulbench_hw::Params) -> &mut bool { &mut x.axi_stream }
    }
    mod reduction {
        const _: () = assert!(mulbench_hw::Reduction::Montgomery as usize == 0);
        const _: () = assert!(mulbench_hw::Reduction::Barrett as usize == 1);
        fn traits() where mulbench_hw::Reduction: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::Serialize + std::fmt::Display + std::str::FromStr<Err = mulbench_hw::Error> {}
    }
    mod clock_source {
        const _: () = assert!(mulbench_hw::ClockSource::Predicted as usize == 0);
        const _: () = assert!(mulbench_hw::ClockSource::Bounded as usize == 1);
        const _: () = assert!(mulbench_hw::ClockSource::Assumed as usize == 2);
        fn traits() where mulbench_hw::ClockSource: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::Serialize + std::fmt::Display {}
    }
    mod design {
        fn of(work: &mulbench_hw::Work, arch: mulbench_hw::Arch, params: &mulbench_hw::Params, device: &mulbench_hw::Device) -> Result<mulbench_hw::Design, mulbench_hw::Error> { mulbench_hw::Design::of(work, arch, params, device) }
    }
    mod device {
        fn field_speed_grade(x: &mut mulbench_hw::Device) -> &mut Option<u64> { &mut x.speed_grade }
        fn full_name(this: &mulbench_hw::Device) -> String { mulbench_hw::Device::full_name(this) }
    }
    mod verilog {
        fn named<'t>(this: mulbench_hw::Verilog<'t>, name: &str) -> Result<mulbench_hw::Verilog<'t>, mulbench_hw::Error> { mulbench_hw::Verilog::named(this, name) }
    }
    mod estimate {
        fn field_operation(x: &mut mulbench_hw::Estimate) -> &mut &'static str { &mut x.operation }
        fn field_modulus(x: &mut mulbench_hw::Estimate) -> &mut Option<String> { &mut x.modulus }
        fn field_degree(x: &mut mulbench_hw::Estimate) -> &mut Option<u64> { &mut x.degree }
        fn field_speed_grade(x: &mut mulbench_hw::Estimate) -> &mut Option<u64> { &mut x.speed_grade }
        fn field_clock_mhz(x: &mut mulbench_hw::Estimate) -> &mut f64 { &mut x.clock_mhz }
        fn field_clock_source(x: &mut mulbench_hw::Estimate) -> &mut mulbench_hw::ClockSource { &mut x.clock_source }
        fn field_validated_resources(x: &mut mulbench_hw::Estimate) -> &mut Vec<mulbench_hw::Resource> { &mut x.validated_resources }
        fn at_clock(this: mulbench_hw::Estimate, clock_mhz: f64) -> mulbench_hw::Estimate { mulbench_hw::Estimate::at_clock(this, clock_mhz) }
        fn interval_ns(this: &mulbench_hw::Estimate) -> f64 { mulbench_hw::Estimate::interval_ns(this) }
    }
    mod search {
        fn field_max_share(x: &mut mulbench_hw::Search) -> &mut f64 { &mut x.max_share }
        fn field_clock_mhz(x: &mut mulbench_hw::Search) -> &mut Option<f64> { &mut x.clock_mhz }
        fn explore(this: &mulbench_hw::Search, work: &mulbench_hw::Work, arch: mulbench_hw::Arch, device: &mulbench_hw::Device) -> Result<Vec<mulbench_hw::Estimate>, mulbench_hw::Error> { mulbench_hw::Search::explore(this, work, arch, device) }
        fn best_of<'e>(this: &mulbench_hw::Search, designs: impl IntoIterator<Item = &'e mulbench_hw::Estimate>) -> Option<&'e mulbench_hw::Estimate> { mulbench_hw::Search::best_of(this, designs) }
        fn best_of_each<'e>(this: &mulbench_hw::Search, designs: &'e [mulbench_hw::Estimate]) -> Vec<&'e mulbench_hw::Estimate> { mulbench_hw::Search::best_of_each(this, designs) }
        fn traits() where mulbench_hw::Search: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Default {}
    }
    mod stream {
        fn field_product_words(x: &mut mulbench_hw::Stream) -> &mut u64 { &mut x.product_words }
    }
    mod work {
        fn mul(bits: u64) -> Result<mulbench_hw::Work, mulbench_hw::Error> { mulbench_hw::Work::mul(bits) }
        fn modmul(modulus: &[u64]) -> Result<mulbench_hw::Work, mulbench_hw::Error> { mulbench_hw::Work::modmul(modulus) }
        fn ring_mul(degree: u64, modulus: mulbench_core::WordModulus) -> Result<mulbench_hw::Work, mulbench_hw::Error> { mulbench_hw::Work::ring_mul(degree, modulus) }
        fn datapaths(this: &mulbench_hw::Work) -> Vec<mulbench_hw::Arch> { mulbench_hw::Work::datapaths(this) }
        fn traits() where mulbench_hw::Work: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {}
    }
}

mod of_mulbench_modular {
    mod reduction {
        fn traits() where mulbench_modular::Reduction: mulbench_core::ModPower {}
    }
}

mod of_mulbench_peers {
    fn external_modular(name: &str, library: &std::path::Path, symbol: &str) -> Result<mulbench_core::Algorithm, mulbench_core::Error> { mulbench_peers::external_modular(name, library, symbol) }
    fn external_ring(name: &str, library: &std::path::Path, symbol: &str) -> Result<mulbench_core::Algorithm, mulbench_core::Error> { mulbench_peers::external_ring(name, library, symbol) }
}

mod of_mulbench_report {
    fn stats_exponent(curve: &[(f64, f64)]) -> Option<f64> { mulbench_report::stats::exponent(curve) }
    mod contestant {
        fn field_handicap(x: &mut mulbench_report::Contestant) -> &mut Option<String> { &mut x.handicap }
    }
    mod design {
        fn field_size(x: &mut mulbench_report::Design) -> &mut Option<mulbench_report::Size> { &mut x.size }
        fn field_modulus(x: &mut mulbench_report::Design) -> &mut Option<String> { &mut x.modulus }
        fn field_core(x: &mut mulbench_report::Design) -> &mut Option<String> { &mut x.core }
        fn field_clock_source(x: &mut mulbench_report::Design) -> &mut Option<String> { &mut x.clock_source }
        fn field_crowded(x: &mut mulbench_report::Design) -> &mut bool { &mut x.crowded }
        fn field_validated_resources(x: &mut mulbench_report::Design) -> &mut Vec<String> { &mut x.validated_resources }
    }
    mod point {
        fn field_constant_time(x: &mut mulbench_report::Point) -> &mut Option<bool> { &mut x.constant_time }
        fn field_error_bits(x: &mut mulbench_report::Point) -> &mut Option<f64> { &mut x.error_bits }
        fn field_error_bound_bits(x: &mut mulbench_report::Point) -> &mut Option<u32> { &mut x.error_bound_bits }
        fn field_shared_rounds(x: &mut mulbench_report::Point) -> &mut Option<Vec<u32>> { &mut x.shared_rounds }
    }
    mod report {
        fn field_modular_hardware(x: &mut mulbench_report::Report) -> &mut Vec<mulbench_report::Design> { &mut x.modular_hardware }
    }
    mod shards {
        fn missing(this: &mulbench_report::Shards) -> impl Iterator<Item = u32> { mulbench_report::Shards::missing(this) }
    }
    mod size {
        fn field_batch(x: &mut mulbench_report::Size) -> &mut Option<u64> { &mut x.batch }
        fn field_terms(x: &mut mulbench_report::Size) -> &mut Option<u64> { &mut x.terms }
        fn field_outputs(x: &mut mulbench_report::Size) -> &mut Option<u64> { &mut x.outputs }
        fn field_digit_bits(x: &mut mulbench_report::Size) -> &mut Option<u64> { &mut x.digit_bits }
    }
    mod verdict {
        const _: () = assert!(mulbench_report::Verdict::NotTested as usize == 3);
    }
}

mod of_vertical_mul {
    fn narrow_vertical() -> impl mulbench_core::narrow::Kernel + Copy { vertical_mul::narrow::vertical() }
}
