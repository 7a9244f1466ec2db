//! The top levels of a transform, truncated: van der Hoeven's TFT down the columns of a tile.
//!
//! A product that fills `m` rows is determined by its residues at the first `m` nodes of that
//! level, so only those are computed, and the cost follows `m` and not the next power of two.

use super::entry::{self, Source};
use super::tile::Tile;
use crate::transform::field::{Field, Twiddle};
use crate::transform::residue::Reduced;
use crate::transform::roots::Roots;
use crate::transform::{butterfly, pass};

/// A node, and the rows that hold it.
#[derive(Clone, Copy)]
struct Span {
    node: usize,
    first: usize,
    len: usize,
}

impl Span {
    fn root(rows: usize) -> Self {
        Self {
            node: 0,
            first: 0,
            len: rows.next_power_of_two(),
        }
    }

    fn part(self, radix: usize, index: usize) -> Self {
        let len = self.len / radix;
        Self {
            node: radix * self.node + index,
            first: self.first + index * len,
            len,
        }
    }

    /// The column's first rows from `start` up to `end`.
    fn rows(self, start: usize, end: usize) -> core::ops::Range<usize> {
        self.first + start..self.first + end
    }
}

pub(crate) struct Columns<'a, F: Field> {
    pub(crate) field: &'a F,
    pub(crate) roots: Roots<'a>,
    /// The constant `1/2`.
    pub(crate) half: Twiddle<F::V>,
    pub(crate) tile: Tile<'a, F::V>,
}

impl<F: Field> Columns<'_, F> {
    /// Takes an operand to its residues at the first `rows` nodes.
    pub(crate) fn forward(&mut self, source: &mut Source, rows: usize) {
        let span = Span::root(rows);
        let radix = entry::top_levels(self.field, self.roots.forward, &mut self.tile, source, rows);
        let len = span.len / radix;
        for i in 0..rows.div_ceil(len) {
            self.forward_span(span.part(radix, i), len.min(rows - i * len));
        }
    }

    /// Takes the residues at the first `rows` nodes to as many rows of coefficients, times the
    /// next power of two.
    pub(crate) fn inverse(&mut self, rows: usize) {
        let span = Span::root(rows);
        if rows == span.len {
            return self.inverse_whole(span);
        }
        // Past the last row the product is zero.
        let h = span.len / 2;
        self.inverse_whole(span.part(2, 0));
        self.steps(
            span,
            rows - h,
            h,
            #[inline(always)]
            |f, [u, _], _| butterfly::cross_zero(f, u),
        );
        self.inverse_span(span.part(2, 1), rows - h);
        self.inverse_level(span, rows - h);
    }

    /// Computes the residues at the first `outputs` nodes under the span.
    fn forward_span(&mut self, span: Span, outputs: usize) {
        let radix = if span.len >= 4 && 2 * outputs > span.len {
            4
        } else {
            2
        };
        let (len, tile, table) = (span.len / radix, &mut self.tile, self.roots.forward);
        self.field.enable(
            #[inline(always)]
            |f| {
                for row in span.rows(0, len) {
                    if radix == 4 {
                        pass::forward4(f, tile.rows(row, len), table.family(f, span.node));
                    } else {
                        pass::forward2(f, tile.rows(row, len), table.node(f, span.node));
                    }
                }
            },
        );
        if len > 1 {
            for i in 0..outputs.div_ceil(len) {
                self.forward_span(span.part(radix, i), len.min(outputs - i * len));
            }
        }
    }

    /// The first `unknown` rows hold residues, and the others the coefficients already known.
    fn inverse_span(&mut self, span: Span, unknown: usize) {
        let (h, half) = (span.len / 2, self.half);
        if unknown == span.len {
            self.inverse_whole(span);
        } else if unknown >= h && unknown > 0 {
            self.inverse_whole(span.part(2, 0));
            self.steps(
                span,
                unknown - h,
                h,
                #[inline(always)]
                |f, x, w| butterfly::cross(f, x, w),
            );
            self.inverse_span(span.part(2, 1), unknown - h);
            self.inverse_level(span, unknown - h);
        } else if unknown > 0 {
            self.steps(
                span,
                unknown,
                h,
                #[inline(always)]
                |f, x, w| [butterfly::fold(f, x, w, half), x[1]],
            );
            self.inverse_span(span.part(2, 0), unknown);
            self.steps(
                span,
                0,
                unknown,
                #[inline(always)]
                |f, x, w| [butterfly::cross(f, x, w)[0], x[1]],
            );
        }
    }

    fn inverse_whole(&mut self, span: Span) {
        let quarter = span.len / 4;
        if quarter == 0 {
            return self.inverse_level(span, span.len / 2);
        }
        for i in (0..4).filter(|_| quarter > 1) {
            self.inverse_whole(span.part(4, i));
        }
        let (tile, table) = (&mut self.tile, self.roots.inverse);
        self.field.enable(
            #[inline(always)]
            |f| {
                let w = table.family(f, span.node);
                for row in span.rows(0, quarter) {
                    pass::inverse4(f, tile.rows(row, quarter), w);
                }
            },
        );
    }

    /// Inverse butterflies on the first `count` rows of each half.
    fn inverse_level(&mut self, span: Span, count: usize) {
        let (tile, table) = (&mut self.tile, self.roots.inverse);
        self.field.enable(
            #[inline(always)]
            |f| {
                let w = table.node(f, span.node);
                for row in span.rows(0, count) {
                    pass::inverse2(f, tile.rows(row, span.len / 2), w);
                }
            },
        );
    }

    /// Applies `step`, with the node's twiddle, to the rows from `start` up to `end` of each half.
    fn steps(
        &mut self,
        span: Span,
        start: usize,
        end: usize,
        step: impl Fn(&F, [Reduced<F::V>; 2], Twiddle<F::V>) -> [Reduced<F::V>; 2],
    ) {
        let (tile, table) = (&mut self.tile, self.roots.forward);
        self.field.enable(
            #[inline(always)]
            |f| {
                let w = table.node(f, span.node);
                for row in span.rows(start, end) {
                    pass::pairs(
                        tile.rows(row, span.len / 2),
                        #[inline(always)]
                        |x| step(f, x, w),
                    );
                }
            },
        );
    }
}
