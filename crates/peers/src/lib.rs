//! Adapters that enter other people's libraries in a mulbench sweep.
//!
//! Each peer is timed in its best calling form: operands are already in its own type, plans are
//! made, and buffers are reused wherever it allows. GMP, FLINT, rug and malachite are
//! under the LGPL.
//!
//! ```
//! for peer in mulbench_peers::algorithms() {
//!     if let Ok(multiplier) = peer.multiplier() {
//!         assert_eq!(multiplier.product(&[6], &[7]), [42, 0]);
//!     }
//! }
//! ```

mod ark_ff;
mod blst;
mod crypto_bigint;
mod damage;
mod dashu;
mod external;
mod fields;
mod flint;
mod gmp;
mod library;
mod malachite;
#[doc(hidden)]
pub mod native;
mod num_bigint;
mod openssl;
mod owned;
mod rug;
mod shared;
mod tfhe_fft;
mod tfhe_ntt;

#[allow(deprecated)]
pub use external::{external, external_modular, external_ring};
pub use external::{load_external, load_external_modular, load_external_ring};
use mulbench_core::{Algorithm, Error, Trial};
#[doc(hidden)]
pub use shared::SharedPeer;

/// A trial, or the reason why a peer has none for the problem.
type Made<'a> = Result<Box<dyn Trial + 'a>, Error>;

/// The peers that come as shared libraries, of which a config may name another build.
#[doc(hidden)]
pub const SHARED_PEERS: [&SharedPeer; 5] = [
    &gmp::PEER,
    &flint::PEER,
    &openssl::PEER,
    &gmp::SECURE,
    &openssl::VARTIME,
];

/// The contestants of this crate. One that cannot run here says how to get it.
pub fn algorithms() -> Vec<Algorithm> {
    let peers = deferred_algorithms();
    peers.iter().map(Algorithm::loaded).cloned().collect()
}

/// The same for a registry, which opens a shared library only when its contestant is asked for.
#[doc(hidden)]
pub fn deferred_algorithms() -> Vec<Algorithm> {
    vec![
        gmp::PEER.deferred(),
        rug::algorithm(),
        owned::algorithm::<::num_bigint::BigUint>(),
        owned::algorithm::<malachite_nz::natural::Natural>(),
        owned::algorithm::<dashu_int::UBig>(),
        crypto_bigint::algorithm(),
        tfhe_ntt::algorithm(),
        flint::PEER.deferred(),
        openssl::PEER.deferred(),
        blst::algorithm(),
        ark_ff::algorithm(),
        gmp::SECURE.deferred(),
        openssl::VARTIME.deferred(),
        tfhe_fft::algorithm(),
    ]
}
