//! The optical flow, and the window that it is fitted over.

use crate::Error;

/// The side of a cluster: the square of samples that share a flow vector.
pub(crate) const CLUSTER: usize = 4;

/// The samples that BIO fits a cluster's flow to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
#[non_exhaustive]
pub enum Window {
    /// The 4x4 cluster itself. This is what HPM 14.0 does, and what its streams need.
    Four = 4,
    /// 6x6, as in the published description of the tool: one more sample on every side, with the
    /// block's edge samples repeated. It does not decode HPM's streams.
    Six = 6,
}

impl Window {
    /// The window with this side.
    ///
    /// # Errors
    /// Unless `side` is 4 or 6.
    pub const fn new(side: u32) -> Result<Self, Error> {
        match side {
            4 => Ok(Self::Four),
            6 => Ok(Self::Six),
            _ => {
                Err(Error::Parameter { name: "the window", value: side as i64, expected: "4 or 6" })
            }
        }
    }

    /// The side, in samples.
    pub const fn side(self) -> u32 {
        self as u32
    }
}

/// The motion that remains in a 4x4 cluster once the motion vectors are applied.
///
/// It points from where the second prediction has a feature to where the first has it. A component
/// lies in -768..=768.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Flow {
    /// To the right.
    pub x: i16,
    /// Downwards.
    pub y: i16,
}

impl Flow {
    pub(crate) const LIMIT: i32 = 768;
}
