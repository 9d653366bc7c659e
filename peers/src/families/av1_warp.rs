//! dav1d's 8x8 warp, alone and in a plain loop over a block.

use pelkit::Sample;
use pelkit_catalogue::av1_warp::{Block, Destination, Tile, WarpBuffers};
use pelkit_catalogue::{Arena, Random};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::motion::McTable;
use crate::entrant::Entrant;
use crate::walk::{Place, Step};

pub fn contests() -> Vec<Contest> {
    let tiles = Tile::timed().flat_map(Rival::contests);
    tiles.chain(Block::timed().flat_map(Rival::contests)).collect()
}

/// dav1d's call, given positions in the destination and in the source, and the two phases.
///
/// # Safety
/// As for [`Rival::rival`], and it must only be called for blocks inside the buffers.
unsafe fn kernel<S: Sample>(
    WarpBuffers { dst, src }: WarpBuffers<S>,
    shear: [i16; 4],
    entrant: Entrant,
) -> impl Fn([isize; 2], [isize; 2], [i32; 2]) + 'static {
    let McTable { warp_put, warp_prep, .. } = McTable::<S>::new(entrant);
    let (stride, max) = (byte_stride(src), entrant.depth.max_sample().into());
    move |[x, y], [src_x, src_y], phases| {
        let (src, shear, [mx, my]) =
            (src.at(src_x, src_y), shear.as_ptr(), phases.map(|phase| phase & !63));
        // SAFETY: the caller's duty.
        unsafe {
            match dst {
                Destination::Put(dst) => {
                    warp_put(dst.at(x, y), byte_stride(dst), src, stride, shear, mx, my, max)
                }
                Destination::Prep(dst) => {
                    warp_prep(dst.at(x, y), dst.stride, src, stride, shear, mx, my, max)
                }
            }
        }
    }
}

impl Rival for Tile {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: WarpBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        // SAFETY: the caller's duty.
        let (warp, phases) = (unsafe { kernel(buffers, self.shear, entrant) }, self.phases());
        move || warp([0; 2], [0; 2], phases)
    }
}

impl Rival for Block {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: WarpBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let (shear, (width, height)) = (self.model.shear(), self.size);
        let [shift_x, shift_y, xx, xy, yx, yy] = self.model.matrix().map(|value| value as isize);
        // SAFETY: the caller's duty, and the timed blocks are of luma and stay inside their plane.
        let warp = unsafe { kernel(buffers, shear, entrant) };
        move || {
            for y in (0..height as isize).step_by(8) {
                for x in (0..width as isize).step_by(8) {
                    let [u, v] = [x, y].map(|offset| Self::POSITION as isize + offset + 4);
                    let centre = [xx * u + xy * v + shift_x, yx * u + yy * v + shift_y];
                    let fractions = centre.map(|value| value as i32 & 0xffff);
                    let phases = Tile { shear, fractions, is_prep: self.is_prep }.phases();
                    warp([x, y], centre.map(|value| (value >> 16) - 4), phases);
                }
            }
        }
    }
}

pub fn walks() -> Vec<Contest> {
    Tile::walks().into()
}

impl Step for Tile {
    const KERNEL: &str = "av1.warp.walk";
    const SHARES: [i32; 5] = [0, 0, 0, 100, 0];

    fn draw<S: Sample>(_: usize, place: Place<S>, random: &mut Random) -> (Self, WarpBuffers<S>) {
        let shear = [(); 4].map(|()| 64 * random.between(-64, 64) as i16);
        let fractions = [(); 2].map(|()| random.between(0, 0xffff));
        let buffers =
            WarpBuffers { dst: Destination::Put(place.dst), src: place.sources(random)[0] };
        (Self { shear, fractions, is_prep: false }, buffers)
    }
}
