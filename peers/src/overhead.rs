//! `peers overhead`: what the checks of a safe call cost over its raw entry.

use std::cell::RefCell;
use std::hint::black_box;
use std::io::Write;

use anyhow::Result;
use pelkit::{BitDepth, Error, Plane, PlaneMut, Subsampling, av1, avs3, hevc};

use crate::timing::{race, repeater};

const SIDE: usize = 192;
/// The position of every block, along both axes.
const AT: usize = 64;
const STRIDE: isize = SIDE as isize;
const DEPTH: BitDepth = BitDepth::Eight;

/// A source plane and a destination plane, which raw calls reach through their pointers.
struct Planes {
    source: Vec<u8>,
    _destination: Vec<u8>,
    origin: *mut u8,
}

impl Planes {
    fn src(&self) -> *const u8 {
        self.source.as_ptr().wrapping_add(AT * SIDE + AT)
    }

    fn dst(&self) -> *mut u8 {
        self.origin.wrapping_add(AT * SIDE + AT)
    }

    fn plane(&self) -> Result<Plane<'_, u8>, Error> {
        Plane::new(&self.source, SIDE, SIDE, STRIDE)
    }

    /// Times `raw`, and `safe` on a block of `side`. The compiler may assume nothing about the
    /// view or the `arguments`, so every check stays in.
    fn compare<A>(
        &self,
        name: &str,
        side: usize,
        arguments: A,
        raw: impl Fn(),
        safe: impl Fn(&mut PlaneMut<'_, u8>, &A) -> Result<(), Error>,
    ) -> Result<()> {
        // SAFETY: the block is inside the destination, which nothing holds a reference to.
        let block =
            RefCell::new(unsafe { PlaneMut::from_raw_parts(self.dst(), side, side, STRIDE) }?);
        safe(&mut block.borrow_mut(), &arguments)?;
        let checked: Box<dyn Fn(u32)> = Box::new(|count| {
            let block = &mut *block.borrow_mut();
            (0..count)
                .for_each(|_| assert!(safe(black_box(&mut *block), black_box(&arguments)).is_ok()));
        });
        let sides = [&repeater(raw), &checked];
        let fastest =
            |best: [f64; 2], times: Vec<f64>| [best[0].min(times[0]), best[1].min(times[1])];
        let [raw, safe] = (0..20).map(|_| race(&sides)).fold([f64::INFINITY; 2], fastest);
        let name = format!("{name} {side}x{side}");
        Ok(writeln!(std::io::stdout(), "{name:<28}{raw:>8.1}{safe:>9.1}{:>10.1}", safe - raw)?)
    }
}

pub fn overhead() -> Result<()> {
    let mut destination = vec![0; SIDE * SIDE];
    let source = (0..SIDE * SIDE).map(|index| (index * index % 251) as u8).collect();
    let planes = Planes { source, origin: destination.as_mut_ptr(), _destination: destination };
    writeln!(std::io::stdout(), "call, at 8 bits               raw ns  safe ns  extra ns")?;
    for side in [8, 32] {
        av1_calls(&planes, side)?;
        hevc_calls(&planes, side)?;
        bio_call(&planes, side)?;
    }
    warp_call(&planes)?;
    cdef_call(&planes)
}

fn av1_calls(planes: &Planes, side: usize) -> Result<()> {
    let av1 = av1::Kernels::<u8>::new(DEPTH)?;
    let (table, dst, src, filters) =
        (av1.table(), planes.dst(), planes.src(), av1::Filters::REGULAR);
    let reference =
        av1::Reference::at_sixteenths(planes.plane()?, 16 * AT as i64 + 5, 16 * AT as i64 + 11);
    let sources = [av1::raw::Source { pointer: src, stride: STRIDE, phase_x: 5, phase_y: 11 }; 2];
    let edge = &planes.source[..side];
    // SAFETY: each raw call has a block that lies well inside both planes.
    unsafe {
        planes.compare(
            "av1 smooth",
            side,
            (edge, av1::SmoothMode::Both),
            || (table.smooth)(dst, STRIDE, edge.as_ptr(), edge.as_ptr(), side, side),
            |block, &(edge, mode)| av1.smooth(block, edge, edge, mode),
        )?;
        planes.compare(
            "av1 put",
            side,
            reference,
            || (table.put)(dst, STRIDE, src, STRIDE, side, side, 5, 11, filters, DEPTH),
            |block, reference| av1.put(block, reference, filters),
        )?;
        planes.compare(
            "av1 compound",
            side,
            [reference; 2],
            || (table.compound)(dst, STRIDE, sources.as_ptr(), side, side, 8, filters, DEPTH),
            |block, references| av1.compound(block, references, filters, av1::Weights::EQUAL),
        )
    }
}

fn warp_call(planes: &Planes) -> Result<()> {
    let av1 = av1::Kernels::<u8>::new(DEPTH)?;
    let (warp, dst, src) = (av1.table().warp_8x8, planes.dst(), planes.src());
    let model = av1::WarpModel::new([0, 0, 66560, 512, -512, 66560])?;
    let shear = model.shear();
    planes.compare(
        "av1 warp",
        8,
        av1::WarpReference::new(planes.plane()?, AT, AT, &model, Subsampling::NONE)?,
        // SAFETY: the block lies well inside both planes, and the shear allows these phases.
        || unsafe { warp(dst, STRIDE, src, STRIDE, &shear, 20000, 20000, DEPTH) },
        |block, reference| av1.warp(block, reference),
    )
}

fn cdef_call(planes: &Planes) -> Result<()> {
    let av1 = av1::Kernels::<u8>::new(DEPTH)?;
    let (cdef, dst, src) = (av1.table().cdef_8x8, planes.dst(), planes.src());
    let filter = av1::CdefFilter { primary: 5, secondary: 2, damping: 5, direction: 3 };
    planes.compare(
        "av1 cdef_block",
        8,
        (planes.plane()?, AT, filter),
        // SAFETY: the block lies well inside both planes.
        || unsafe { cdef(dst, STRIDE, src, STRIDE, &filter, 1, av1::CdefEdges::ALL, DEPTH) },
        |block, &(plane, at, filter)| av1.cdef_block(block, &plane, at, at, filter),
    )
}

fn hevc_calls(planes: &Planes, side: usize) -> Result<()> {
    let (hevc, size) = (hevc::Kernels::<u8>::new(DEPTH)?, hevc::BlockSize::new(side)?);
    let mut references = hevc::References::new();
    hevc.prepare(
        &mut references,
        &planes.plane()?,
        &hevc::Block::new(AT, AT, size, hevc::Availability::ALL),
        hevc::Settings::LUMA,
    )?;
    let (predict, dst) = (hevc.table().predict[size.index()][30], planes.dst());
    let samples = references.samples().as_ptr();
    planes.compare(
        "hevc predict",
        side,
        (&references, hevc::Mode::new(30)?),
        // SAFETY: the block lies inside the plane, and the references have its size.
        || unsafe { predict(dst, STRIDE, samples, 30, true, DEPTH) },
        |block, &(references, mode)| hevc.predict(block, references, mode),
    )
}

fn bio_call(planes: &Planes, side: usize) -> Result<()> {
    let avs3 = avs3::Kernels::<u8>::new(DEPTH)?;
    let (bio, dst, window) = (avs3.table().bio, planes.dst(), avs3::Window::Four);
    let sources =
        [avs3::raw::Source { pointer: planes.src(), stride: STRIDE, phase_x: 1, phase_y: 2 }; 2];
    planes.compare(
        "avs3 bio",
        side,
        [avs3::Reference::at_quarters(planes.plane()?, 4 * AT as i64 + 1, 4 * AT as i64 + 2); 2],
        // SAFETY: the block lies well inside both planes.
        || unsafe { bio(dst, STRIDE, sources.as_ptr(), side, side, window, std::ptr::null_mut()) },
        |block, references| avs3.bio(block, references, window, None),
    )
}
