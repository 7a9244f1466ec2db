//! Enables and resets.

use super::Signal;

/// When a register changes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Control {
    pub(super) enable: Option<Signal>,
    /// A condition, which overrides the enable, and the value that it forces.
    pub(super) reset: Option<(Signal, u64)>,
}

impl Control {
    /// Takes a new value in every cycle.
    pub(crate) const ALWAYS: Self = Self {
        enable: None,
        reset: None,
    };

    pub(crate) fn when(enable: Signal) -> Self {
        Self {
            enable: Some(enable),
            ..Self::ALWAYS
        }
    }

    /// Takes `value` when `condition` holds, enabled or not.
    pub(crate) fn reset(self, condition: Signal, value: u64) -> Self {
        Self {
            reset: Some((condition, value)),
            ..self
        }
    }

    /// Takes zero in place of a new value.
    pub(crate) fn clear(self, condition: Signal) -> Self {
        self.reset(condition, 0)
    }
}
