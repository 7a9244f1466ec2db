//! Multipliers that keep to one method at every size, so that the methods can be compared.

use mulbench_core::{Algorithm, Info, Operation};

use crate::Backend;
use crate::cpu::Cpu;

/// The contestants, or the reason why they cannot run here.
pub(crate) fn ifma_methods() -> [Algorithm; 3] {
    let infos = [
        Info::new(
            "vertical-ifma",
            "the vertical formula on vectors of eight 51-bit digits, in AVX-512 IFMA",
        ),
        Info::new(
            "schoolbook-ifma",
            "schoolbook on vectors of eight 52-bit digits, in AVX-512 IFMA",
        ),
        Info::new("karatsuba-ifma", "Karatsuba over `schoolbook-ifma`"),
    ];
    let reason = match Backend::detect().map(Cpu::up_to) {
        #[cfg(target_arch = "x86_64")]
        Ok(Cpu::Ifma(cpu)) => return x86::algorithms(cpu, infos),
        Ok(cpu) if Cpu::up_to(Backend::Ifma).backend() == Backend::Ifma => format!(
            "it needs AVX-512 IFMA, and MULBENCH_BACKEND caps the back end at {}",
            cpu.backend()
        ),
        Ok(_) => "it needs a CPU with AVX-512 IFMA, VBMI and VBMI2".to_owned(),
        Err(error) => error.to_string(),
    };
    infos.map(|info| Algorithm::unavailable(info, &[Operation::Mul, Operation::Square], &reason))
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::marker::PhantomData;

    use mulbench_core::{Algorithm, Info, Multiplier};

    use crate::cpu::Ifma;
    use crate::direct::Thresholds;
    use crate::direct::ifma::backend::{SHORT, mul_in_vectors, mul_vertical, square_in_vectors};
    use crate::direct::kernels::{Kernels, MAX_BASE, Reach};
    use crate::direct::split::{self, Halving, Split};
    use crate::direct::tiles::Tiles;
    use crate::direct::two_blocks::TwoBlocks;

    /// The lengths from which each recursion halves a product and a square.
    const KARATSUBA: [usize; 2] = [120, 204];
    /// The kernel takes as long over a square as over a product.
    const VERTICAL: [usize; 2] = [280, 280];

    pub(super) fn algorithms(
        cpu: Ifma,
        [vertical, schoolbook, karatsuba]: [Info; 3],
    ) -> [Algorithm; 3] {
        let vertical = vertical.with_build(format!(
            "one level under {} limbs, two blocks above",
            VERTICAL[0]
        ));
        let schoolbook = schoolbook.with_build(format!(
            "vector schoolbook at every size, in tiles of up to {MAX_BASE} limbs"
        ));
        let [mul, square] = KARATSUBA;
        let karatsuba = karatsuba.with_build(format!(
            "vector schoolbook under {mul} limbs ({square} for a square), subtractive Karatsuba above"
        ));
        [
            OneMethod::<_, TwoBlocks>::new(vertical, Only(cpu, Vertical), VERTICAL).into(),
            OneMethod::<_, Tiles>::new(schoolbook, Only(cpu, Schoolbook), [MAX_BASE + 1; 2]).into(),
            OneMethod::<_, TwoBlocks>::new(karatsuba, Only(cpu, Schoolbook), KARATSUBA).into(),
        ]
    }

    struct OneMethod<K, H> {
        info: Info,
        kernels: K,
        thresholds: Thresholds,
        halving: PhantomData<fn() -> H>,
    }

    impl<K: Kernels, H: Halving> OneMethod<K, H> {
        fn new(info: Info, kernels: K, [split_mul, split_square]: [usize; 2]) -> Self {
            let thresholds = Thresholds {
                vertical_mul: usize::MAX,
                split_mul,
                split_square,
            };
            Self {
                info,
                kernels,
                thresholds,
                halving: PhantomData,
            }
        }

        fn split(&self) -> Split<'_, K, H> {
            Split::new(self.kernels, &self.thresholds)
        }
    }

    impl<K: Kernels + Send + Sync + 'static, H: Halving + 'static> Multiplier for OneMethod<K, H> {
        fn info(&self) -> Info {
            self.info.clone()
        }

        #[inline]
        fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
            assert!(out.len() == a.len() + b.len());
            if a.is_empty() || b.is_empty() {
                out.fill(0);
            } else if a.len() == b.len() && a.len() < self.thresholds.split_mul {
                // The smallest products would feel the cost of entering the recursion.
                self.kernels.mul(&self.thresholds, out, a, b);
            } else {
                self.split().mul(out, a, b, scratch);
            }
        }

        #[inline]
        fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
            assert!(out.len() == 2 * a.len());
            if a.len() >= self.thresholds.split_square {
                self.split().square(out, a, scratch);
            } else if !a.is_empty() {
                self.kernels.square(out, a);
            }
        }

        fn scratch_len(&self, a_len: usize, b_len: usize) -> usize {
            split::scratch_len(a_len.max(b_len), a_len.min(b_len))
        }
    }

    /// One of the vector kernels.
    trait Kernel: Copy {
        fn reach(b_len: usize) -> Reach;
        fn mul(cpu: Ifma, out: &mut [u64], a: &[u64], b: &[u64]);
        fn square(cpu: Ifma, out: &mut [u64], a: &[u64]);
    }

    #[derive(Clone, Copy)]
    struct Vertical;

    impl Kernel for Vertical {
        #[inline]
        fn reach(b_len: usize) -> Reach {
            Reach::balanced(b_len.max(SHORT))
        }

        #[inline]
        fn mul(cpu: Ifma, out: &mut [u64], a: &[u64], b: &[u64]) {
            mul_vertical(cpu, out, a, b);
        }

        #[inline]
        fn square(cpu: Ifma, out: &mut [u64], a: &[u64]) {
            mul_vertical(cpu, out, a, a);
        }
    }

    #[derive(Clone, Copy)]
    struct Schoolbook;

    impl Kernel for Schoolbook {
        #[inline]
        fn reach(b_len: usize) -> Reach {
            Reach::up_to(if b_len > SHORT { MAX_BASE } else { usize::MAX })
        }

        #[inline]
        fn mul(cpu: Ifma, out: &mut [u64], a: &[u64], b: &[u64]) {
            mul_in_vectors(cpu, out, a, b);
        }

        #[inline]
        fn square(cpu: Ifma, out: &mut [u64], a: &[u64]) {
            square_in_vectors(cpu, out, a);
        }
    }

    /// The back end with one kernel as its only base case.
    #[derive(Clone, Copy)]
    struct Only<K>(Ifma, K);

    impl<K: Kernel> Kernels for Only<K> {
        fn reach(self, _: &Thresholds, b_len: usize) -> Reach {
            K::reach(b_len)
        }

        #[inline]
        fn mul(self, _: &Thresholds, out: &mut [u64], a: &[u64], b: &[u64]) {
            K::mul(self.0, out, a, b);
        }

        #[inline]
        fn square(self, out: &mut [u64], a: &[u64]) {
            K::square(self.0, out, a);
        }

        fn add_assign(self, x: &mut [u64], y: &[u64]) -> bool {
            self.0.add_assign(x, y)
        }

        fn sub_assign(self, x: &mut [u64], y: &[u64]) -> bool {
            self.0.sub_assign(x, y)
        }

        fn sub(self, out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
            self.0.sub(out, x, y)
        }
    }
}
