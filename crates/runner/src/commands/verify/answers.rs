//! Holds an algorithm to known answers.

use std::panic::{self, AssertUnwindSafe};

use anyhow::{Result, ensure};
use mulbench_core::{Algorithm, Error, Multiplier, Operation};
use mulbench_input::{Integer, KnownAnswer, Residues, excerpt};

use super::verdict::Verdict;

/// Whether `algorithm` offers an operation that some answer needs.
pub(super) fn apply_to(answers: &[KnownAnswer], algorithm: &Algorithm) -> bool {
    let offers = |operation| algorithm.operations().contains(&operation);
    answers.iter().any(|answer| match &answer.residues {
        Some(residues) if residues.is_power => offers(Operation::ModExp),
        Some(_) => offers(Operation::ModMul) || offers(Operation::Mul),
        None => offers(Operation::Mul),
    })
}

pub(super) fn check(answers: &[KnownAnswer], algorithm: &Algorithm) -> Verdict {
    let (mut checked, mut declined) = (0, 0);
    for answer in answers {
        let wrong = |fault: String| Verdict::Wrong(format!("{}: {fault}", answer.place));
        match panic::catch_unwind(AssertUnwindSafe(|| compute(answer, algorithm))) {
            Ok(Ok(found)) if found == answer.expected => checked += 1,
            Ok(Ok(found)) => {
                let [found, expected] = [&found, &answer.expected].map(|x| excerpt(&x.to_hex()));
                return wrong(format!("got {found}, but the file has {expected}"));
            }
            Ok(Err(error)) if is_refusal(&error) => declined += 1,
            Ok(Err(error)) => return wrong(format!("{error:#}")),
            Err(_) => return wrong("panicked".to_owned()),
        }
    }
    match (checked, declined) {
        (0, _) => Verdict::Unavailable(format!("it declined all {declined} known answers")),
        (_, 0) => Verdict::Right(format!("{checked} known answers")),
        (_, _) => Verdict::Right(format!("{checked} known answers, {declined} declined")),
    }
}

fn is_refusal(error: &anyhow::Error) -> bool {
    matches!(
        error.downcast_ref(),
        Some(Error::Unavailable(_) | Error::Invalid(_))
    )
}

/// An algorithm that has no `modmul` for this modulus makes the product, which is then reduced.
fn compute(answer: &KnownAnswer, algorithm: &Algorithm) -> Result<Integer> {
    let Some(residues) = &answer.residues else {
        return Ok(product(answer, &**algorithm.multiplier()?));
    };
    let residue = match residue(answer, residues, algorithm) {
        Err(error) if is_refusal(&error) && !residues.is_power => {
            product(answer, &**algorithm.multiplier()?).modulo(&residues.modulus)?
        }
        residue => residue?,
    };
    Ok(Integer::new(false, residue))
}

fn residue(answer: &KnownAnswer, residues: &Residues, algorithm: &Algorithm) -> Result<Vec<u64>> {
    ensure!(
        residues.modulus != [1],
        Error::Unavailable("the modulus is 1".into())
    );
    let (problem, pairs) = residues.pose(&[[&answer.a, answer.b.as_ref().unwrap_or(&answer.a)]])?;
    let mut trial = algorithm.trial(&problem, &pairs)?;
    trial.compute(0);
    Ok(trial.result()?)
}

fn product(KnownAnswer { a, b, .. }: &KnownAnswer, multiplier: &dyn Multiplier) -> Integer {
    match b {
        Some(b) => a.times(b, |a, b| multiplier.product(a, b)),
        None => a.times(a, |a, _| {
            let mut out = vec![0; 2 * a.len()];
            let mut scratch = vec![0; multiplier.scratch_len(a.len(), a.len())];
            multiplier.square(&mut out, a, &mut scratch);
            out
        }),
    }
}
