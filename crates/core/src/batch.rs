use crate::{Error, Pair, limb};

/// The moduli of independent operations that one call computes. All have one length.
///
/// The pair of a batch holds the operations' first operands one after another in `a`, and their
/// second operands likewise in `b`. Its result holds theirs, each in as many limbs as a modulus.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Batch {
    count: usize,
    /// One for all the operations, or one for each.
    moduli: Vec<Vec<u64>>,
}

impl Batch {
    /// The most operations in a batch.
    pub const MAX_COUNT: usize = 4096;

    /// One operation for each modulus. Leading zero limbs are dropped.
    pub fn new(moduli: Vec<Vec<u64>>) -> Result<Self, Error> {
        Self::checked(moduli.len(), moduli)
    }

    /// `count` operations modulo the same number.
    pub fn sharing(modulus: Vec<u64>, count: usize) -> Result<Self, Error> {
        Self::checked(count, vec![modulus])
    }

    fn checked(count: usize, mut moduli: Vec<Vec<u64>>) -> Result<Self, Error> {
        for modulus in &mut moduli {
            modulus.truncate(limb::trimmed(modulus).len());
        }
        let fault = if !(1..=Self::MAX_COUNT).contains(&count) {
            let most = Self::MAX_COUNT;
            format!("the batch has {count} operations, but must have from 1 to {most}")
        } else if let Some(small) = moduli.iter().find(|m| matches!(m[..], [] | [1])) {
            format!("the modulus is {}, but must be at least 2", small.len())
        } else if let Some(other) = moduli.iter().find(|m| m.len() != moduli[0].len()) {
            let (first, other) = (moduli[0].len(), other.len());
            format!("the batch has moduli of {first} and of {other} limbs, but needs one length")
        } else {
            return Ok(Self { count, moduli });
        };
        Err(Error::Invalid(fault))
    }

    /// The number of operations.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The length of each modulus.
    pub fn limbs(&self) -> usize {
        self.moduli[0].len()
    }

    /// The modulus, if the operations share one.
    pub fn shared_modulus(&self) -> Option<&[u64]> {
        (self.moduli.len() == 1).then(|| &self.moduli[0][..])
    }

    /// The modulus of each operation.
    pub fn moduli(&self) -> impl Iterator<Item = &[u64]> + Clone {
        let each = self.moduli.iter().cycle().take(self.count);
        each.map(Vec::as_slice)
    }

    /// The pair of each operation.
    pub fn split(&self, pair: &Pair) -> Vec<Pair> {
        let part = |all: &[u64], index: usize| {
            let len = all.len() / self.count;
            all[index * len..][..len].to_vec()
        };
        let pairs = (0..self.count).map(|i| Pair::new(part(&pair.a, i), part(&pair.b, i)));
        pairs.collect()
    }

    /// Undoes [`split`](Self::split).
    pub(crate) fn join(pairs: impl IntoIterator<Item = Pair>) -> Pair {
        let mut joined = Pair::new(Vec::new(), Vec::new());
        for Pair { a, b } in pairs {
            joined.a.extend(a);
            joined.b.extend(b);
        }
        joined
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_empty_or_ragged_batch_and_a_modulus_under_2_are_refused() {
        let fault = |batch: Result<Batch, Error>| batch.unwrap_err().to_string();
        assert!(fault(Batch::new(Vec::new())).contains("has 0 operations"));
        assert!(fault(Batch::sharing(vec![3], 4097)).contains("from 1 to 4096"));
        assert!(fault(Batch::new(vec![vec![3], vec![1, 0]])).contains("is 1, but"));
        assert!(fault(Batch::new(vec![vec![3], vec![3, 1]])).contains("of 1 and of 2 limbs"));
        assert_eq!(Batch::new(vec![vec![3], vec![5, 0]]).unwrap().limbs(), 1);
    }
}
