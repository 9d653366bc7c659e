//! The blocks that every recipe of the family covers.

use pelkit::BitDepth;
use pelkit::avs3::{Flow, Window};

use crate::{Arena, Shape};

pub(super) const DEPTHS: &[BitDepth] = &[BitDepth::Eight, BitDepth::Ten];
pub(super) const WIDTHS: [usize; 6] = [4, 8, 16, 32, 64, 128];
pub(super) const WINDOWS: [Window; 2] = [Window::Four, Window::Six];

/// Room for the flow of a block, laid out as words because an arena holds integers.
pub(super) fn flow_field(arena: &mut Arena, width: usize, height: usize) -> *mut Flow {
    arena.output::<i16>(Shape::packed(2 * (width / 4), height / 4)).pointer.cast()
}
