//! `peers bench --walk`: a 1080p frame of blocks whose sizes, phases and modes vary as in real streams.
//!
//! The frame does not fit the nearest caches, and no branch predictor learns its thousands of blocks.

use std::fmt;
use std::marker::PhantomData;

use pelkit::{BitDepth, Error, Sample};
use pelkit_catalogue::{Arena, Buffer, Random, Recipe, Shape, Target};

use crate::contest::{Contest, Rival};
use crate::entrant::Entrant;

/// The coded size of 1080p.
const SIZE: (usize, usize) = (1920, 1088);
/// How far a vector may point, and a filter reach beyond that.
const MARGIN: usize = 48;

/// A kind of block that a frame can be made of.
pub trait Step: Rival {
    const KERNEL: &str;
    /// The percentage of the samples in blocks of 64, 32, 16, 8 and 4.
    const SHARES: [i32; 5];

    /// A block of this side, with its buffers.
    fn draw<S: Sample>(
        side: usize,
        place: Place<S>,
        random: &mut Random,
    ) -> (Self, Self::Buffers<S>);

    fn walks() -> [Contest; 2] {
        Walk::<Self>(PhantomData).contests()
    }
}

/// One position in the frame being written and in its references.
#[derive(Clone, Copy)]
pub struct Place<S> {
    pub dst: Buffer<S>,
    references: [Buffer<S>; 2],
    /// An aligned sample with 256 on either side, for the edges that a codec gathers for intra blocks.
    pub edges: Buffer<S>,
}

impl<S> Place<S> {
    /// Where vectors of up to 16 samples point in each reference.
    pub fn sources(self, random: &mut Random) -> [Buffer<S>; 2] {
        let mut offset = || random.between(-16, 16) as isize;
        self.references.map(|reference| moved(reference, offset(), offset()))
    }
}

fn moved<S>(buffer: Buffer<S>, x: isize, y: isize) -> Buffer<S> {
    let stride = buffer.stride;
    Buffer { pointer: buffer.at(x, y), stride }
}

#[derive(Clone, Copy)]
struct Walk<R>(PhantomData<R>);

impl<R: Step> Walk<R> {
    /// The blocks in coding order. They are the same each time.
    fn blocks<S: Sample>(origin: Place<S>) -> Vec<(R, R::Buffers<S>)> {
        let (mut random, mut blocks) = (Random::named(R::KERNEL), Vec::new());
        let units = (0..SIZE.1 as isize)
            .step_by(64)
            .flat_map(|y| (0..SIZE.0 as isize).step_by(64).map(move |x| (x, y, 0)));
        let mut pending: Vec<(isize, isize, usize)> = units.collect();
        pending.reverse();
        while let Some((x, y, level)) = pending.pop() {
            let side = 64 >> level;
            if random.between(1, R::SHARES[level..].iter().sum()) > R::SHARES[level] {
                pending.extend([3, 2, 1, 0].map(|quarter| {
                    (x + quarter % 2 * side / 2, y + quarter / 2 * side / 2, level + 1)
                }));
                continue;
            }
            let references = origin.references.map(|reference| moved(reference, x, y));
            blocks.push(R::draw(
                side as usize,
                Place { dst: moved(origin.dst, x, y), references, ..origin },
                &mut random,
            ));
        }
        blocks
    }
}

impl<R> fmt::Display for Walk<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", SIZE.0, SIZE.1)
    }
}

impl<R: Step> Recipe for Walk<R> {
    const DEPTHS: &[BitDepth] = R::DEPTHS;

    type Buffers<S: Sample> = Place<S>;

    fn kernel(self) -> &'static str {
        R::KERNEL
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> Place<S> {
        let frame = Shape::block(SIZE.0, SIZE.1);
        let mut input = |shape: Shape| arena.input(shape, |generator, _, _| generator.sample(true));
        let references = [(); 2].map(|()| input(frame.with_margins([MARGIN; 2], [MARGIN; 2])));
        let edges = input(Shape::packed(1, 1).with_margins([256; 2], [0; 2]));
        Place { dst: arena.output(frame), references, edges }
    }

    unsafe fn bind<S: Sample>(
        self,
        origin: Place<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        // SAFETY: the caller keeps the frames, and each block's buffers lie within them.
        let bind =
            |(block, buffers): (R, R::Buffers<S>)| unsafe { block.bind::<S>(buffers, target) };
        let calls: Vec<_> = Self::blocks(origin).into_iter().map(bind).collect::<Result<_, _>>()?;
        Ok(move || calls.iter().for_each(|call| call()))
    }
}

impl<R: Step> Rival for Walk<R> {
    const PEER: &str = R::PEER;
    const IS_SAME_JOB: bool = R::IS_SAME_JOB;

    unsafe fn rival<S: Sample>(
        self,
        origin: Place<S>,
        spare: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<R, S> {
        let mut calls = Vec::new();
        for (block, buffers) in Self::blocks(origin) {
            // SAFETY: as for `bind`.
            calls.push(unsafe { block.rival::<S>(buffers, spare, entrant) });
        }
        move || calls.iter().for_each(|call| call())
    }
}
