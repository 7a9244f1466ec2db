use mulbench_core::Error;
use mulbench_core::random::Random;

use super::{Subject, big, odd_moduli, operands, power, reduced};
use crate::{Backend, Engine, LaneMethod, ModularError, Moduli, PreparedBatch, Residues};

/// Checks each operation of a batch with these moduli, on operands at the edges of a form.
fn assert_batch(batch: &PreparedBatch, moduli: &[&[u64]], radix_bits: usize, case: &str) {
    let random = &mut Random::new(moduli.len() as u64);
    let (mut a, mut b, mut exponents) = (Vec::new(), Vec::new(), Vec::new());
    for (i, m) in moduli.iter().enumerate() {
        let edges = operands(random, m, radix_bits);
        a.push(edges[(i + m.len()) % 8].clone());
        b.push([&edges[(3 * i + 2) % 8][..], &random.limbs(i % 2 * m.len())].concat());
        exponents.push([[0x1ff, random.up_to(0x1ff), 0][i % 3]]);
    }
    let expected = |value: &dyn Fn(usize, &[u64]) -> Vec<u64>| {
        Ok(moduli
            .iter()
            .enumerate()
            .map(|(i, m)| value(i, m))
            .collect())
    };
    let [x, y] = [&a, &b].map(|numbers| batch.residues(numbers).unwrap());
    let mut out = y.clone();
    batch.mul_into(&mut out, &x, &y).unwrap();
    assert!(
        batch.values(&out) == expected(&|i, m| reduced(big(&a[i]) * big(&b[i]), m)),
        "{case}"
    );
    batch.square_into(&mut out, &x).unwrap();
    assert!(
        batch.values(&out) == expected(&|i, m| power(&a[i], &[2], m)),
        "{case}"
    );
    batch.pow_into(&mut out, &x, &exponents, 9).unwrap();
    assert!(
        batch.values(&out) == expected(&|i, m| power(&a[i], &exponents[i], m)),
        "{case}"
    );
    let powers = batch.pow(&b, &exponents, 9);
    assert!(
        powers == expected(&|i, m| power(&b[i], &exponents[i], m)),
        "{case}"
    );
}

#[test]
fn each_method_of_the_lanes_is_right_at_every_length() {
    for subject in Subject::all() {
        for (&method, digit_bits) in subject.lane_methods().iter().zip([52, 51]) {
            for limbs in (1..=26).chain([33, 128]) {
                let random = &mut Random::new(limbs);
                let moduli = [0, 62, 0].map(|spare| odd_moduli(random, 64 * limbs - spare));
                let moduli: Vec<_> = moduli.as_flattened()[..8]
                    .iter()
                    .map(Vec::as_slice)
                    .collect();
                let batch = subject.batch(Moduli::Each(&moduli), Some(method));
                let radix_bits = (64 * limbs as usize + 2).next_multiple_of(digit_bits);
                assert_batch(
                    &batch,
                    &moduli,
                    radix_bits,
                    &format!("{subject:?} {method:?} {limbs}"),
                );
            }
        }
    }
}

#[test]
fn pairs_are_right_at_every_length() {
    for subject in Subject::all() {
        for limbs in 4..=17 {
            let [largest, smallest, other] = odd_moduli(&mut Random::new(limbs), 64 * limbs);
            for moduli in [
                [&largest[..], &smallest],
                [&smallest, &other],
                [&other, &largest],
            ] {
                let batch = subject.batch(Moduli::Each(&moduli), None);
                let radix_bits = (64 * limbs as usize + 8).next_multiple_of(4 * 52);
                assert_batch(&batch, &moduli, radix_bits, &format!("{subject:?} {limbs}"));
            }
        }
    }
}

#[test]
fn any_count_and_any_mix_of_moduli_is_right() {
    let random = &mut Random::new(1);
    let kinds = [
        odd_moduli(random, 600),
        odd_moduli(random, 100),
        [vec![2], vec![0, 1], vec![6; 10]],
    ];
    for subject in Subject::all() {
        for count in 0..=19 {
            let case = format!("{subject:?} {count}");
            let shared = &kinds[count % 3][2][..];
            for m in [shared, &kinds[0][2]] {
                let batch = subject.batch(Moduli::Shared(m, count), None);
                assert_batch(&batch, &vec![m; count], 0, &case);
            }
            // Runs of `count` moduli of each kind.
            let moduli: Vec<_> = (0..2 * count + 3)
                .map(|i| &kinds[i / count.max(1) % 3][i % 3][..])
                .collect();
            let batch = subject.batch(Moduli::Each(&moduli), None);
            assert_batch(&batch, &moduli, 0, &case);
            assert!(!batch.is_constant_time());
        }
    }
}

#[test]
fn a_bad_batch_is_an_error() {
    fn is_shared<T: Send + Sync>() {}
    is_shared::<(PreparedBatch, Residues)>();
    let engine = Engine::new();
    for moduli in [Moduli::Shared(&[1], 0), Moduli::Each(&[&[3], &[]])] {
        assert_eq!(
            engine.prepare_batch(moduli).unwrap_err(),
            ModularError::ModulusUnderTwo
        );
    }
    let [batch, twin] = [(); 2].map(|()| engine.prepare_batch(Moduli::Shared(&[7], 2)).unwrap());
    let [own, other] = [&batch, &twin].map(|batch| batch.residues(&[[1]; 2]).unwrap());
    let ragged = Err(ModularError::RaggedBatch {
        expected: 2,
        found: 3,
    });
    assert_eq!(batch.residues(&[[1]; 3]).map(drop), ragged);
    assert_eq!(batch.pow(&[[1]; 3], &[[1]; 2], 1).map(drop), ragged);
    assert_eq!(batch.pow(&[[1]; 2], &[[1]; 3], 1).map(drop), ragged);
    let too_long = batch.pow(&[[1]; 2], &[[1], [2]], 1);
    assert_eq!(too_long, Err(ModularError::ExponentTooLong { bits: 1 }));
    for result in [
        batch.values(&other).map(drop),
        batch.mul_into(&mut other.clone(), &own, &own),
        batch.mul_into(&mut own.clone(), &other, &own),
        batch.mul_into(&mut own.clone(), &own, &other),
        batch.square_into(&mut other.clone(), &own),
        batch.square_into(&mut own.clone(), &other),
        batch.pow_into(&mut other.clone(), &own, &[[1]; 2], 1),
        batch.pow_into(&mut own.clone(), &other, &[[1]; 2], 1),
    ] {
        assert_eq!(result, Err(ModularError::ForeignResidue));
    }
    let endless = engine
        .prepare_batch(Moduli::Shared(&[7], usize::MAX))
        .unwrap();
    assert!(matches!(
        endless.residues(&[[1]]),
        Err(ModularError::RaggedBatch { .. })
    ));
}

#[test]
fn a_named_method_refuses_what_its_lanes_cannot_take() {
    let by_name = |engine: &Engine, moduli| {
        engine
            .prepare_batch_by(LaneMethod::Vertical, moduli)
            .unwrap_err()
    };
    let refusal = by_name(
        &Engine::new().with_backend(Backend::Avx2),
        Moduli::Shared(&[7], 8),
    );
    assert_eq!(refusal, ModularError::NoLanes);
    assert!(matches!(refusal.into(), Error::Unavailable(_)));
    for moduli in [
        Moduli::Shared(&[8], 8),
        Moduli::Shared(&[7; 129], 8),
        Moduli::Each(&[&[7], &[7, 1]]),
    ] {
        let refusal = PreparedBatch::new(
            &Engine::new(),
            super::StandIn,
            moduli,
            Some(LaneMethod::Vertical),
        );
        assert_eq!(refusal.unwrap_err(), ModularError::UnfitForLanes);
    }
}
