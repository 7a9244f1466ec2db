//! The last pass above the leaves: nodes of four or eight vectors, each done in registers.

use bytemuck::TransparentWrapper;

use super::butterfly::{forward2, forward4, inverse2, inverse4};
use super::field::Field;
use super::nodes::Nodes;
use super::residue::{Lifted, Reduced};
use super::roots::RootTable;

#[inline(always)]
pub(crate) fn forward<F: Field>(f: &F, table: RootTable, x: &mut [F::V], nodes: Nodes) {
    let x = Lifted::wrap_slice_mut(x);
    if nodes.len == 4 {
        let x = x.as_chunks_mut().0;
        let families = table.families(nodes.first, x.len());
        for (i, node) in x.iter_mut().enumerate() {
            *node = forward4(f, *node, families.get(f, i));
        }
    } else {
        let x = x.as_chunks_mut::<4>().0.as_chunks_mut().0;
        let families = table.families(2 * nodes.first, 2 * x.len());
        for (i, node) in x.iter_mut().enumerate() {
            let ([mut u, mut v], w) = (*node, table.node(f, nodes.first + i));
            for k in 0..4 {
                [u[k], v[k]] = forward2(f, [u[k], v[k]], w);
            }
            *node = [
                forward4(f, u, families.get(f, 2 * i)),
                forward4(f, v, families.get(f, 2 * i + 1)),
            ];
        }
    }
}

#[inline(always)]
pub(crate) fn inverse<F: Field>(f: &F, table: RootTable, x: &mut [F::V], nodes: Nodes) {
    let x = Reduced::wrap_slice_mut(x);
    if nodes.len == 4 {
        let x = x.as_chunks_mut().0;
        let families = table.families(nodes.first, x.len());
        for (i, node) in x.iter_mut().enumerate() {
            *node = inverse4(f, *node, families.get(f, i));
        }
    } else {
        let x = x.as_chunks_mut::<4>().0.as_chunks_mut().0;
        let families = table.families(2 * nodes.first, 2 * x.len());
        for (i, [left, right]) in x.iter_mut().enumerate() {
            let u = inverse4(f, *left, families.get(f, 2 * i));
            let v = inverse4(f, *right, families.get(f, 2 * i + 1));
            let w = table.node(f, nodes.first + i);
            for k in 0..4 {
                [left[k], right[k]] = inverse2(f, [u[k], v[k]], w);
            }
        }
    }
}
