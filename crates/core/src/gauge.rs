//! Tells whether a core is shared with a busy hardware thread, such as another tenant's in a cloud.
//!
//! Sharing slows one multiplier by a tenth and another by half, so it bends even ratios from the
//! same round. It also slows a loop that fills the core's units, but hardly one that waits on its
//! own results. The ratio of those two is the reading; the clock speed cancels in it.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A reading, which takes some microseconds. Only its rise above the same core's lowest has meaning.
pub fn read() -> f64 {
    let (mut wide, mut narrow) = (Duration::MAX, Duration::MAX);
    for _ in 0..3 {
        wide = wide.min(time_chains::<8>(600));
        narrow = narrow.min(time_chains::<1>(1200));
    }
    wide.div_duration_f64(narrow.max(Duration::from_nanos(1)))
}

/// Times `N` independent chains of dependent operations.
#[inline(never)]
fn time_chains<const N: usize>(steps: u32) -> Duration {
    let start = Instant::now();
    let key = black_box(3u64);
    let mut values: [u64; N] = std::array::from_fn(|chain| black_box(chain as u64));
    for _ in 0..black_box(steps) {
        for _ in 0..2 {
            for value in &mut values {
                *value = (value.wrapping_add(key) ^ key).rotate_left(1);
            }
        }
    }
    for value in values {
        black_box(value);
    }
    start.elapsed()
}
