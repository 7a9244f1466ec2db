//! Strips of columns of a matrix, which different threads may hold at once.
#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::ptr::NonNull;

/// The same `width` columns of each row of a matrix.
pub(crate) struct Strip<'a, V> {
    start: NonNull<V>,
    rows: usize,
    stride: usize,
    width: usize,
    first_column: usize,
    matrix: PhantomData<&'a mut [V]>,
}

// SAFETY: a strip is an exclusive borrow of its elements, like `&mut [V]`.
unsafe impl<V: Send> Send for Strip<'_, V> {}

impl<'a, V> Strip<'a, V> {
    /// Cuts the first `row_len` columns of a matrix, whose rows are `stride` apart, into a
    /// power of two of strips. They come in bit-reversed order: a core's prefetcher runs past the
    /// end of its strip, and would take lines from a neighbour at work on the next.
    pub(crate) fn cut(
        matrix: &'a mut [V],
        [width, row_len, stride]: [usize; 3],
    ) -> impl Iterator<Item = Self> + Send
    where
        V: Send,
    {
        let count = row_len / width;
        assert!(count.is_power_of_two() && row_len <= stride && stride <= matrix.len());
        let whole = Self {
            rows: matrix.len() / stride,
            start: NonNull::from(matrix).cast(),
            stride,
            width,
            first_column: 0,
            matrix: PhantomData,
        };
        (0..count).map(move |i| {
            let whole = &whole;
            let first_column = width * i.reverse_bits().rotate_left(count.ilog2());
            // SAFETY: each multiple of `width` below `row_len` comes once, so the strips are
            // within the first row's bounds and apart from each other.
            let start = unsafe { whole.start.add(first_column) };
            Self {
                start,
                first_column,
                ..*whole
            }
        })
    }

    pub(crate) fn first_column(&self) -> usize {
        self.first_column
    }
}

/// A strip, continued by rows of scratch: a truncated transform needs more rows than it keeps.
pub(crate) struct Tile<'a, V> {
    strip: Strip<'a, V>,
    spill: &'a mut [V],
}

impl<'a, V> Tile<'a, V> {
    pub(crate) fn new(strip: Strip<'a, V>, spill: &'a mut [V]) -> Self {
        Self { strip, spill }
    }

    /// The rows `first`, `first + step` and so on.
    #[inline(always)]
    pub(crate) fn rows<const N: usize>(&mut self, first: usize, step: usize) -> [&mut [V]; N] {
        let Strip {
            start,
            rows,
            stride,
            width,
            ..
        } = self.strip;
        let end = first + (N - 1) * step + 1;
        assert!(step > 0 && end.saturating_sub(rows) * width <= self.spill.len());
        let spill = self.spill.as_mut_ptr();
        std::array::from_fn(|i| {
            let row = first + i * step;
            // SAFETY: the row is in the strip or, by the assertion, in the spill. The rows differ,
            // and `width <= stride`, so they do not overlap; `self` stays borrowed while they live.
            unsafe {
                let start = match row.checked_sub(rows) {
                    None => start.as_ptr().add(row * stride),
                    Some(past) => spill.add(past * width),
                };
                std::slice::from_raw_parts_mut(start, width)
            }
        })
    }
}
