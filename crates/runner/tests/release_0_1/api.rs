//! Every public item of release 0.1.0, used with its exact types. The test is that this compiles.
//!
//! It was generated from that release's rustdoc output. Never edit it: if it stops compiling, so
//! has some user's program. `.ci/run` checks its digest.
#![allow(unused, clippy::all)]

mod of_example_plugin {
    mod plugin {
        const VALUE: example_plugin::Plugin = example_plugin::Plugin;
        fn traits() where example_plugin::Plugin: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + mulbench_core::Multiplier {}
    }
    fn algorithms() -> Vec<mulbench_core::Algorithm> { example_plugin::algorithms() }
    fn source(name: &str) -> String { example_plugin::source(name) }
}

mod of_mulbench_baselines {
    fn algorithms() -> Vec<mulbench_core::Algorithm> { mulbench_baselines::algorithms() }
}

mod of_mulbench_core {
    mod checker {
        fn new<'a>(problem: &'a mulbench_core::Problem, seed: u64) -> mulbench_core::check::Checker<'a> { mulbench_core::check::Checker::new(problem, seed) }
        fn check<'a>(this: &mulbench_core::check::Checker<'a>, pair: &mulbench_core::Pair, result: &[u64]) -> Result<(), mulbench_core::Error> { mulbench_core::check::Checker::check(this, pair, result) }
        fn traits() where mulbench_core::check::Checker<'static>: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {}
    }
    mod suite {
        fn new() -> mulbench_core::conformance::Suite { mulbench_core::conformance::Suite::new() }
        fn max_limbs(this: mulbench_core::conformance::Suite, limbs: usize) -> mulbench_core::conformance::Suite { mulbench_core::conformance::Suite::max_limbs(this, limbs) }
        fn long_limbs(this: mulbench_core::conformance::Suite, limbs: usize) -> mulbench_core::conformance::Suite { mulbench_core::conformance::Suite::long_limbs(this, limbs) }
        fn max_degree(this: mulbench_core::conformance::Suite, degree: usize) -> mulbench_core::conformance::Suite { mulbench_core::conformance::Suite::max_degree(this, degree) }
        fn thresholds(this: mulbench_core::conformance::Suite, limbs: impl IntoIterator<Item = usize>) -> mulbench_core::conformance::Suite { mulbench_core::conformance::Suite::thresholds(this, limbs) }
        fn extra_limbs(this: mulbench_core::conformance::Suite, limbs: impl IntoIterator<Item = usize>) -> mulbench_core::conformance::Suite { mulbench_core::conformance::Suite::extra_limbs(this, limbs) }
        fn seed(this: mulbench_core::conformance::Suite, seed: u64) -> mulbench_core::conformance::Suite { mulbench_core::conformance::Suite::seed(this, seed) }
        fn run(this: &mulbench_core::conformance::Suite, algorithm: &mulbench_core::Algorithm, operation: mulbench_core::Operation) -> Result<mulbench_core::conformance::Summary, mulbench_core::conformance::Failure> { mulbench_core::conformance::Suite::run(this, algorithm, operation) }
        fn assert(this: &mulbench_core::conformance::Suite, algorithm: impl Into<mulbench_core::Algorithm>) { mulbench_core::conformance::Suite::assert(this, algorithm) }
        fn traits() where mulbench_core::conformance::Suite: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default {}
    }
    mod summary {
        fn field_checked(x: &mut mulbench_core::conformance::Summary) -> &mut usize { &mut x.checked }
        fn field_declined(x: &mut mulbench_core::conformance::Summary) -> &mut usize { &mut x.declined }
        fn traits() where mulbench_core::conformance::Summary: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + Default + PartialEq + Eq {}
    }
    mod failure {
        fn field_operation(x: &mut mulbench_core::conformance::Failure) -> &mut mulbench_core::Operation { &mut x.operation }
        fn field_case(x: &mut mulbench_core::conformance::Failure) -> &mut String { &mut x.case }
        fn field_fault(x: &mut mulbench_core::conformance::Failure) -> &mut String { &mut x.fault }
        fn traits() where mulbench_core::conformance::Failure: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::error::Error + std::fmt::Display {}
    }
    mod counted {
        fn traits() where mulbench_core::count::Counted<'static>: Unpin + Clone + Copy + std::fmt::Debug + mulbench_core::count::Mode {}
    }
    mod digits {
        fn comba<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, out: &mut [u64], a: &[u64], b: &[u64]) { mulbench_core::count::Digits::<M>::comba(this, out, a, b) }
        fn comba_square<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, out: &mut [u64], a: &[u64]) { mulbench_core::count::Digits::<M>::comba_square(this, out, a) }
        const NATIVE: mulbench_core::count::Digits<mulbench_core::count::Native> = mulbench_core::count::Digits::NATIVE;
        fn bits<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>) -> u32 { mulbench_core::count::Digits::<M>::bits(this) }
        fn phase<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, phase: mulbench_core::count::Phase) -> mulbench_core::count::Digits<M> { mulbench_core::count::Digits::<M>::phase(this, phase) }
        fn word_product<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: u64, y: u64) -> u128 { mulbench_core::count::Digits::<M>::word_product(this, x, y) }
        fn word_add<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: u64, y: u64) -> u64 { mulbench_core::count::Digits::<M>::word_add(this, x, y) }
        fn word_sub<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: u64, y: u64) -> u64 { mulbench_core::count::Digits::<M>::word_sub(this, x, y) }
        fn row<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, out: &mut [u64], y: &[u64], digit: u64) -> u64 { mulbench_core::count::Digits::<M>::row(this, out, y, digit) }
        fn add_row<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: &mut [u64], y: &[u64], digit: u64) -> u64 { mulbench_core::count::Digits::<M>::add_row(this, x, y, digit) }
        fn add_scaled<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: &mut [u64], y: &[u64], factor: i64) -> i64 { mulbench_core::count::Digits::<M>::add_scaled(this, x, y, factor) }
        fn divide_exactly<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: &mut [u64], top: u64, divisor: u64) -> u64 { mulbench_core::count::Digits::<M>::divide_exactly(this, x, top, divisor) }
        fn schoolbook<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, out: &mut [u64], a: &[u64], b: &[u64]) { mulbench_core::count::Digits::<M>::schoolbook(this, out, a, b) }
        fn schoolbook_square<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, out: &mut [u64], a: &[u64]) { mulbench_core::count::Digits::<M>::schoolbook_square(this, out, a) }
        fn add<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, out: &mut [u64], x: &[u64], y: &[u64]) -> i64 { mulbench_core::count::Digits::<M>::add(this, out, x, y) }
        fn sub<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, out: &mut [u64], x: &[u64], y: &[u64]) -> i64 { mulbench_core::count::Digits::<M>::sub(this, out, x, y) }
        fn add_assign<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: &mut [u64], y: &[u64]) -> i64 { mulbench_core::count::Digits::<M>::add_assign(this, x, y) }
        fn sub_assign<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: &mut [u64], y: &[u64]) -> i64 { mulbench_core::count::Digits::<M>::sub_assign(this, x, y) }
        fn sub_from<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: &mut [u64], y: &[u64]) -> i64 { mulbench_core::count::Digits::<M>::sub_from(this, x, y) }
        fn carry_into<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: &mut [u64], carry: i64) -> i64 { mulbench_core::count::Digits::<M>::carry_into(this, x, carry) }
        fn carry_through<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: &mut [u64], carry: i64) -> i64 { mulbench_core::count::Digits::<M>::carry_through(this, x, carry) }
        fn abs_diff<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, out: &mut [u64], x: &[u64], y: &[u64]) -> bool { mulbench_core::count::Digits::<M>::abs_diff(this, out, x, y) }
        fn less<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: &[u64], y: &[u64]) -> bool { mulbench_core::count::Digits::<M>::less(this, x, y) }
        fn negate_if<M: mulbench_core::count::Mode>(this: mulbench_core::count::Digits<M>, x: &mut [u64], negate: bool) -> i64 { mulbench_core::count::Digits::<M>::negate_if(this, x, negate) }
    }
    mod mode {
    }
    mod native {
        fn traits() where mulbench_core::count::Native: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + mulbench_core::count::Mode {}
    }
    mod count_error {
        const _: fn(usize) -> mulbench_core::count::CountError = mulbench_core::count::CountError::Length;
        const _: fn(u32) -> mulbench_core::count::CountError = mulbench_core::count::CountError::Width;
        const _: fn(String) -> mulbench_core::count::CountError = mulbench_core::count::CountError::NotCounted;
        const _: fn(String) -> mulbench_core::count::CountError = mulbench_core::count::CountError::WrongProduct;
        fn traits() where mulbench_core::count::CountError: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::error::Error + std::fmt::Display {}
    }
    const MAX_DIGITS: usize = mulbench_core::count::MAX_DIGITS;
    fn count_check(multiplier: &dyn mulbench_core::Multiplier) -> Result<(), mulbench_core::count::CountError> { mulbench_core::count::check(multiplier) }
    fn count_measure(multiplier: &dyn mulbench_core::Multiplier, len: usize, digit_bits: u32, seed: u64) -> Result<mulbench_core::count::Counts, mulbench_core::count::CountError> { mulbench_core::count::measure(multiplier, len, digit_bits, seed) }
    mod counts {
        fn phase(this: &mulbench_core::count::Counts, phase: mulbench_core::count::Phase) -> mulbench_core::count::Work { mulbench_core::count::Counts::phase(this, phase) }
        fn phases<'s>(this: &'s mulbench_core::count::Counts) -> impl Iterator<Item = (mulbench_core::count::Phase, mulbench_core::count::Work)> { mulbench_core::count::Counts::phases(this) }
        fn total(this: &mulbench_core::count::Counts) -> mulbench_core::count::Work { mulbench_core::count::Counts::total(this) }
        fn traits() where mulbench_core::count::Counts: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {}
    }
    mod phase {
        const _: () = assert!(mulbench_core::count::Phase::Products as usize == 0);
        const _: () = assert!(mulbench_core::count::Phase::OperandDifferences as usize == 1);
        const _: () = assert!(mulbench_core::count::Phase::RunningSum as usize == 2);
        const _: () = assert!(mulbench_core::count::Phase::TareSums as usize == 3);
        const _: () = assert!(mulbench_core::count::Phase::FinalSubtraction as usize == 4);
        const _: () = assert!(mulbench_core::count::Phase::Evaluation as usize == 5);
        const _: () = assert!(mulbench_core::count::Phase::Overflow as usize == 6);
        const _: () = assert!(mulbench_core::count::Phase::Interpolation as usize == 7);
        const _: () = assert!(mulbench_core::count::Phase::Transforms as usize == 8);
        const _: () = assert!(mulbench_core::count::Phase::Signs as usize == 9);
        const _: () = assert!(mulbench_core::count::Phase::Carries as usize == 10);
        const ALL: &[mulbench_core::count::Phase] = mulbench_core::count::Phase::ALL;
        fn name(this: mulbench_core::count::Phase) -> &'static str { mulbench_core::count::Phase::name(this) }
        fn traits() where mulbench_core::count::Phase: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash {}
    }
    mod work {
        fn field_multiplications(x: &mut mulbench_core::count::Work) -> &mut u64 { &mut x.multiplications }
        fn field_additions(x: &mut mulbench_core::count::Work) -> &mut u64 { &mut x.additions }
        fn field_subtractions(x: &mut mulbench_core::count::Work) -> &mut u64 { &mut x.subtractions }
        fn field_scalings(x: &mut mulbench_core::count::Work) -> &mut u64 { &mut x.scalings }
        fn additive(this: &mulbench_core::count::Work) -> u64 { mulbench_core::count::Work::additive(this) }
        fn steps(this: &mulbench_core::count::Work) -> u64 { mulbench_core::count::Work::steps(this) }
        fn traits() where mulbench_core::count::Work: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + Default + PartialEq + Eq + std::iter::Sum {}
    }
    fn limb_trimmed(x: &[u64]) -> &[u64] { mulbench_core::limb::trimmed(x) }
    fn limb_compare(x: &[u64], y: &[u64]) -> std::cmp::Ordering { mulbench_core::limb::compare(x, y) }
    fn limb_add(out: &mut [u64], x: &[u64], y: &[u64]) -> bool { mulbench_core::limb::add(out, x, y) }
    fn limb_sub(out: &mut [u64], x: &[u64], y: &[u64]) -> bool { mulbench_core::limb::sub(out, x, y) }
    fn limb_add_assign(x: &mut [u64], y: &[u64]) -> bool { mulbench_core::limb::add_assign(x, y) }
    fn limb_sub_assign(x: &mut [u64], y: &[u64]) -> bool { mulbench_core::limb::sub_assign(x, y) }
    fn limb_add_limb(x: &mut [u64], limb: u64) -> u64 { mulbench_core::limb::add_limb(x, limb) }
    fn limb_sub_limb(x: &mut [u64], limb: u64) -> u64 { mulbench_core::limb::sub_limb(x, limb) }
    fn limb_mul_limb(out: &mut [u64], y: &[u64], limb: u64) -> u64 { mulbench_core::limb::mul_limb(out, y, limb) }
    fn limb_add_mul_limb(x: &mut [u64], y: &[u64], limb: u64) -> u64 { mulbench_core::limb::add_mul_limb(x, y, limb) }
    fn limb_sub_mul_limb(x: &mut [u64], y: &[u64], limb: u64) -> u64 { mulbench_core::limb::sub_mul_limb(x, y, limb) }
    fn limb_inverse(odd: u64) -> u64 { mulbench_core::limb::inverse(odd) }
    mod random {
        fn new(seed: u64) -> mulbench_core::random::Random { mulbench_core::random::Random::new(seed) }
        fn limb(this: &mut mulbench_core::random::Random) -> u64 { mulbench_core::random::Random::limb(this) }
        fn limbs(this: &mut mulbench_core::random::Random, len: usize) -> Vec<u64> { mulbench_core::random::Random::limbs(this, len) }
        fn bits(this: &mut mulbench_core::random::Random, bits: u64) -> Vec<u64> { mulbench_core::random::Random::bits(this, bits) }
        fn up_to(this: &mut mulbench_core::random::Random, max: u64) -> u64 { mulbench_core::random::Random::up_to(this, max) }
        fn shuffle<T>(this: &mut mulbench_core::random::Random, items: &mut [T]) { mulbench_core::random::Random::shuffle(this, items) }
        fn traits() where mulbench_core::random::Random: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {}
    }
    mod algorithm {
        fn new(info: mulbench_core::Info) -> mulbench_core::Algorithm { mulbench_core::Algorithm::new(info) }
        fn unavailable(info: mulbench_core::Info, operations: &[mulbench_core::Operation], reason: impl Into<String>) -> mulbench_core::Algorithm { mulbench_core::Algorithm::unavailable(info, operations, reason) }
        fn with_ring(this: mulbench_core::Algorithm, ring: impl mulbench_core::RingMultiplier) -> mulbench_core::Algorithm { mulbench_core::Algorithm::with_ring(this, ring) }
        fn with_modular(this: mulbench_core::Algorithm, modular: impl mulbench_core::ModMultiplier) -> mulbench_core::Algorithm { mulbench_core::Algorithm::with_modular(this, modular) }
        fn with_settings(this: mulbench_core::Algorithm, configure: impl Fn(&mulbench_core::Settings) -> Result<mulbench_core::Algorithm, mulbench_core::Error> + Send + Sync + 'static) -> mulbench_core::Algorithm { mulbench_core::Algorithm::with_settings(this, configure) }
        fn renamed(this: mulbench_core::Algorithm, name: impl Into<String>) -> mulbench_core::Algorithm { mulbench_core::Algorithm::renamed(this, name) }
        fn configured(this: &mulbench_core::Algorithm, settings: &mulbench_core::Settings) -> Result<mulbench_core::Algorithm, mulbench_core::Error> { mulbench_core::Algorithm::configured(this, settings) }
        fn info<'s>(this: &'s mulbench_core::Algorithm) -> &'s mulbench_core::Info { mulbench_core::Algorithm::info(this) }
        fn info_mut<'s>(this: &'s mut mulbench_core::Algorithm) -> &'s mut mulbench_core::Info { mulbench_core::Algorithm::info_mut(this) }
        fn unavailable_reason<'s>(this: &'s mulbench_core::Algorithm) -> Option<&'s str> { mulbench_core::Algorithm::unavailable_reason(this) }
        fn operations(this: &mulbench_core::Algorithm) -> Vec<mulbench_core::Operation> { mulbench_core::Algorithm::operations(this) }
        fn multiplier<'s>(this: &'s mulbench_core::Algorithm) -> Result<&'s std::sync::Arc<dyn mulbench_core::Multiplier>, mulbench_core::Error> { mulbench_core::Algorithm::multiplier(this) }
        fn ring<'s>(this: &'s mulbench_core::Algorithm) -> Result<&'s std::sync::Arc<dyn mulbench_core::RingMultiplier>, mulbench_core::Error> { mulbench_core::Algorithm::ring(this) }
        fn modular<'s>(this: &'s mulbench_core::Algorithm) -> Result<&'s std::sync::Arc<dyn mulbench_core::ModMultiplier>, mulbench_core::Error> { mulbench_core::Algorithm::modular(this) }
        fn trial<'a>(this: &'a mulbench_core::Algorithm, problem: &'a mulbench_core::Problem, pairs: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { mulbench_core::Algorithm::trial(this, problem, pairs) }
        fn traits() where mulbench_core::Algorithm: Send + Sync + Unpin + Clone + std::fmt::Debug {}
    }
    mod settings {
        fn field_cutoff(x: &mut mulbench_core::Settings) -> &mut Option<usize> { &mut x.cutoff }
        fn field_backend(x: &mut mulbench_core::Settings) -> &mut Option<String> { &mut x.backend }
        fn field_threads(x: &mut mulbench_core::Settings) -> &mut Option<usize> { &mut x.threads }
        fn field_tuning(x: &mut mulbench_core::Settings) -> &mut Option<std::path::PathBuf> { &mut x.tuning }
        fn allow_only(this: &mulbench_core::Settings, algorithm: &str, known: &[&str]) -> Result<(), mulbench_core::Error> { mulbench_core::Settings::allow_only(this, algorithm, known) }
        fn traits() where mulbench_core::Settings: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq + Eq {}
    }
    mod error {
        fn variant_unknown_algorithm(x: mulbench_core::Error) -> Option<(String, Option<String>)> { let mulbench_core::Error::UnknownAlgorithm { name, nearest, .. } = x else { return None }; Some((name, nearest)) }
        const _: fn(String) -> mulbench_core::Error = mulbench_core::Error::DuplicateName;
        const _: fn(String) -> mulbench_core::Error = mulbench_core::Error::Unavailable;
        const _: fn(String) -> mulbench_core::Error = mulbench_core::Error::Invalid;
        const _: fn(String) -> mulbench_core::Error = mulbench_core::Error::Overrun;
        const _: fn(String) -> mulbench_core::Error = mulbench_core::Error::Wrong;
        fn traits() where mulbench_core::Error: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::error::Error + std::fmt::Display {}
    }
    mod info {
        fn field_name(x: &mut mulbench_core::Info) -> &mut String { &mut x.name }
        fn field_summary(x: &mut mulbench_core::Info) -> &mut String { &mut x.summary }
        fn field_version(x: &mut mulbench_core::Info) -> &mut Option<String> { &mut x.version }
        fn field_build(x: &mut mulbench_core::Info) -> &mut Option<String> { &mut x.build }
        fn field_allocates(x: &mut mulbench_core::Info) -> &mut bool { &mut x.allocates }
        fn field_constant_time(x: &mut mulbench_core::Info) -> &mut bool { &mut x.constant_time }
        fn field_threads(x: &mut mulbench_core::Info) -> &mut usize { &mut x.threads }
        fn new(name: impl Into<String>, summary: impl Into<String>) -> mulbench_core::Info { mulbench_core::Info::new(name, summary) }
        fn with_version(this: mulbench_core::Info, version: impl Into<String>) -> mulbench_core::Info { mulbench_core::Info::with_version(this, version) }
        fn with_build(this: mulbench_core::Info, build: impl Into<String>) -> mulbench_core::Info { mulbench_core::Info::with_build(this, build) }
        fn with_threads(this: mulbench_core::Info, threads: usize) -> mulbench_core::Info { mulbench_core::Info::with_threads(this, threads) }
        fn allocating(this: mulbench_core::Info) -> mulbench_core::Info { mulbench_core::Info::allocating(this) }
        fn constant_time(this: mulbench_core::Info) -> mulbench_core::Info { mulbench_core::Info::constant_time(this) }
        fn traits() where mulbench_core::Info: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {}
    }
    mod mod_multiplier {
        fn trial<'a, T: mulbench_core::ModMultiplier>(this: &'a T, modulus: &'a [u64], pairs: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { <T as mulbench_core::ModMultiplier>::trial(this, modulus, pairs) }
        type Object = Box<dyn mulbench_core::ModMultiplier>;
        struct Least;
        impl mulbench_core::ModMultiplier for Least {
            fn trial<'a>(&'a self, _: &'a [u64], _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
        }
    }
    mod multiplier {
        fn info<T: mulbench_core::Multiplier>(this: &T) -> mulbench_core::Info { <T as mulbench_core::Multiplier>::info(this) }
        fn mul<T: mulbench_core::Multiplier>(this: &T, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) { <T as mulbench_core::Multiplier>::mul(this, out, a, b, scratch) }
        fn square<T: mulbench_core::Multiplier>(this: &T, out: &mut [u64], a: &[u64], scratch: &mut [u64]) { <T as mulbench_core::Multiplier>::square(this, out, a, scratch) }
        fn scratch_len<T: mulbench_core::Multiplier>(this: &T, a_len: usize, b_len: usize) -> usize { <T as mulbench_core::Multiplier>::scratch_len(this, a_len, b_len) }
        fn product<T: mulbench_core::Multiplier>(this: &T, a: &[u64], b: &[u64]) -> Vec<u64> { <T as mulbench_core::Multiplier>::product(this, a, b) }
        fn counted_product<T: mulbench_core::Multiplier>(this: &T, digits: mulbench_core::count::Digits<mulbench_core::count::Counted<'_>>, a: &[u64], b: &[u64]) -> Option<Vec<u64>> { <T as mulbench_core::Multiplier>::counted_product(this, digits, a, b) }
        fn mul_trial<'a, T: mulbench_core::Multiplier>(this: &'a T, pairs: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { <T as mulbench_core::Multiplier>::mul_trial(this, pairs) }
        fn square_trial<'a, T: mulbench_core::Multiplier>(this: &'a T, pairs: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { <T as mulbench_core::Multiplier>::square_trial(this, pairs) }
        type Object = Box<dyn mulbench_core::Multiplier>;
        struct Least;
        impl mulbench_core::Multiplier for Least {
            fn info(&self) -> mulbench_core::Info { unreachable!() }
            fn mul(&self, _: &mut [u64], _: &[u64], _: &[u64], _: &mut [u64]) { unreachable!() }
        }
        struct Most;
        impl mulbench_core::Multiplier for Most {
            fn info(&self) -> mulbench_core::Info { unreachable!() }
            fn mul(&self, _: &mut [u64], _: &[u64], _: &[u64], _: &mut [u64]) { unreachable!() }
            fn square(&self, _: &mut [u64], _: &[u64], _: &mut [u64]) { unreachable!() }
            fn scratch_len(&self, _: usize, _: usize) -> usize { unreachable!() }
            fn product(&self, _: &[u64], _: &[u64]) -> Vec<u64> { unreachable!() }
            fn counted_product(&self, _: mulbench_core::count::Digits<mulbench_core::count::Counted<'_>>, _: &[u64], _: &[u64]) -> Option<Vec<u64>> { unreachable!() }
            fn mul_trial<'a>(&'a self, _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
            fn square_trial<'a>(&'a self, _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
        }
    }
    mod operation {
        const _: () = assert!(mulbench_core::Operation::Mul as usize == 0);
        const _: () = assert!(mulbench_core::Operation::Square as usize == 1);
        const _: () = assert!(mulbench_core::Operation::ModMul as usize == 2);
        const _: () = assert!(mulbench_core::Operation::RingMul as usize == 3);
        const ALL: &[mulbench_core::Operation] = mulbench_core::Operation::ALL;
        fn name(this: mulbench_core::Operation) -> &'static str { mulbench_core::Operation::name(this) }
        fn traits() where mulbench_core::Operation: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash + PartialOrd + Ord + std::fmt::Display {}
    }
    mod pair {
        fn field_a(x: &mut mulbench_core::Pair) -> &mut Vec<u64> { &mut x.a }
        fn field_b(x: &mut mulbench_core::Pair) -> &mut Vec<u64> { &mut x.b }
        fn new(a: Vec<u64>, b: Vec<u64>) -> mulbench_core::Pair { mulbench_core::Pair::new(a, b) }
        fn traits() where mulbench_core::Pair: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {}
    }
    mod problem {
        const _: mulbench_core::Problem = mulbench_core::Problem::Mul;
        const _: mulbench_core::Problem = mulbench_core::Problem::Square;
        const _: fn(Vec<u64>) -> mulbench_core::Problem = mulbench_core::Problem::ModMul;
        const _: fn(mulbench_core::Ring) -> mulbench_core::Problem = mulbench_core::Problem::RingMul;
        fn operation(this: &mulbench_core::Problem) -> mulbench_core::Operation { mulbench_core::Problem::operation(this) }
        fn traits() where mulbench_core::Problem: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {}
    }
    mod registry {
        fn new() -> mulbench_core::Registry { mulbench_core::Registry::new() }
        fn add(this: &mut mulbench_core::Registry, algorithm: impl Into<mulbench_core::Algorithm>) -> Result<(), mulbench_core::Error> { mulbench_core::Registry::add(this, algorithm) }
        fn add_family(this: &mut mulbench_core::Registry, prefix: &'static str, derive: fn(mulbench_core::Algorithm) -> mulbench_core::Algorithm) { mulbench_core::Registry::add_family(this, prefix, derive) }
        fn set_completion(this: &mut mulbench_core::Registry, complete: fn(mulbench_core::Algorithm) -> mulbench_core::Algorithm) { mulbench_core::Registry::set_completion(this, complete) }
        fn get(this: &mulbench_core::Registry, name: &str) -> Result<mulbench_core::Algorithm, mulbench_core::Error> { mulbench_core::Registry::get(this, name) }
        fn iter<'s>(this: &'s mulbench_core::Registry) -> impl Iterator<Item = mulbench_core::Algorithm> { mulbench_core::Registry::iter(this) }
        fn derived<'s>(this: &'s mulbench_core::Registry) -> impl Iterator<Item = mulbench_core::Algorithm> { mulbench_core::Registry::derived(this) }
        fn traits() where mulbench_core::Registry: Send + Sync + Unpin + Clone + std::fmt::Debug + Default {}
    }
    fn nearest_name<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> { mulbench_core::nearest_name(name, valid) }
    mod ring {
        const MAX_DEGREE: usize = mulbench_core::Ring::MAX_DEGREE;
        fn new(degree: usize, moduli: Vec<mulbench_core::WordModulus>) -> Result<mulbench_core::Ring, mulbench_core::Error> { mulbench_core::Ring::new(degree, moduli) }
        fn degree(this: &mulbench_core::Ring) -> usize { mulbench_core::Ring::degree(this) }
        fn moduli<'s>(this: &'s mulbench_core::Ring) -> &'s [mulbench_core::WordModulus] { mulbench_core::Ring::moduli(this) }
        fn traits() where mulbench_core::Ring: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {}
    }
    mod ring_multiplier {
        fn plan<T: mulbench_core::RingMultiplier>(this: &T, degree: usize, modulus: mulbench_core::WordModulus) -> Result<Box<dyn mulbench_core::RingPlan>, mulbench_core::Error> { <T as mulbench_core::RingMultiplier>::plan(this, degree, modulus) }
        fn trial<'a, T: mulbench_core::RingMultiplier>(this: &'a T, ring: &'a mulbench_core::Ring, pairs: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { <T as mulbench_core::RingMultiplier>::trial(this, ring, pairs) }
        type Object = Box<dyn mulbench_core::RingMultiplier>;
        struct Least;
        impl mulbench_core::RingMultiplier for Least {
            fn plan(&self, _: usize, _: mulbench_core::WordModulus) -> Result<Box<dyn mulbench_core::RingPlan>, mulbench_core::Error> { unreachable!() }
        }
        struct Most;
        impl mulbench_core::RingMultiplier for Most {
            fn plan(&self, _: usize, _: mulbench_core::WordModulus) -> Result<Box<dyn mulbench_core::RingPlan>, mulbench_core::Error> { unreachable!() }
            fn trial<'a>(&'a self, _: &'a mulbench_core::Ring, _: &'a [mulbench_core::Pair]) -> Result<Box<dyn mulbench_core::Trial + 'a>, mulbench_core::Error> { unreachable!() }
        }
    }
    mod ring_plan {
        fn mul<T: mulbench_core::RingPlan>(this: &mut T, out: &mut [u64], a: &[u64], b: &[u64]) { <T as mulbench_core::RingPlan>::mul(this, out, a, b) }
        type Object = Box<dyn mulbench_core::RingPlan>;
        struct Least;
        impl mulbench_core::RingPlan for Least {
            fn mul(&mut self, _: &mut [u64], _: &[u64], _: &[u64]) { unreachable!() }
        }
    }
    mod word_modulus {
        const NATIVE: mulbench_core::WordModulus = mulbench_core::WordModulus::NATIVE;
        fn new(q: u128) -> Result<mulbench_core::WordModulus, mulbench_core::Error> { mulbench_core::WordModulus::new(q) }
        fn get(this: mulbench_core::WordModulus) -> u128 { mulbench_core::WordModulus::get(this) }
        fn max_residue(this: mulbench_core::WordModulus) -> u64 { mulbench_core::WordModulus::max_residue(this) }
        fn is_prime(this: mulbench_core::WordModulus) -> bool { mulbench_core::WordModulus::is_prime(this) }
        fn traits() where mulbench_core::WordModulus: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash + std::fmt::Display {}
    }
    mod trial {
        fn compute<T: mulbench_core::Trial>(this: &mut T, pair: usize) { <T as mulbench_core::Trial>::compute(this, pair) }
        fn result<T: mulbench_core::Trial>(this: &mut T) -> Result<Vec<u64>, mulbench_core::Error> { <T as mulbench_core::Trial>::result(this) }
        fn run<T: mulbench_core::Trial>(this: &mut T, first: usize, pairs: usize, calls: u64) { <T as mulbench_core::Trial>::run(this, first, pairs, calls) }
        type Object = Box<dyn mulbench_core::Trial>;
        struct Least;
        impl mulbench_core::Trial for Least {
            fn compute(&mut self, _: usize) { unreachable!() }
            fn result(&mut self) -> Result<Vec<u64>, mulbench_core::Error> { unreachable!() }
        }
        struct Most;
        impl mulbench_core::Trial for Most {
            fn compute(&mut self, _: usize) { unreachable!() }
            fn result(&mut self) -> Result<Vec<u64>, mulbench_core::Error> { unreachable!() }
            fn run(&mut self, _: usize, _: usize, _: u64) { unreachable!() }
        }
    }
}

mod of_mulbench_fast {
    fn bigint_mul(a: &num_bigint::BigUint, b: &num_bigint::BigUint) -> num_bigint::BigUint { mulbench_fast::bigint::mul(a, b) }
    fn bigint_square(a: &num_bigint::BigUint) -> num_bigint::BigUint { mulbench_fast::bigint::square(a) }
    fn bigint_mul_signed(a: &num_bigint::BigInt, b: &num_bigint::BigInt) -> num_bigint::BigInt { mulbench_fast::bigint::mul_signed(a, b) }
    fn bigint_from_limbs(limbs: &[u64]) -> num_bigint::BigUint { mulbench_fast::bigint::from_limbs(limbs) }
    fn algorithms() -> Vec<mulbench_core::Algorithm> { mulbench_fast::algorithms() }
    mod backend {
        const _: () = assert!(mulbench_fast::Backend::Portable as usize == 0);
        const _: () = assert!(mulbench_fast::Backend::Avx2 as usize == 1);
        const _: () = assert!(mulbench_fast::Backend::Ifma as usize == 2);
        const ALL: &[mulbench_fast::Backend] = mulbench_fast::Backend::ALL;
        fn name(this: mulbench_fast::Backend) -> &'static str { mulbench_fast::Backend::name(this) }
        fn detect() -> Result<mulbench_fast::Backend, mulbench_core::Error> { mulbench_fast::Backend::detect() }
        fn traits() where mulbench_fast::Backend: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + PartialOrd + Ord + std::hash::Hash + std::fmt::Display + std::str::FromStr {}
    }
    mod fast {
        fn new() -> mulbench_fast::Fast { mulbench_fast::Fast::new() }
        fn with_backend(this: mulbench_fast::Fast, cap: mulbench_fast::Backend) -> mulbench_fast::Fast { mulbench_fast::Fast::with_backend(this, cap) }
        fn with_tuning(this: mulbench_fast::Fast, tuning: &mulbench_fast::Tuning) -> mulbench_fast::Fast { mulbench_fast::Fast::with_tuning(this, tuning) }
        fn with_threads(this: mulbench_fast::Fast, threads: std::num::NonZeroUsize) -> mulbench_fast::Fast { mulbench_fast::Fast::with_threads(this, threads) }
        fn backend(this: &mulbench_fast::Fast) -> mulbench_fast::Backend { mulbench_fast::Fast::backend(this) }
        fn mul(this: &mulbench_fast::Fast, a: &[u64], b: &[u64]) -> Vec<u64> { mulbench_fast::Fast::mul(this, a, b) }
        fn square(this: &mulbench_fast::Fast, a: &[u64]) -> Vec<u64> { mulbench_fast::Fast::square(this, a) }
        fn mul_into(this: &mulbench_fast::Fast, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), mulbench_core::Error> { mulbench_fast::Fast::mul_into(this, out, a, b) }
        fn square_into(this: &mulbench_fast::Fast, out: &mut [u64], a: &[u64]) -> Result<(), mulbench_core::Error> { mulbench_fast::Fast::square_into(this, out, a) }
        fn prepare(this: &mulbench_fast::Fast, b: &[u64], other_len: usize) -> mulbench_fast::Prepared { mulbench_fast::Fast::prepare(this, b, other_len) }
        fn negacyclic_plan(this: &mulbench_fast::Fast, degree: usize, moduli: &[u128]) -> Result<mulbench_fast::NegacyclicPlan, mulbench_core::Error> { mulbench_fast::Fast::negacyclic_plan(this, degree, moduli) }
        fn traits() where mulbench_fast::Fast: Send + Sync + Unpin + Clone + std::fmt::Debug + Default {}
    }
    fn reexported_error(x: mulbench_core::Error) -> mulbench_fast::Error { x }
    mod prepared {
        fn limbs<'s>(this: &'s mulbench_fast::Prepared) -> &'s [u64] { mulbench_fast::Prepared::limbs(this) }
        fn mul(this: &mulbench_fast::Prepared, a: &[u64]) -> Vec<u64> { mulbench_fast::Prepared::mul(this, a) }
        fn mul_into(this: &mulbench_fast::Prepared, out: &mut [u64], a: &[u64]) -> Result<(), mulbench_core::Error> { mulbench_fast::Prepared::mul_into(this, out, a) }
        fn traits() where mulbench_fast::Prepared: Send + Sync + Unpin + std::fmt::Debug {}
    }
    mod negacyclic_plan {
        fn new(degree: usize, moduli: &[u128]) -> Result<mulbench_fast::NegacyclicPlan, mulbench_core::Error> { mulbench_fast::NegacyclicPlan::new(degree, moduli) }
        fn mul(this: &mut mulbench_fast::NegacyclicPlan, a: &[u64], b: &[u64]) -> Result<Vec<u64>, mulbench_core::Error> { mulbench_fast::NegacyclicPlan::mul(this, a, b) }
        fn mul_into(this: &mut mulbench_fast::NegacyclicPlan, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), mulbench_core::Error> { mulbench_fast::NegacyclicPlan::mul_into(this, out, a, b) }
        fn traits() where mulbench_fast::NegacyclicPlan: Send + Unpin + std::fmt::Debug {}
    }
    mod tuning {
        fn load(path: impl AsRef<std::path::Path>) -> Result<mulbench_fast::Tuning, mulbench_core::Error> { mulbench_fast::Tuning::load(path) }
        fn measure() -> mulbench_fast::Tuning { mulbench_fast::Tuning::measure() }
        fn traits() where mulbench_fast::Tuning: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::str::FromStr + std::fmt::Display + Clone + std::fmt::Debug + Default + PartialEq + Eq {}
    }
    fn mul(a: &[u64], b: &[u64]) -> Vec<u64> { mulbench_fast::mul(a, b) }
    fn square(a: &[u64]) -> Vec<u64> { mulbench_fast::square(a) }
    fn mul_into(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), mulbench_core::Error> { mulbench_fast::mul_into(out, a, b) }
    fn square_into(out: &mut [u64], a: &[u64]) -> Result<(), mulbench_core::Error> { mulbench_fast::square_into(out, a) }
    fn release_memory() { mulbench_fast::release_memory() }
}

mod of_mulbench_hw {
    mod arch {
        const _: () = assert!(mulbench_hw::Arch::Schoolbook as usize == 0);
        const _: () = assert!(mulbench_hw::Arch::Karatsuba as usize == 1);
        const _: () = assert!(mulbench_hw::Arch::Vertical as usize == 2);
        const _: () = assert!(mulbench_hw::Arch::Toom3 as usize == 3);
        const _: () = assert!(mulbench_hw::Arch::Comba as usize == 4);
        const _: () = assert!(mulbench_hw::Arch::KaratsubaComba as usize == 5);
        const _: () = assert!(mulbench_hw::Arch::VerticalComba as usize == 6);
        const _: () = assert!(mulbench_hw::Arch::Ntt as usize == 7);
        const ALL: &[mulbench_hw::Arch] = mulbench_hw::Arch::ALL;
        fn name(this: mulbench_hw::Arch) -> &'static str { mulbench_hw::Arch::name(this) }
        fn is_parallel(this: mulbench_hw::Arch) -> bool { mulbench_hw::Arch::is_parallel(this) }
        fn traits() where mulbench_hw::Arch: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash + serde::Serialize + std::fmt::Display + std::str::FromStr {}
    }
    mod params {
        fn field_digit_bits(x: &mut mulbench_hw::Params) -> &mut Option<u64> { &mut x.digit_bits }
        fn field_blocks(x: &mut mulbench_hw::Params) -> &mut Option<u64> { &mut x.blocks }
        fn field_depth(x: &mut mulbench_hw::Params) -> &mut Option<u64> { &mut x.depth }
        fn field_lanes(x: &mut mulbench_hw::Params) -> &mut Option<u64> { &mut x.lanes }
        fn field_carry_bits(x: &mut mulbench_hw::Params) -> &mut Option<u64> { &mut x.carry_bits }
        fn traits() where mulbench_hw::Params: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + Default + PartialEq + Eq + serde::Serialize + std::fmt::Display {}
    }
    mod design {
        fn new(arch: mulbench_hw::Arch, bits: u64, params: &mulbench_hw::Params, device: &mulbench_hw::Device) -> Result<mulbench_hw::Design, mulbench_hw::Error> { mulbench_hw::Design::new(arch, bits, params, device) }
        fn estimate<'s>(this: &'s mulbench_hw::Design) -> &'s mulbench_hw::Estimate { mulbench_hw::Design::estimate(this) }
        fn verilog<'s>(this: &'s mulbench_hw::Design) -> Result<mulbench_hw::Verilog<'s>, mulbench_hw::Error> { mulbench_hw::Design::verilog(this) }
        fn traits() where mulbench_hw::Design: Send + Sync + Unpin {}
    }
    mod verilog {
        fn write_design<'t>(this: &mulbench_hw::Verilog<'t>, out: &mut dyn std::io::Write) -> std::io::Result<()> { mulbench_hw::Verilog::write_design(this, out) }
        fn write_test_bench<'t>(this: &mulbench_hw::Verilog<'t>, out: &mut dyn std::io::Write) -> std::io::Result<()> { mulbench_hw::Verilog::write_test_bench(this, out) }
        fn traits() where mulbench_hw::Verilog<'static>: Send + Sync + Unpin {}
    }
    mod device {
        fn field_name(x: &mut mulbench_hw::Device) -> &mut String { &mut x.name }
        fn field_family(x: &mut mulbench_hw::Device) -> &mut mulbench_hw::Family { &mut x.family }
        fn field_dsp(x: &mut mulbench_hw::Device) -> &mut u64 { &mut x.dsp }
        fn field_lut(x: &mut mulbench_hw::Device) -> &mut u64 { &mut x.lut }
        fn field_ff(x: &mut mulbench_hw::Device) -> &mut u64 { &mut x.ff }
        fn field_bram(x: &mut mulbench_hw::Device) -> &mut u64 { &mut x.bram }
        fn field_uram(x: &mut mulbench_hw::Device) -> &mut u64 { &mut x.uram }
        fn builtin_names() -> Vec<&'static str> { mulbench_hw::Device::builtin_names() }
        fn builtin(name: &str) -> Result<mulbench_hw::Device, mulbench_hw::Error> { mulbench_hw::Device::builtin(name) }
        fn from_toml(text: &str) -> Result<mulbench_hw::Device, mulbench_hw::Error> { mulbench_hw::Device::from_toml(text) }
        fn is_validated(this: &mulbench_hw::Device) -> bool { mulbench_hw::Device::is_validated(this) }
        fn traits() where mulbench_hw::Device: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {}
    }
    mod family {
        const _: () = assert!(mulbench_hw::Family::Xc7 as usize == 0);
        const _: () = assert!(mulbench_hw::Family::Ultrascale as usize == 1);
        const _: () = assert!(mulbench_hw::Family::Ecp5 as usize == 2);
        fn traits() where mulbench_hw::Family: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash {}
    }
    mod error {
        const _: fn(String) -> mulbench_hw::Error = mulbench_hw::Error::UnknownName;
        const _: fn(String) -> mulbench_hw::Error = mulbench_hw::Error::Device;
        const _: fn(String) -> mulbench_hw::Error = mulbench_hw::Error::Impossible;
        const _: fn(String) -> mulbench_hw::Error = mulbench_hw::Error::NotEmitted;
        fn traits() where mulbench_hw::Error: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::error::Error + std::fmt::Display {}
    }
    mod estimate {
        fn field_arch(x: &mut mulbench_hw::Estimate) -> &mut mulbench_hw::Arch { &mut x.arch }
        fn field_bits(x: &mut mulbench_hw::Estimate) -> &mut u64 { &mut x.bits }
        fn field_device(x: &mut mulbench_hw::Estimate) -> &mut String { &mut x.device }
        fn field_params(x: &mut mulbench_hw::Estimate) -> &mut mulbench_hw::Params { &mut x.params }
        fn field_dsp(x: &mut mulbench_hw::Estimate) -> &mut u64 { &mut x.dsp }
        fn field_lut(x: &mut mulbench_hw::Estimate) -> &mut u64 { &mut x.lut }
        fn field_ff(x: &mut mulbench_hw::Estimate) -> &mut u64 { &mut x.ff }
        fn field_bram(x: &mut mulbench_hw::Estimate) -> &mut u64 { &mut x.bram }
        fn field_uram(x: &mut mulbench_hw::Estimate) -> &mut u64 { &mut x.uram }
        fn field_cycles(x: &mut mulbench_hw::Estimate) -> &mut u64 { &mut x.cycles }
        fn field_interval(x: &mut mulbench_hw::Estimate) -> &mut u64 { &mut x.interval }
        fn field_longest_carry_bits(x: &mut mulbench_hw::Estimate) -> &mut u64 { &mut x.longest_carry_bits }
        fn field_area(x: &mut mulbench_hw::Estimate) -> &mut f64 { &mut x.area }
        fn field_area_time(x: &mut mulbench_hw::Estimate) -> &mut f64 { &mut x.area_time }
        fn field_limit(x: &mut mulbench_hw::Estimate) -> &mut mulbench_hw::Resource { &mut x.limit }
        fn field_fits(x: &mut mulbench_hw::Estimate) -> &mut bool { &mut x.fits }
        fn field_short_of(x: &mut mulbench_hw::Estimate) -> &mut Vec<mulbench_hw::Resource> { &mut x.short_of }
        fn field_external_bytes(x: &mut mulbench_hw::Estimate) -> &mut u64 { &mut x.external_bytes }
        fn field_stream(x: &mut mulbench_hw::Estimate) -> &mut Option<mulbench_hw::Stream> { &mut x.stream }
        fn field_validated(x: &mut mulbench_hw::Estimate) -> &mut bool { &mut x.validated }
        fn field_parts(x: &mut mulbench_hw::Estimate) -> &mut Vec<mulbench_hw::Part> { &mut x.parts }
        fn traits() where mulbench_hw::Estimate: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::Serialize {}
    }
    mod part {
        fn field_name(x: &mut mulbench_hw::Part) -> &mut &'static str { &mut x.name }
        fn field_dsp(x: &mut mulbench_hw::Part) -> &mut u64 { &mut x.dsp }
        fn field_lut(x: &mut mulbench_hw::Part) -> &mut u64 { &mut x.lut }
        fn field_ff(x: &mut mulbench_hw::Part) -> &mut u64 { &mut x.ff }
        fn field_bram(x: &mut mulbench_hw::Part) -> &mut f64 { &mut x.bram }
        fn traits() where mulbench_hw::Part: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::Serialize {}
    }
    mod resource {
        const _: () = assert!(mulbench_hw::Resource::Dsp as usize == 0);
        const _: () = assert!(mulbench_hw::Resource::Lut as usize == 1);
        const _: () = assert!(mulbench_hw::Resource::Ff as usize == 2);
        const _: () = assert!(mulbench_hw::Resource::Bram as usize == 3);
        fn traits() where mulbench_hw::Resource: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::Serialize + std::fmt::Display {}
    }
    fn best(arch: mulbench_hw::Arch, bits: u64, device: &mulbench_hw::Device) -> Result<mulbench_hw::Estimate, mulbench_hw::Error> { mulbench_hw::best(arch, bits, device) }
    fn best_of<'e>(designs: impl IntoIterator<Item = &'e mulbench_hw::Estimate>) -> Option<&'e mulbench_hw::Estimate> { mulbench_hw::best_of(designs) }
    fn explore(arch: mulbench_hw::Arch, bits: u64, device: &mulbench_hw::Device) -> Result<Vec<mulbench_hw::Estimate>, mulbench_hw::Error> { mulbench_hw::explore(arch, bits, device) }
    fn pareto_front(designs: &[mulbench_hw::Estimate]) -> Vec<&mulbench_hw::Estimate> { mulbench_hw::pareto_front(designs) }
    mod stream {
        fn field_word_bits(x: &mut mulbench_hw::Stream) -> &mut u64 { &mut x.word_bits }
        fn field_words(x: &mut mulbench_hw::Stream) -> &mut u64 { &mut x.words }
        fn traits() where mulbench_hw::Stream: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::Serialize {}
    }
    const MAX_BITS: u64 = mulbench_hw::MAX_BITS;
    fn estimate(arch: mulbench_hw::Arch, bits: u64, params: &mulbench_hw::Params, device: &mulbench_hw::Device) -> Result<mulbench_hw::Estimate, mulbench_hw::Error> { mulbench_hw::estimate(arch, bits, params, device) }
}

mod of_mulbench_modular {
    mod barrett {
        fn new(multiplier: std::sync::Arc<dyn mulbench_core::Multiplier>, modulus: &[u64]) -> Result<mulbench_modular::Barrett, mulbench_core::Error> { mulbench_modular::Barrett::new(multiplier, modulus) }
        fn mul(this: &mut mulbench_modular::Barrett, out: &mut [u64], a: &[u64], b: &[u64]) { mulbench_modular::Barrett::mul(this, out, a, b) }
        fn div_rem<'s>(this: &'s mut mulbench_modular::Barrett, x: &[u64]) -> (&'s [u64], &'s [u64]) { mulbench_modular::Barrett::div_rem(this, x) }
        fn traits() where mulbench_modular::Barrett: Send + Sync + Unpin {}
    }
    fn extend(registry: &mut mulbench_core::Registry) { mulbench_modular::extend(registry) }
    mod kronecker {
        fn new(multiplier: std::sync::Arc<dyn mulbench_core::Multiplier>) -> mulbench_modular::Kronecker { mulbench_modular::Kronecker::new(multiplier) }
        fn traits() where mulbench_modular::Kronecker: Send + Sync + Unpin + Clone + mulbench_core::RingMultiplier {}
    }
    mod montgomery {
        fn new(multiplier: std::sync::Arc<dyn mulbench_core::Multiplier>, modulus: &[u64]) -> Result<mulbench_modular::Montgomery, mulbench_core::Error> { mulbench_modular::Montgomery::new(multiplier, modulus) }
        fn enter(this: &mut mulbench_modular::Montgomery, out: &mut [u64], x: &[u64]) { mulbench_modular::Montgomery::enter(this, out, x) }
        fn leave(this: &mut mulbench_modular::Montgomery, out: &mut [u64], x: &[u64]) { mulbench_modular::Montgomery::leave(this, out, x) }
        fn mul(this: &mut mulbench_modular::Montgomery, out: &mut [u64], a: &[u64], b: &[u64]) { mulbench_modular::Montgomery::mul(this, out, a, b) }
        fn traits() where mulbench_modular::Montgomery: Send + Sync + Unpin {}
    }
    mod reduction {
        fn montgomery(multiplier: std::sync::Arc<dyn mulbench_core::Multiplier>) -> mulbench_modular::Reduction { mulbench_modular::Reduction::montgomery(multiplier) }
        fn barrett(multiplier: std::sync::Arc<dyn mulbench_core::Multiplier>) -> mulbench_modular::Reduction { mulbench_modular::Reduction::barrett(multiplier) }
        fn by_parity(multiplier: std::sync::Arc<dyn mulbench_core::Multiplier>) -> mulbench_modular::Reduction { mulbench_modular::Reduction::by_parity(multiplier) }
        fn traits() where mulbench_modular::Reduction: Send + Sync + Unpin + Clone + mulbench_core::ModMultiplier {}
    }
}

mod of_mulbench_peers {
    fn external(name: &str, library: &std::path::Path, symbol: &str) -> Result<mulbench_core::Algorithm, mulbench_core::Error> { mulbench_peers::external(name, library, symbol) }
    fn algorithms() -> Vec<mulbench_core::Algorithm> { mulbench_peers::algorithms() }
}

mod of_mulbench_report {
    mod interval {
        fn field_low(x: &mut mulbench_report::stats::Interval) -> &mut f64 { &mut x.low }
        fn field_high(x: &mut mulbench_report::stats::Interval) -> &mut f64 { &mut x.high }
        fn traits() where mulbench_report::stats::Interval: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    mod estimate {
        fn field_value(x: &mut mulbench_report::stats::Estimate) -> &mut f64 { &mut x.value }
        fn field_low(x: &mut mulbench_report::stats::Estimate) -> &mut f64 { &mut x.low }
        fn field_high(x: &mut mulbench_report::stats::Estimate) -> &mut f64 { &mut x.high }
        fn traits() where mulbench_report::stats::Estimate: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    fn stats_median(samples: &[f64]) -> Option<f64> { mulbench_report::stats::median(samples) }
    fn stats_median_estimate(samples: &[f64], seed: u64) -> Option<mulbench_report::stats::Estimate> { mulbench_report::stats::median_estimate(samples, seed) }
    fn stats_fitted_exponent(curve: &[(f64, f64)]) -> Option<f64> { mulbench_report::stats::fitted_exponent(curve) }
    mod comparison {
        fn new(old: &mulbench_report::Report, new: &mulbench_report::Report, reference: Option<&str>, threshold: f64) -> Result<mulbench_report::Comparison, mulbench_report::Error> { mulbench_report::Comparison::new(old, new, reference, threshold) }
        fn regressed(this: &mulbench_report::Comparison) -> bool { mulbench_report::Comparison::regressed(this) }
        fn warnings<'s>(this: &'s mulbench_report::Comparison) -> &'s [String] { mulbench_report::Comparison::warnings(this) }
        fn traits() where mulbench_report::Comparison: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::fmt::Display {}
    }
    mod error {
        const _: fn(std::path::PathBuf, std::io::Error) -> mulbench_report::Error = mulbench_report::Error::Read;
        const _: fn(std::path::PathBuf, std::io::Error) -> mulbench_report::Error = mulbench_report::Error::Write;
        const _: fn(std::path::PathBuf, String) -> mulbench_report::Error = mulbench_report::Error::Malformed;
        const _: fn(std::path::PathBuf, u64) -> mulbench_report::Error = mulbench_report::Error::NewerFormat;
        const _: fn(String) -> mulbench_report::Error = mulbench_report::Error::Mismatch;
        const _: fn(String) -> mulbench_report::Error = mulbench_report::Error::Draw;
        fn traits() where mulbench_report::Error: Send + Sync + Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display {}
    }
    const REPORT_FILE: &str = mulbench_report::REPORT_FILE;
    const RUN_FILES: &[&str] = mulbench_report::RUN_FILES;
    fn replace_file(path: &std::path::Path, contents: &[u8]) -> Result<(), mulbench_report::Error> { mulbench_report::replace_file(path, contents) }
    fn write_pareto_chart(designs: &[mulbench_report::Design], dir: &std::path::Path, stem: &str) -> Result<Vec<std::path::PathBuf>, mulbench_report::Error> { mulbench_report::write_pareto_chart(designs, dir, stem) }
    mod claim {
        fn field_id(x: &mut mulbench_report::Claim) -> &mut String { &mut x.id }
        fn field_claim(x: &mut mulbench_report::Claim) -> &mut String { &mut x.claim }
        fn field_measured(x: &mut mulbench_report::Claim) -> &mut String { &mut x.measured }
        fn field_verdict(x: &mut mulbench_report::Claim) -> &mut mulbench_report::Verdict { &mut x.verdict }
        fn new(id: impl Into<String>, claim: impl Into<String>, measured: impl Into<String>, verdict: mulbench_report::Verdict) -> mulbench_report::Claim { mulbench_report::Claim::new(id, claim, measured, verdict) }
        fn traits() where mulbench_report::Claim: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    mod contestant {
        fn field_name(x: &mut mulbench_report::Contestant) -> &mut String { &mut x.name }
        fn field_summary(x: &mut mulbench_report::Contestant) -> &mut String { &mut x.summary }
        fn field_version(x: &mut mulbench_report::Contestant) -> &mut Option<String> { &mut x.version }
        fn field_build(x: &mut mulbench_report::Contestant) -> &mut Option<String> { &mut x.build }
        fn field_threads(x: &mut mulbench_report::Contestant) -> &mut usize { &mut x.threads }
        fn field_allocates(x: &mut mulbench_report::Contestant) -> &mut bool { &mut x.allocates }
        fn field_constant_time(x: &mut mulbench_report::Contestant) -> &mut bool { &mut x.constant_time }
        fn new(name: impl Into<String>, summary: impl Into<String>) -> mulbench_report::Contestant { mulbench_report::Contestant::new(name, summary) }
        fn traits() where mulbench_report::Contestant: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    mod count {
        fn field_digits(x: &mut mulbench_report::Count) -> &mut u64 { &mut x.digits }
        fn field_multiplications(x: &mut mulbench_report::Count) -> &mut u64 { &mut x.multiplications }
        fn field_additions(x: &mut mulbench_report::Count) -> &mut u64 { &mut x.additions }
        fn field_scalings(x: &mut mulbench_report::Count) -> &mut u64 { &mut x.scalings }
        fn field_phases(x: &mut mulbench_report::Count) -> &mut Vec<mulbench_report::PhaseCount> { &mut x.phases }
        fn field_predicted_multiplications(x: &mut mulbench_report::Count) -> &mut Option<f64> { &mut x.predicted_multiplications }
        fn field_recurrence(x: &mut mulbench_report::Count) -> &mut Option<f64> { &mut x.recurrence }
        fn field_closed_form(x: &mut mulbench_report::Count) -> &mut Option<f64> { &mut x.closed_form }
        fn new(digits: u64, phases: Vec<mulbench_report::PhaseCount>) -> mulbench_report::Count { mulbench_report::Count::new(digits, phases) }
        fn traits() where mulbench_report::Count: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    mod count_series {
        fn field_algorithm(x: &mut mulbench_report::CountSeries) -> &mut String { &mut x.algorithm }
        fn field_digit_bits(x: &mut mulbench_report::CountSeries) -> &mut u32 { &mut x.digit_bits }
        fn field_cutoff(x: &mut mulbench_report::CountSeries) -> &mut u64 { &mut x.cutoff }
        fn field_predicted_exponent(x: &mut mulbench_report::CountSeries) -> &mut Option<f64> { &mut x.predicted_exponent }
        fn field_multiplications_exponent(x: &mut mulbench_report::CountSeries) -> &mut Option<f64> { &mut x.multiplications_exponent }
        fn field_operations_exponent(x: &mut mulbench_report::CountSeries) -> &mut Option<f64> { &mut x.operations_exponent }
        fn field_counts(x: &mut mulbench_report::CountSeries) -> &mut Vec<mulbench_report::Count> { &mut x.counts }
        fn new(algorithm: impl Into<String>, digit_bits: u32, counts: Vec<mulbench_report::Count>) -> mulbench_report::CountSeries { mulbench_report::CountSeries::new(algorithm, digit_bits, counts) }
        fn traits() where mulbench_report::CountSeries: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    mod design {
        fn field_bits(x: &mut mulbench_report::Design) -> &mut u64 { &mut x.bits }
        fn field_device(x: &mut mulbench_report::Design) -> &mut String { &mut x.device }
        fn field_arch(x: &mut mulbench_report::Design) -> &mut String { &mut x.arch }
        fn field_parameters(x: &mut mulbench_report::Design) -> &mut String { &mut x.parameters }
        fn field_clock_mhz(x: &mut mulbench_report::Design) -> &mut f64 { &mut x.clock_mhz }
        fn field_dsp(x: &mut mulbench_report::Design) -> &mut u64 { &mut x.dsp }
        fn field_lut(x: &mut mulbench_report::Design) -> &mut u64 { &mut x.lut }
        fn field_ff(x: &mut mulbench_report::Design) -> &mut u64 { &mut x.ff }
        fn field_bram(x: &mut mulbench_report::Design) -> &mut f64 { &mut x.bram }
        fn field_area(x: &mut mulbench_report::Design) -> &mut f64 { &mut x.area }
        fn field_cycles(x: &mut mulbench_report::Design) -> &mut u64 { &mut x.cycles }
        fn field_interval(x: &mut mulbench_report::Design) -> &mut u64 { &mut x.interval }
        fn field_fits(x: &mut mulbench_report::Design) -> &mut bool { &mut x.fits }
        fn field_limit(x: &mut mulbench_report::Design) -> &mut String { &mut x.limit }
        fn field_external_bytes(x: &mut mulbench_report::Design) -> &mut u64 { &mut x.external_bytes }
        fn field_validated(x: &mut mulbench_report::Design) -> &mut bool { &mut x.validated }
        fn latency_ns(this: &mulbench_report::Design) -> f64 { mulbench_report::Design::latency_ns(this) }
        fn interval_ns(this: &mulbench_report::Design) -> f64 { mulbench_report::Design::interval_ns(this) }
        fn traits() where mulbench_report::Design: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    const FORMAT: u32 = mulbench_report::FORMAT;
    mod machine {
        fn field_host(x: &mut mulbench_report::Machine) -> &mut String { &mut x.host }
        fn field_cpu(x: &mut mulbench_report::Machine) -> &mut String { &mut x.cpu }
        fn field_cores(x: &mut mulbench_report::Machine) -> &mut usize { &mut x.cores }
        fn field_features(x: &mut mulbench_report::Machine) -> &mut Vec<String> { &mut x.features }
        fn field_memory_bytes(x: &mut mulbench_report::Machine) -> &mut u64 { &mut x.memory_bytes }
        fn field_os(x: &mut mulbench_report::Machine) -> &mut String { &mut x.os }
        fn field_backend(x: &mut mulbench_report::Machine) -> &mut String { &mut x.backend }
        fn field_compiler(x: &mut mulbench_report::Machine) -> &mut String { &mut x.compiler }
        fn field_profile(x: &mut mulbench_report::Machine) -> &mut String { &mut x.profile }
        fn field_version(x: &mut mulbench_report::Machine) -> &mut String { &mut x.version }
        fn field_commit(x: &mut mulbench_report::Machine) -> &mut String { &mut x.commit }
        fn traits() where mulbench_report::Machine: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    mod phase_count {
        fn field_phase(x: &mut mulbench_report::PhaseCount) -> &mut String { &mut x.phase }
        fn field_multiplications(x: &mut mulbench_report::PhaseCount) -> &mut u64 { &mut x.multiplications }
        fn field_additions(x: &mut mulbench_report::PhaseCount) -> &mut u64 { &mut x.additions }
        fn field_subtractions(x: &mut mulbench_report::PhaseCount) -> &mut u64 { &mut x.subtractions }
        fn field_scalings(x: &mut mulbench_report::PhaseCount) -> &mut u64 { &mut x.scalings }
        fn new(phase: impl Into<String>, multiplications: u64, additions: u64, subtractions: u64) -> mulbench_report::PhaseCount { mulbench_report::PhaseCount::new(phase, multiplications, additions, subtractions) }
        fn traits() where mulbench_report::PhaseCount: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    mod point {
        fn field_size(x: &mut mulbench_report::Point) -> &mut mulbench_report::Size { &mut x.size }
        fn field_algorithm(x: &mut mulbench_report::Point) -> &mut String { &mut x.algorithm }
        fn field_status(x: &mut mulbench_report::Point) -> &mut mulbench_report::Status { &mut x.status }
        fn field_reason(x: &mut mulbench_report::Point) -> &mut Option<String> { &mut x.reason }
        fn field_reproduce(x: &mut mulbench_report::Point) -> &mut Option<String> { &mut x.reproduce }
        fn field_median_ns(x: &mut mulbench_report::Point) -> &mut Option<f64> { &mut x.median_ns }
        fn field_interval_ns(x: &mut mulbench_report::Point) -> &mut Option<mulbench_report::stats::Interval> { &mut x.interval_ns }
        fn field_baseline(x: &mut mulbench_report::Point) -> &mut Option<String> { &mut x.baseline }
        fn field_speedup(x: &mut mulbench_report::Point) -> &mut Option<mulbench_report::stats::Estimate> { &mut x.speedup }
        fn field_noisy(x: &mut mulbench_report::Point) -> &mut bool { &mut x.noisy }
        fn field_peak_bytes(x: &mut mulbench_report::Point) -> &mut Option<u64> { &mut x.peak_bytes }
        fn field_checked_by(x: &mut mulbench_report::Point) -> &mut Option<String> { &mut x.checked_by }
        fn field_iterations(x: &mut mulbench_report::Point) -> &mut Option<u64> { &mut x.iterations }
        fn field_samples_ns(x: &mut mulbench_report::Point) -> &mut Vec<f64> { &mut x.samples_ns }
        fn field_rounds(x: &mut mulbench_report::Point) -> &mut Vec<u32> { &mut x.rounds }
        fn field_machine(x: &mut mulbench_report::Point) -> &mut Option<usize> { &mut x.machine }
        fn unmeasured(size: mulbench_report::Size, algorithm: impl Into<String>, status: mulbench_report::Status, reason: impl Into<String>) -> mulbench_report::Point { mulbench_report::Point::unmeasured(size, algorithm, status, reason) }
        fn measured(size: mulbench_report::Size, algorithm: impl Into<String>, samples_ns: Vec<f64>, seed: u64) -> mulbench_report::Point { mulbench_report::Point::measured(size, algorithm, samples_ns, seed) }
        fn set_baseline(this: &mut mulbench_report::Point, baseline: &mulbench_report::Point, seed: u64) { mulbench_report::Point::set_baseline(this, baseline, seed) }
        fn speedup_over(this: &mulbench_report::Point, other: &mulbench_report::Point, seed: u64) -> Option<mulbench_report::stats::Estimate> { mulbench_report::Point::speedup_over(this, other, seed) }
        fn traits() where mulbench_report::Point: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    mod report {
        fn field_format(x: &mut mulbench_report::Report) -> &mut u32 { &mut x.format }
        fn field_name(x: &mut mulbench_report::Report) -> &mut String { &mut x.name }
        fn field_started(x: &mut mulbench_report::Report) -> &mut Option<u64> { &mut x.started }
        fn field_seconds(x: &mut mulbench_report::Report) -> &mut Option<f64> { &mut x.seconds }
        fn field_seed(x: &mut mulbench_report::Report) -> &mut Option<u64> { &mut x.seed }
        fn field_baseline(x: &mut mulbench_report::Report) -> &mut Option<String> { &mut x.baseline }
        fn field_interrupted(x: &mut mulbench_report::Report) -> &mut bool { &mut x.interrupted }
        fn field_shards(x: &mut mulbench_report::Report) -> &mut Option<mulbench_report::Shards> { &mut x.shards }
        fn field_machine(x: &mut mulbench_report::Report) -> &mut mulbench_report::Machine { &mut x.machine }
        fn field_machines(x: &mut mulbench_report::Report) -> &mut Vec<mulbench_report::Machine> { &mut x.machines }
        fn field_config(x: &mut mulbench_report::Report) -> &mut serde_json::Map<String, serde_json::Value> { &mut x.config }
        fn field_algorithms(x: &mut mulbench_report::Report) -> &mut Vec<mulbench_report::Contestant> { &mut x.algorithms }
        fn field_points(x: &mut mulbench_report::Report) -> &mut Vec<mulbench_report::Point> { &mut x.points }
        fn field_counts(x: &mut mulbench_report::Report) -> &mut Vec<mulbench_report::CountSeries> { &mut x.counts }
        fn field_claims(x: &mut mulbench_report::Report) -> &mut Vec<mulbench_report::Claim> { &mut x.claims }
        fn field_hardware(x: &mut mulbench_report::Report) -> &mut Vec<mulbench_report::Design> { &mut x.hardware }
        fn field_notes(x: &mut mulbench_report::Report) -> &mut Vec<String> { &mut x.notes }
        fn write(this: &mulbench_report::Report, dir: &std::path::Path) -> Result<Vec<std::path::PathBuf>, mulbench_report::Error> { mulbench_report::Report::write(this, dir) }
        fn draw(this: &mulbench_report::Report, dir: &std::path::Path) -> Result<Vec<std::path::PathBuf>, mulbench_report::Error> { mulbench_report::Report::draw(this, dir) }
        fn new(name: impl Into<String>) -> mulbench_report::Report { mulbench_report::Report::new(name) }
        fn machine_of<'s>(this: &'s mulbench_report::Report, point: &mulbench_report::Point) -> &'s mulbench_report::Machine { mulbench_report::Report::machine_of(this, point) }
        fn merge(parts: Vec<(String, mulbench_report::Report)>) -> Result<mulbench_report::Report, mulbench_report::Error> { mulbench_report::Report::merge(parts) }
        fn read(path: &std::path::Path) -> Result<mulbench_report::Report, mulbench_report::Error> { mulbench_report::Report::read(path) }
        fn terminal_summary(this: &mulbench_report::Report, files: &[std::path::PathBuf]) -> String { mulbench_report::Report::terminal_summary(this, files) }
        fn traits() where mulbench_report::Report: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    mod shards {
        fn field_count(x: &mut mulbench_report::Shards) -> &mut u32 { &mut x.count }
        fn field_present(x: &mut mulbench_report::Shards) -> &mut Vec<u32> { &mut x.present }
        fn one(index: u32, count: u32) -> mulbench_report::Shards { mulbench_report::Shards::one(index, count) }
        fn missing<'s>(this: &'s mulbench_report::Shards) -> impl Iterator<Item = u32> { mulbench_report::Shards::missing(this) }
        fn traits() where mulbench_report::Shards: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned {}
    }
    mod size {
        fn field_workload(x: &mut mulbench_report::Size) -> &mut String { &mut x.workload }
        fn field_operation(x: &mut mulbench_report::Size) -> &mut String { &mut x.operation }
        fn field_bits(x: &mut mulbench_report::Size) -> &mut u64 { &mut x.bits }
        fn field_other_bits(x: &mut mulbench_report::Size) -> &mut u64 { &mut x.other_bits }
        fn field_set(x: &mut mulbench_report::Size) -> &mut Option<String> { &mut x.set }
        fn field_degree(x: &mut mulbench_report::Size) -> &mut Option<u64> { &mut x.degree }
        fn field_moduli(x: &mut mulbench_report::Size) -> &mut Vec<String> { &mut x.moduli }
        fn new(workload: impl Into<String>, operation: impl Into<String>, bits: u64, other_bits: u64) -> mulbench_report::Size { mulbench_report::Size::new(workload, operation, bits, other_bits) }
        fn traits() where mulbench_report::Size: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::hash::Hash + PartialOrd + Ord + serde::Serialize + serde::de::DeserializeOwned {}
    }
    mod status {
        const _: () = assert!(mulbench_report::Status::Ok as usize == 0);
        const _: () = assert!(mulbench_report::Status::Skipped as usize == 1);
        const _: () = assert!(mulbench_report::Status::Unavailable as usize == 2);
        const _: () = assert!(mulbench_report::Status::Wrong as usize == 3);
        const _: () = assert!(mulbench_report::Status::Crashed as usize == 4);
        const _: () = assert!(mulbench_report::Status::Timeout as usize == 5);
        fn is_failure(this: mulbench_report::Status) -> bool { mulbench_report::Status::is_failure(this) }
        fn traits() where mulbench_report::Status: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash + serde::Serialize + serde::de::DeserializeOwned + std::fmt::Display {}
    }
    mod verdict {
        const _: () = assert!(mulbench_report::Verdict::Holds as usize == 0);
        const _: () = assert!(mulbench_report::Verdict::HoldsWithCorrection as usize == 1);
        const _: () = assert!(mulbench_report::Verdict::Fails as usize == 2);
        fn traits() where mulbench_report::Verdict: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash + serde::Serialize + serde::de::DeserializeOwned + std::fmt::Display {}
    }
}

mod of_runner {
    fn main_with(algorithms: impl IntoIterator<Item = mulbench_core::Algorithm>) -> std::process::ExitCode { runner::main_with(algorithms) }
}

mod of_vertical_mul {
    fn formula_column_pairs(a: &vertical_mul::Numeral, b: &vertical_mul::Numeral) -> Result<Vec<Vec<(i128, i128)>>, mulbench_core::Error> { vertical_mul::formula::column_pairs(a, b) }
    fn formula_cross_product_sums(a: &vertical_mul::Numeral, b: &vertical_mul::Numeral) -> Result<vertical_mul::Numeral, mulbench_core::Error> { vertical_mul::formula::cross_product_sums(a, b) }
    mod difference_product {
        fn field_i(x: &mut vertical_mul::formula::DifferenceProduct) -> &mut usize { &mut x.i }
        fn field_j(x: &mut vertical_mul::formula::DifferenceProduct) -> &mut usize { &mut x.j }
        fn field_value(x: &mut vertical_mul::formula::DifferenceProduct) -> &mut i128 { &mut x.value }
        fn traits() where vertical_mul::formula::DifferenceProduct: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq {}
    }
    mod vertical {
        fn field_operands(x: &mut vertical_mul::formula::Vertical) -> &mut [vertical_mul::Numeral; 2] { &mut x.operands }
        fn field_vertical_products(x: &mut vertical_mul::formula::Vertical) -> &mut vertical_mul::Numeral { &mut x.vertical_products }
        fn field_running_sum(x: &mut vertical_mul::formula::Vertical) -> &mut vertical_mul::Numeral { &mut x.running_sum }
        fn field_difference_products(x: &mut vertical_mul::formula::Vertical) -> &mut Vec<Vec<vertical_mul::formula::DifferenceProduct>> { &mut x.difference_products }
        fn field_tare(x: &mut vertical_mul::formula::Vertical) -> &mut vertical_mul::Numeral { &mut x.tare }
        fn field_columns(x: &mut vertical_mul::formula::Vertical) -> &mut vertical_mul::Numeral { &mut x.columns }
        fn traits() where vertical_mul::formula::Vertical: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {}
    }
    fn formula_vertical(a: &vertical_mul::Numeral, b: &vertical_mul::Numeral) -> Result<vertical_mul::formula::Vertical, mulbench_core::Error> { vertical_mul::formula::vertical(a, b) }
    fn formula_algorithm_1(a: &vertical_mul::Numeral, b: &vertical_mul::Numeral) -> Result<vertical_mul::Numeral, mulbench_core::Error> { vertical_mul::formula::algorithm_1(a, b) }
    mod digit_product {
        fn field_factors(x: &mut vertical_mul::mental::DigitProduct) -> &mut (i128, i128) { &mut x.factors }
        fn field_carry(x: &mut vertical_mul::mental::DigitProduct) -> &mut i128 { &mut x.carry }
        fn field_rest(x: &mut vertical_mul::mental::DigitProduct) -> &mut i128 { &mut x.rest }
        fn field_rule(x: &mut vertical_mul::mental::DigitProduct) -> &mut vertical_mul::mental::Rule { &mut x.rule }
        fn traits() where vertical_mul::mental::DigitProduct: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq {}
    }
    mod rule {
        const _: () = assert!(vertical_mul::mental::Rule::Scissor as usize == 0);
        const _: () = assert!(vertical_mul::mental::Rule::PlumBlossom as usize == 1);
        const _: () = assert!(vertical_mul::mental::Rule::Ordinary as usize == 2);
        const _: () = assert!(vertical_mul::mental::Rule::Whole as usize == 3);
        fn apply(this: vertical_mul::mental::Rule, a: i128, b: i128, radix: u64) -> Result<vertical_mul::mental::DigitProduct, mulbench_core::Error> { vertical_mul::mental::Rule::apply(this, a, b, radix) }
        fn traits() where vertical_mul::mental::Rule: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq {}
    }
    fn mental_plum_blossom_carry_rule(a: u8, b: u8) -> i128 { vertical_mul::mental::plum_blossom_carry_rule(a, b) }
    mod mental {
        fn field_products(x: &mut vertical_mul::mental::Mental) -> &mut Vec<Vec<vertical_mul::mental::DigitProduct>> { &mut x.products }
        fn field_columns(x: &mut vertical_mul::mental::Mental) -> &mut vertical_mul::Numeral { &mut x.columns }
        fn traits() where vertical_mul::mental::Mental: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {}
    }
    fn mental_scissor(a: &vertical_mul::Numeral, b: &vertical_mul::Numeral) -> Result<vertical_mul::mental::Mental, mulbench_core::Error> { vertical_mul::mental::scissor(a, b) }
    fn mental_plum_blossom(a: &vertical_mul::Numeral, b: &vertical_mul::Numeral) -> Result<vertical_mul::mental::Mental, mulbench_core::Error> { vertical_mul::mental::plum_blossom(a, b) }
    fn mental_plum_blossom_vertical(a: &vertical_mul::Numeral, b: &vertical_mul::Numeral) -> Result<vertical_mul::mental::Mental, mulbench_core::Error> { vertical_mul::mental::plum_blossom_vertical(a, b) }
    mod fraction {
        fn to_f64(this: vertical_mul::recurrence::Fraction) -> f64 { vertical_mul::recurrence::Fraction::to_f64(this) }
        fn traits() where vertical_mul::recurrence::Fraction: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + From<u64> + std::fmt::Display {}
    }
    mod recurrence {
        const PHASES: [mulbench_core::count::Phase; 4] = vertical_mul::recurrence::Recurrence::PHASES;
        fn paper(k: usize) -> Option<vertical_mul::recurrence::Recurrence> { vertical_mul::recurrence::Recurrence::paper(k) }
        fn implemented(k: usize) -> Option<vertical_mul::recurrence::Recurrence> { vertical_mul::recurrence::Recurrence::implemented(k) }
        fn products(this: &vertical_mul::recurrence::Recurrence) -> u64 { vertical_mul::recurrence::Recurrence::products(this) }
        fn exponent(this: &vertical_mul::recurrence::Recurrence) -> f64 { vertical_mul::recurrence::Recurrence::exponent(this) }
        fn additions_per_digit(this: &vertical_mul::recurrence::Recurrence) -> vertical_mul::recurrence::Fraction { vertical_mul::recurrence::Recurrence::additions_per_digit(this) }
        fn linear_factor(this: &vertical_mul::recurrence::Recurrence) -> vertical_mul::recurrence::Fraction { vertical_mul::recurrence::Recurrence::linear_factor(this) }
        fn steps(this: &vertical_mul::recurrence::Recurrence, m: u32) -> Option<vertical_mul::recurrence::Fraction> { vertical_mul::recurrence::Recurrence::steps(this, m) }
        fn phase_steps(this: &vertical_mul::recurrence::Recurrence, phase: mulbench_core::count::Phase, m: u32) -> Option<vertical_mul::recurrence::Fraction> { vertical_mul::recurrence::Recurrence::phase_steps(this, phase, m) }
        fn solution(this: &vertical_mul::recurrence::Recurrence, m: u32) -> Option<vertical_mul::recurrence::Fraction> { vertical_mul::recurrence::Recurrence::solution(this, m) }
        fn leading_term(this: &vertical_mul::recurrence::Recurrence, m: u32) -> Option<vertical_mul::recurrence::Fraction> { vertical_mul::recurrence::Recurrence::leading_term(this, m) }
        fn traits() where vertical_mul::recurrence::Recurrence: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq {}
    }
    mod numeral {
        const MAX_RADIX: u64 = vertical_mul::Numeral::MAX_RADIX;
        const MAX_LEN: usize = vertical_mul::Numeral::MAX_LEN;
        fn new(radix: u64, digits: impl IntoIterator<Item = i128>) -> Result<vertical_mul::Numeral, mulbench_core::Error> { vertical_mul::Numeral::new(radix, digits) }
        fn from_limbs(radix: u64, limbs: &[u64]) -> Result<vertical_mul::Numeral, mulbench_core::Error> { vertical_mul::Numeral::from_limbs(radix, limbs) }
        fn radix(this: &vertical_mul::Numeral) -> u64 { vertical_mul::Numeral::radix(this) }
        fn digits<'s>(this: &'s vertical_mul::Numeral) -> &'s [i128] { vertical_mul::Numeral::digits(this) }
        fn carried(this: &vertical_mul::Numeral) -> vertical_mul::Numeral { vertical_mul::Numeral::carried(this) }
        fn value(this: &vertical_mul::Numeral) -> Option<i128> { vertical_mul::Numeral::value(this) }
        fn to_limbs(this: &vertical_mul::Numeral) -> (bool, Vec<u64>) { vertical_mul::Numeral::to_limbs(this) }
        fn traits() where vertical_mul::Numeral: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::fmt::Display {}
    }
    fn algorithms() -> Vec<mulbench_core::Algorithm> { vertical_mul::algorithms() }
}
