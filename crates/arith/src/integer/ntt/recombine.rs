//! From the residues of a row of coefficients to the limbs of the product.

use super::digits::{self, DigitWidth};
use crate::memory::{collect, prefetch, prefetch_line, room};
use crate::transform::basis::Basis;
use crate::transform::carry::Carry;
use crate::transform::field::Field;

/// The coefficients of one block. Its two loops each have short enough steps to overlap them.
const BLOCK: usize = 64;

/// How far ahead the rows and the output are fetched: past the latency of memory.
const AHEAD_BYTES: usize = 2048;

/// Writes the sum of a row's coefficients, each at its place, to `out`, which is no longer than
/// the row. Returns what overflows a whole row.
pub(crate) fn recombine<F: Field>(
    basis: &Basis<F>,
    width: DigitWidth,
    out: &mut [u64],
    rows: [&[F::V]; 3],
) -> u128 {
    match width {
        DigitWidth::Limb => with_digits::<F, 64>(basis, out, rows),
        DigitWidth::Sixty => with_digits::<F, 60>(basis, out, rows),
    }
}

fn with_digits<F: Field, const BITS: u32>(
    basis: &Basis<F>,
    out: &mut [u64],
    rows: [&[F::V]; 3],
) -> u128 {
    basis.primes[0].field.enable(
        #[inline(always)]
        |f| {
            let (garner, mut carry) = (basis.garner(), f.carry::<BITS>());
            // A vector has at least two lanes.
            let mut room = room::<_, { BLOCK / 2 }>();
            let mut staging = [0; BLOCK];
            for (block, out) in out.chunks_mut(BITS as usize).enumerate() {
                let vectors = BLOCK / F::LANES;
                let part = |row: usize| &rows[row][block * vectors..][..vectors];
                let (x, y, z) = (part(0), part(1), part(2));
                let ahead = out.as_ptr().wrapping_byte_add(AHEAD_BYTES);
                let mixed_radix = collect(
                    &mut room[..vectors],
                    #[inline(always)]
                    |i| {
                        for row in [x, y, z] {
                            prefetch(&row[i..=i], AHEAD_BYTES);
                        }
                        prefetch_line(ahead.wrapping_add(i * F::LANES));
                        garner.mixed_radix([x[i], y[i], z[i]])
                    },
                );
                let in_place = out.len() == BLOCK;
                let digits = if in_place { &mut *out } else { &mut staging };
                for (digits, &mixed_radix) in digits.chunks_exact_mut(F::LANES).zip(&*mixed_radix) {
                    F::store(digits, carry.digits(mixed_radix));
                }
                if BITS == 60 {
                    let ((whole, last), digits) = (out.as_chunks_mut(), staging.as_chunks().0);
                    for (limbs, digits) in whole.iter_mut().zip(digits) {
                        digits::pack(limbs, digits);
                    }
                    if let Some(digits) = digits.get(whole.len()) {
                        let mut limbs = Default::default();
                        digits::pack(&mut limbs, digits);
                        last.copy_from_slice(&limbs[..last.len()]);
                    }
                } else if !in_place {
                    out.copy_from_slice(&staging[..out.len()]);
                }
            }
            carry.overflow()
        },
    )
}
