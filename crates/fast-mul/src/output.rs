//! The check on an output buffer that the public products share.

use mulbench_core::Error;

#[inline]
pub(crate) fn check_output(out: &[u64], needed: usize) -> Result<(), Error> {
    #[cold]
    fn wrong_length(len: usize, needed: usize) -> Error {
        Error::Invalid(format!(
            "the output has {len} words, but must have {needed}"
        ))
    }
    if out.len() == needed {
        Ok(())
    } else {
        Err(wrong_length(out.len(), needed))
    }
}
