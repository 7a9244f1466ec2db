//! Inverts a hundred elements of a pairing field side by side, by Fermat's little theorem.

use mulbench_arith::{Engine, ModularError, Moduli};

/// The prime of the curve BN254.
const P: [u64; 4] = [
    0x3c20_8c16_d87c_fd47,
    0x9781_6a91_6871_ca8d,
    0xb850_45b6_8181_585d,
    0x3064_4e72_e131_a029,
];
const COUNT: usize = 100;

fn main() -> Result<(), ModularError> {
    let field = Engine::new().prepare_batch(Moduli::Shared(&P, COUNT))?;
    let numbers: Vec<[u64; 1]> = (1..=COUNT as u64).map(|x| [x]).collect();

    // Residues stay in the library's form from one operation to the next.
    let elements = field.residues(&numbers)?;
    let (mut inverses, mut products) = (elements.clone(), elements.clone());
    let p_less_two = [P[0] - 2, P[1], P[2], P[3]];
    field.pow_into(&mut inverses, &elements, &[p_less_two; COUNT], 254)?;
    field.mul_into(&mut products, &elements, &inverses)?;

    assert_eq!(field.values(&products)?, [[1, 0, 0, 0]; COUNT]);
    println!("1/2 = {:x?}", field.values(&inverses)?[1]);
    Ok(())
}
