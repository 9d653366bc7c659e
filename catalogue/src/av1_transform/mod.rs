//! AV1 inverse transforms.

mod forward;
mod scan;

use std::ffi::c_void;
use std::fmt;

use pelkit::av1::transform::{Kernels, TransformType};
use pelkit::{BitDepth, Error, Sample};

pub use self::forward::{forward, forward_lossless};
pub use self::scan::scan;
use crate::{Arena, Buffer, Content, Family, Generator, Recipe, Shape, Target};

pub(crate) const FAMILY: Family = Family {
    name: "av1.transform",
    checked: || Transform::checked().flat_map(|block| block.cases(block.contents())).collect(),
    timed: || Transform::timed().flat_map(Recipe::timed_cases).collect(),
};

/// The sizes, in the order of `TxSize`.
#[rustfmt::skip]
pub const SIZES: [(usize, usize); 19] = [
    (4, 4), (8, 8), (16, 16), (32, 32), (64, 64), (4, 8), (8, 4), (8, 16), (16, 8), (16, 32),
    (32, 16), (32, 64), (64, 32), (4, 16), (16, 4), (8, 32), (32, 8), (16, 64), (64, 16),
];

/// What a block's coefficients are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fill {
    /// The transform of a residual of the whole range, or of half that if some are then left out.
    Loud,
    /// The same with a sixteenth of the range, as most blocks of a stream have.
    Quiet,
    /// Four as large as the butterflies allow, whose sums the standard clips.
    Clipping,
    /// Those whose magnitudes add up to this in each row, where 10 bits change to wider lanes.
    RowSum(i32),
}

/// One block.
#[derive(Clone, Copy, Debug)]
pub struct Transform {
    /// An index into [`SIZES`].
    pub size: usize,
    /// `None` is the lossless transform.
    pub kind: Option<TransformType>,
    /// The position of the last coefficient in the scan.
    pub last: usize,
    /// The values up to it.
    pub fill: Fill,
}

/// The buffers of [`Transform`].
#[derive(Clone, Copy, Debug)]
pub struct TransformBuffers<S> {
    /// The prediction, and then the result.
    pub dst: Buffer<S>,
    /// They are left zeroed.
    pub coefficients: *mut c_void,
    /// A copy of the 32-bit coefficients up to the last that is not zero.
    spare: (*const i32, usize),
}

impl<S> TransformBuffers<S> {
    /// Puts 32-bit coefficients back for another call, because their size decides the time it takes.
    ///
    /// # Safety
    /// The buffers must be alive.
    #[inline(always)]
    pub unsafe fn refill(self) {
        let (coefficients, (spare, count)) = (self.coefficients.cast::<i32>(), self.spare);
        // SAFETY: the caller's duty.
        unsafe {
            match count {
                _ if size_of::<S>() == 1 => {}
                ..=1 => coefficients.write(spare.read()),
                _ => coefficients.copy_from_nonoverlapping(spare, count),
            }
        }
    }
}

impl Transform {
    const LOSSLESS: Self = Self { size: 0, kind: None, last: 15, fill: Fill::Loud };

    fn whole(size: usize, kind: TransformType, fill: Fill) -> Self {
        let (width, height) = SIZES[size];
        Self { size, kind: Some(kind), last: width.min(32) * height.min(32) - 1, fill }
    }

    /// Every size with every type, ending on each side of where a kernel may stop.
    pub fn checked() -> impl Iterator<Item = Self> {
        let mut all = vec![Self::LOSSLESS];
        for (size, (width, height)) in SIZES.into_iter().enumerate() {
            for kind in TransformType::ALL.into_iter().filter(|kind| kind.is_allowed(width, height))
            {
                let (whole, scan) =
                    (Self::whole(size, kind, Fill::Loud), scan(width, height, kind));
                let mut lasts = vec![0, 1, whole.last];
                for side in [4, 8, 16] {
                    let column = scan.iter().position(|&(x, _)| x == side);
                    let row = scan.iter().position(|&(_, y)| y == side);
                    lasts.extend(column.into_iter().chain(row).flat_map(|last| [last - 1, last]));
                }
                lasts.sort_unstable();
                lasts.dedup();
                all.extend(lasts.into_iter().map(|last| Self { last, ..whole }));
                all.extend([Fill::Quiet, Fill::RowSum(32000)].map(|fill| Self { fill, ..whole }));
                // An ADST's butterflies would take the clipped sums out of range.
                if matches!(kind as u32, 0 | 9..=11) {
                    all.push(Self { fill: Fill::Clipping, ..whole });
                }
            }
        }
        all.into_iter()
    }

    /// A whole block gets the worst residuals.
    pub fn contents(self) -> &'static [Content] {
        let (width, height) = SIZES[self.size];
        match self.fill {
            Fill::Quiet => &[Content::Random],
            Fill::Loud if self.last + 1 < width.min(32) * height.min(32) => &[Content::Random],
            _ => Content::LEGAL,
        }
    }

    /// Each size's DCT with one coefficient, a few and all, and some other types.
    pub fn timed() -> impl Iterator<Item = Self> {
        use TransformType::{AdstAdst, DctAdst, DctDct, Identity, VerticalDct};
        let mut all = vec![Self::LOSSLESS];
        for (size, (width, height)) in SIZES.into_iter().enumerate() {
            let whole = Self::whole(size, DctDct, Fill::Quiet);
            let few = Self { last: (whole.last / 32).max(5), ..whole };
            all.extend([Self { last: 0, ..whole }, few, whole]);
            if width == height {
                all.push(Self { fill: Fill::Loud, ..whole });
                let others =
                    [(AdstAdst, whole), (DctAdst, few), (VerticalDct, few), (Identity, whole)];
                let allowed = others.into_iter().filter(|(kind, _)| kind.is_allowed(width, height));
                all.extend(allowed.map(|(kind, block)| Self { kind: Some(kind), ..block }));
            }
        }
        all.into_iter()
    }

    /// Column by column.
    fn coefficients(self, generator: &mut Generator) -> Vec<i32> {
        let ((width, height), max) = (SIZES[self.size], i32::from(generator.depth.max_sample()));
        let (rows, count) = (height.min(32), width.min(32) * height.min(32));
        let mut draw = |count: usize, limit: i32| -> Vec<i32> {
            (0..count).map(|_| generator.value(-limit, limit, true)).collect()
        };
        let Some(kind) = self.kind else { return forward_lossless(&draw(16, max)) };
        let mut coefficients = match self.fill {
            Fill::Quiet => forward(&draw(width * height, max / 16), width, height, kind),
            Fill::Loud => {
                let limit = if self.last + 1 < count { max / 2 } else { max };
                forward(&draw(width * height, limit), width, height, kind)
            }
            Fill::Clipping => {
                let mut coefficients = vec![0; count];
                for (index, value) in [0, 1, rows, rows + 1].into_iter().zip(draw(4, 125 * max)) {
                    coefficients[index] = value;
                }
                coefficients
            }
            Fill::RowSum(sum) => {
                let row = draw(count / rows, sum / (count / rows) as i32);
                (0..count)
                    .map(|index| if index % rows == 0 { row[index / rows] } else { 0 })
                    .collect()
            }
        };
        for (x, y) in &scan(width, height, kind)[self.last + 1..] {
            coefficients[x * rows + y] = 0;
        }
        if generator.content == Content::Illegal {
            let any =
                |_| generator.random.between(i32::MIN, i32::MAX) >> generator.random.between(0, 20);
            return (0..count).map(any).collect();
        }
        coefficients
    }
}

impl fmt::Display for Transform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (width, height) = SIZES[self.size];
        if let Some(kind) = self.kind {
            write!(f, "type{}-last{}-", kind as u32, self.last)?;
        }
        match self.fill {
            Fill::Loud => f.write_str("loud"),
            Fill::Quiet => f.write_str("quiet"),
            Fill::Clipping => f.write_str("clipping"),
            Fill::RowSum(sum) => write!(f, "sum{sum}"),
        }?;
        write!(f, "/{width}x{height}")
    }
}

impl Recipe for Transform {
    type Buffers<S: Sample> = TransformBuffers<S>;

    fn kernel(self) -> &'static str {
        if self.kind.is_some() { "av1.transform.residual" } else { "av1.transform.lossless" }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> TransformBuffers<S> {
        let ((width, height), values) = (SIZES[self.size], self.coefficients(&mut arena.generator));
        let (shape, all) = (Shape::packed(values.len(), 1), [values.len(), 1]);
        let coefficients = match arena.generator.depth {
            BitDepth::Eight => {
                arena.in_place(shape, all, |_, x, _| values[x as usize] as i16).pointer.cast()
            }
            _ => arena.in_place(shape, all, |_, x, _| values[x as usize]).pointer.cast(),
        };
        let spare = arena.input(shape, |_, x, _| values[x as usize]).pointer.cast_const();
        let count = values.iter().rposition(|&value| value != 0).map_or(0, |index| index + 1);
        // The prediction opposes the residual, so that clipping hides little.
        let block = Shape::block(width, height);
        let dst = arena.in_place(block, [width, height], |generator, _, _| generator.sample(false));
        TransformBuffers { dst, coefficients, spare: (spare, count) }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: TransformBuffers<S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(depth, backend)?.table();
        let (add, lossless) = (table.add_residual[self.size], table.add_lossless);
        let TransformBuffers { dst, coefficients, .. } = buffers;
        // SAFETY: the caller keeps the buffers, which have the sizes that the entries ask for.
        Ok(move || unsafe {
            buffers.refill();
            match self.kind {
                Some(kind) => add(dst.pointer, dst.stride, coefficients, self.last, kind, depth),
                None => lossless(dst.pointer, dst.stride, coefficients, depth),
            }
        })
    }
}
