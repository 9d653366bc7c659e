//! When BIO applies.

use super::Window;

/// What decides whether a block gets BIO. Where it does not, it takes the plain average.
///
/// ```
/// use pelkit::avs3::{BioConditions, Window};
///
/// let block = BioConditions::new(64, 64, [Some(-1), Some(3)]);
/// assert!(block.allow(Window::Four));
/// assert!(!block.allow(Window::Six));
/// assert!(!block.with_affine(true).allow(Window::Four));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct BioConditions {
    width: usize,
    height: usize,
    distances: [Option<i32>; 2],
    is_enabled: bool,
    is_chroma: bool,
    amvr_index: u32,
    is_affine: bool,
    has_awp: bool,
    has_ipc: bool,
}

impl BioConditions {
    /// A luma block with quarter-sample vectors and no other tool, in a sequence that enables BIO.
    ///
    /// `distances` has, for each list that the block uses, the place in output order of its
    /// reference less that of the current picture.
    pub const fn new(width: usize, height: usize, distances: [Option<i32>; 2]) -> Self {
        Self {
            width,
            height,
            distances,
            is_enabled: true,
            is_chroma: false,
            amvr_index: 0,
            is_affine: false,
            has_awp: false,
            has_ipc: false,
        }
    }

    /// Sets whether the sequence enables BIO.
    pub const fn with_enabled(self, is_enabled: bool) -> Self {
        Self { is_enabled, ..self }
    }

    /// Sets whether the component is chroma.
    pub const fn with_chroma(self, is_chroma: bool) -> Self {
        Self { is_chroma, ..self }
    }

    /// Sets the index of the vectors' resolution. 0 is a quarter of a sample.
    pub const fn with_amvr_index(self, amvr_index: u32) -> Self {
        Self { amvr_index, ..self }
    }

    /// Sets whether the block is affine.
    pub const fn with_affine(self, is_affine: bool) -> Self {
        Self { is_affine, ..self }
    }

    /// Sets whether it uses angular weighted prediction.
    pub const fn with_awp(self, has_awp: bool) -> Self {
        Self { has_awp, ..self }
    }

    /// Sets whether it uses inter prediction correction.
    pub const fn with_ipc(self, has_ipc: bool) -> Self {
        Self { has_ipc, ..self }
    }

    /// Whether BIO applies.
    ///
    /// Both windows need it enabled, luma, and a reference on each side of the current picture.
    /// [`Window::Four`] adds HPM's rules: sides of at most 128, quarter-sample vectors, and no
    /// affine, AWP or IPC. [`Window::Six`] adds only that the block has fewer samples than 64x64.
    #[must_use]
    pub const fn allow(self, window: Window) -> bool {
        let is_between =
            matches!(self.distances, [Some(a), Some(b)] if a.signum() * b.signum() < 0);
        let suits_window = match window {
            Window::Four => {
                let has_other_tool = self.is_affine || self.has_awp || self.has_ipc;
                self.width <= 128 && self.height <= 128 && self.amvr_index == 0 && !has_other_tool
            }
            Window::Six => self.width.saturating_mul(self.height) < 64 * 64,
        };
        self.is_enabled && !self.is_chroma && is_between && suits_window
    }
}
