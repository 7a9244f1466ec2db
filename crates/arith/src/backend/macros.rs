//! Macros that the back ends share.

/// An array of `$item`, with the constant `$n` at each of the sizes, or at 1 to 8.
macro_rules! by_size {
    ($n:ident => $item:expr) => {
        by_size!($n in 1 2 3 4 5 6 7 8 => $item)
    };
    ($n:ident in $($size:literal)* => $item:expr) => {
        [$({ const $n: usize = $size; $item }),*]
    };
}

/// Defines methods of a CPU token that are one expression of intrinsics on registers.
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: the token proves the features, and any bits are a valid vector or array.
            unsafe { $body }
        }
    )*};
}

/// Defines safe functions whose bodies are compiled for the CPU features that their first
/// argument, a token, proves. Only what is inlined in a body gains the features.
///
/// Each token has a macro of its own name, which puts its features on a function.
macro_rules! with_features {
    ($(fn $name:ident $(<$(const $n:ident),*>)?
        ($cpu:ident: $token:ident, $($argument:ident: $type:ty),*) $(-> $result:ty)? $body:block
    )*) => {$(
        #[allow(unsafe_code)]
        #[inline]
        fn $name $(<$(const $n: usize),*>)? ($cpu: $token, $($argument: $type),*)
        $(-> $result)? {
            $token! {
                #[inline(never)]
                fn compiled $(<$(const $n: usize),*>)? ($cpu: $token, $($argument: $type),*)
                $(-> $result)? $body
            }
            // SAFETY: the token proves the features.
            unsafe { compiled $(::<$($n),*>)? ($cpu, $($argument),*) }
        }
    )*};
}

pub(crate) use {by_size, intrinsics, with_features};
