//! Strips of columns of a matrix, which different threads may hold at once.
#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::ptr::NonNull;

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
    /// power of two of strips.
    ///
    /// A core's prefetcher runs past the end of its strip. That helps one worker, but would take
    /// lines from a neighbour at work on the next, so `shared` strips come in bit-reversed order.
    pub(crate) fn cut(
        matrix: &'a mut [V],
        [width, row_len, stride]: [usize; 3],
        shared: bool,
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
            let reversed = i.reverse_bits().rotate_left(count.ilog2());
            let first_column = width * if shared { reversed } else { i };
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

    /// From one row of the strip to the next, in vectors.
    pub(crate) fn stride(&self) -> usize {
        self.strip.stride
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
        // `array::from_fn` would stay a call, around which every vector register is saved.
        let mut runs: [&mut [V]; N] = [(); N].map(|()| Default::default());
        for (i, run) in runs.iter_mut().enumerate() {
            let row = first + i * step;
            // SAFETY: the row is in the strip or, by the assertion, in the spill. The rows differ,
            // and `width <= stride`, so they do not overlap; `self` stays borrowed while they live.
            *run = unsafe {
                let start = match row.checked_sub(rows) {
                    None => start.as_ptr().add(row * stride),
                    Some(past) => spill.add(past * width),
                };
                core::slice::from_raw_parts_mut(start, width)
            };
        }
        runs
    }
}
