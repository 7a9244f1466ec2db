//! Aligned buffers, room on the stack, and prefetching.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};

const LINE_BYTES: usize = 64;
const HUGE_PAGE_BYTES: usize = 2 << 20;

/// One cache line of words, which is also an AVX-512 vector in memory.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub(crate) struct Line(pub(crate) [u64; 8]);

// SAFETY: it is eight integers and no padding.
#[allow(unsafe_code)]
unsafe impl bytemuck::Zeroable for Line {}
// SAFETY: it is eight integers and no padding, so any bits are valid.
#[allow(unsafe_code)]
unsafe impl bytemuck::Pod for Line {}

/// Zeroed limbs that start on a cache line.
#[derive(Default)]
pub(crate) struct Buffer {
    storage: Vec<u64>,
    start: usize,
}

impl Buffer {
    pub(crate) fn new(len: usize) -> Self {
        // Pages of the slack are never touched, so they take no memory.
        let huge = len >= HUGE_PAGE_BYTES / size_of::<u64>();
        let alignment = if huge { HUGE_PAGE_BYTES } else { LINE_BYTES };
        let mut storage = vec![0; len + alignment / size_of::<u64>()];
        let start = storage.as_ptr().addr().wrapping_neg() % alignment / size_of::<u64>();
        storage.truncate(start + len);
        #[cfg(all(feature = "std", target_os = "linux"))]
        if huge {
            advise_huge_pages(&mut storage[start..]);
        }
        Self { storage, start }
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        let mut copy = Self::new(self.len());
        copy.copy_from_slice(self);
        copy
    }
}

impl Deref for Buffer {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.storage[self.start..]
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.storage[self.start..]
    }
}

/// A transform's columns touch a page for each row, more than the TLB holds of small pages.
#[cfg(all(feature = "std", target_os = "linux"))]
#[allow(unsafe_code)]
fn advise_huge_pages(limbs: &mut [u64]) {
    let whole_pages = size_of_val(limbs) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
    // SAFETY: the range is borrowed exclusively, and this advice changes no contents. If the
    // kernel refuses it, the pages stay small.
    unsafe { libc::madvise(limbs.as_mut_ptr().cast(), whole_pages, libc::MADV_HUGEPAGE) };
}

/// Memory for up to `N` items. Clearing it would cost as much as a small product.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn room<T, const N: usize>() -> [MaybeUninit<T>; N] {
    [const { MaybeUninit::uninit() }; N]
}

/// Fills `room` with the item of each index, in order.
#[allow(unsafe_code)]
#[inline(always)]
pub(crate) fn collect<T: Copy>(
    room: &mut [MaybeUninit<T>],
    mut item: impl FnMut(usize) -> T,
) -> &mut [T] {
    for (index, slot) in room.iter_mut().enumerate() {
        slot.write(item(index));
    }
    // SAFETY: every slot has just been written.
    unsafe { room.assume_init_mut() }
}

/// Starts loading the line at any address.
#[inline(always)]
pub(crate) fn prefetch_line<T>(_address: *const T) {
    #[cfg(x86_simd)]
    #[allow(unsafe_code)]
    // SAFETY: x86-64 has SSE, and a prefetch of any address changes nothing but the cache.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(_address.cast());
    }
}

/// Starts loading as many bytes as `items` has, from `distance` bytes further on.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], distance: usize) {
    for offset in (0..size_of_val(items)).step_by(LINE_BYTES) {
        prefetch_line(items.as_ptr().wrapping_byte_add(distance + offset));
    }
}
