//! Times each kernel of `fast` below the NTT, on every back end that this CPU runs.
//!
//! `cargo bench -p mulbench-fast --bench kernels -- mul/ifma` runs a part. Sizes are in bits.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion};
use mulbench_core::random::Random;
use mulbench_core::{Pair, Problem, Settings};
use mulbench_fast::{Backend, Fast};

/// Products rotate through this many pairs, so that branch predictors cannot learn one.
const PAIRS: usize = 8;

const BALANCED: &[u64] = &[256, 512, 1024, 2048, 3072, 4096, 8192, 16_384, 32_768];
const UNEQUAL: &[(u64, u64)] = &[(131_072, 64), (131_072, 256), (131_072, 2752)];
const MODULI: &[u64] = &[254, 381, 761, 2048, 4096, 6144];

const NO_NTT: &str = "ntt-mul = 65536\nntt-square = 65536\nntt-lopsided = 65536";
/// The two base cases, each with no other method above it.
const METHODS: [(&str, &str); 2] = [
    ("schoolbook", "vertical-mul = 360\nsplit-mul = 360"),
    ("vertical", "vertical-mul = 17\nsplit-mul = 360"),
];

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(250))
        .sample_size(30)
        .nresamples(2000)
        .configure_from_args();
    let runs = |&backend: &Backend| Fast::new().with_backend(backend).backend() == backend;
    for backend in Backend::ALL.iter().copied().filter(runs) {
        products(&mut criterion, backend);
        modular_products(&mut criterion, backend);
        if backend >= Backend::Avx2 {
            base_cases(&mut criterion, backend);
        }
    }
    criterion.final_summary();
}

fn products(criterion: &mut Criterion, backend: Backend) {
    let fast = without_ntt(backend, "");
    let mul = |out: &mut [u64], pair: &Pair| fast.mul_into(out, &pair.a, &pair.b).unwrap();
    let square = |out: &mut [u64], pair: &Pair| fast.square_into(out, &pair.a).unwrap();
    for &bits in BALANCED {
        time(criterion, &format!("mul/{backend}"), (bits, bits), mul);
        time(
            criterion,
            &format!("square/{backend}"),
            (bits, bits),
            square,
        );
    }
    for &bits in UNEQUAL {
        time(criterion, &format!("mul/{backend}"), bits, mul);
    }
}

fn base_cases(criterion: &mut Criterion, backend: Backend) {
    for bits in [3328, 4096, 6144, 8192, 16_384] {
        for (method, thresholds) in METHODS {
            let fast = without_ntt(backend, thresholds);
            let mul = |out: &mut [u64], pair: &Pair| fast.mul_into(out, &pair.a, &pair.b).unwrap();
            time(criterion, &format!("{method}/{backend}"), (bits, bits), mul);
        }
    }
}

fn modular_products(criterion: &mut Criterion, backend: Backend) {
    let mut settings = Settings::default();
    settings.backend = Some(backend.to_string());
    let mut algorithms = mulbench_fast::algorithms().into_iter();
    let fast = algorithms.find(|algorithm| algorithm.info().name == "fast");
    let fast = fast.unwrap().configured(&settings).unwrap();
    for &bits in MODULI {
        let mut modulus = Random::new(bits).bits(bits);
        modulus[0] |= 1;
        let (problem, pairs) = (Problem::ModMul(modulus), pairs((bits - 1, bits - 1)));
        let mut trial = fast.trial(&problem, &pairs).unwrap();
        let mut turns = (0..PAIRS).cycle();
        let mut group = criterion.benchmark_group(format!("modmul/{backend}"));
        group.bench_function(BenchmarkId::from_parameter(bits), |bencher| {
            bencher.iter(|| trial.compute(turns.next().unwrap()));
        });
    }
}

fn without_ntt(backend: Backend, thresholds: &str) -> Fast {
    let tuning = format!("format = 1\n[{backend}]\n{NO_NTT}\n{thresholds}");
    let fast = Fast::new().with_backend(backend);
    fast.with_tuning(&tuning.parse().unwrap())
}

fn pairs((a_bits, b_bits): (u64, u64)) -> [Pair; PAIRS] {
    let mut random = Random::new(a_bits + b_bits);
    std::array::from_fn(|_| Pair::new(random.bits(a_bits), random.bits(b_bits)))
}

fn time(criterion: &mut Criterion, group: &str, bits: (u64, u64), run: impl Fn(&mut [u64], &Pair)) {
    let pairs = pairs(bits);
    let mut out = vec![0; pairs[0].a.len() + pairs[0].b.len()];
    let mut turn = 0;
    let size = BenchmarkId::from_parameter(format!("{}x{}", bits.0, bits.1));
    criterion
        .benchmark_group(group)
        .bench_function(size, |bencher| {
            bencher.iter(|| {
                turn = (turn + 1) % PAIRS;
                run(black_box(&mut out), &pairs[turn]);
            });
        });
}
