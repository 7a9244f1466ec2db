//! The stretches of sizes over which one algorithm is the one to use.

use std::ops::Range;

use super::standing::Standing;

pub(super) struct Span<'a> {
    /// The algorithms that are never clearly behind in it. It is not empty.
    pub(super) holders: Vec<&'a str>,
    /// Its places among the standings.
    pub(super) sizes: Range<usize>,
}

/// Neither a tie that includes the holder nor a small lead over it ends a span.
pub(super) fn spans<'a>(standings: &[Standing<'a>]) -> Vec<Span<'a>> {
    let mut spans: Vec<Span> = Vec::new();
    for (index, Standing { leaders, .. }) in standings.iter().enumerate() {
        match spans.last_mut() {
            Some(span) if span.holders.iter().any(|name| leaders.contains(name)) => {
                span.holders.retain(|name| leaders.contains(name));
                span.sizes.end = index + 1;
            }
            _ => spans.push(Span {
                holders: leaders.clone(),
                sizes: index..index + 1,
            }),
        }
    }
    while let Some((first, holders)) = needless_change(&spans, standings) {
        let sizes = spans[first].sizes.start..spans.remove(first + 1).sizes.end;
        spans[first] = Span { holders, sizes };
    }
    spans
}

/// Finds the shortest span that a neighbour's holders could take over. Returns the first of the two
/// spans, and those holders.
fn needless_change<'a>(
    spans: &[Span<'a>],
    standings: &[Standing],
) -> Option<(usize, Vec<&'a str>)> {
    let neighbours = (1..spans.len()).flat_map(|i| [(i - 1, i), (i, i - 1)]);
    let mut neighbours: Vec<_> = neighbours.collect();
    neighbours.sort_by_key(|&(_, taken)| spans[taken].sizes.len());
    neighbours.into_iter().find_map(|(taker, taken)| {
        let sizes = &standings[spans[taken].sizes.clone()];
        let mut holders = spans[taker].holders.clone();
        holders.retain(|name| sizes.iter().all(|standing| standing.keeps_up(name)));
        (!holders.is_empty()).then_some((taker.min(taken), holders))
    })
}
