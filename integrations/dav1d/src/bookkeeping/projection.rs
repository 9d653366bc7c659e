//! The motion field estimation process (7.9), eight cells of a row at a time.
//!
//! Those eight share the window that they may move within. Where they move together, they are copied
//! as they lie; otherwise each is sent to its place.

use core::ffi::{c_int, c_void};
use core::mem::MaybeUninit;
use core::ops::Range;

use super::bytes::bytes;
use super::vectors::{Saved, THIRDS};
use super::words::Words;

/// What dav1d's `refmvs_frame` and rav1d's `AsmRefMvsFrame` both start with.
#[repr(C)]
pub(super) struct Frame {
    _header: *const c_void,
    _size_in_4x4: [c_int; 2],
    columns: c_int,
    rows: c_int,
    _settings: [c_int; 2],
    _signs_and_distances: [u8; 21],
    /// The reference frames whose motion is projected.
    sources: [u8; 3],
    /// From each of those to this frame. The least `int` rules a source out.
    distances: [c_int; 3],
    /// From each of those to its own references, or 0.
    spans: [[c_int; 7]; 3],
    source_count: c_int,
    _saved: *const Saved,
    saved_by_reference: *const *const Saved,
    /// Strips of 16 rows. In these cells a span takes the place of the reference.
    field: *mut Saved,
    stride: isize,
    _motion: *const c_void,
}

const NO_MOTION: Saved = Saved { vector: 0x8000_8000, reference: 0 };
/// The groups that are aimed before any is sent, so that no wrong guess waits for that arithmetic.
const BATCH: usize = 32;
const LANES: [u16; 8] = [0, 1, 2, 3, 4, 5, 6, 7];

/// Fills some rows and columns of one strip of the field.
///
/// # Safety
/// The CPU must run a vector backend, and the frame be valid. The ranges start at multiples of 8.
#[inline(always)]
pub(super) unsafe fn project(
    frame: &Frame,
    strip: usize,
    columns: Range<usize>,
    rows: Range<usize>,
) {
    let (stride, rows) = (frame.stride as usize, rows.start..rows.end.min(frame.rows as usize));
    let read = columns.start.saturating_sub(8)..(columns.end + 8).min(frame.columns as usize);
    // SAFETY: the caller's duty. The stride is a multiple of 8, so a row has whole groups.
    unsafe {
        let field_row = |y: usize| frame.field.add((16 * strip + y % 16) * stride);
        for row in rows.clone().map(field_row) {
            let whole = columns.start + columns.len() / 8 * 8;
            (columns.start / 8..whole / 8)
                .for_each(|group| NO_MOTION.write_eight(row.add(8 * group)));
            (whole..columns.end).for_each(|x| row.add(x).write(NO_MOTION));
        }
        for index in (0..frame.source_count as usize).take(3) {
            if frame.distances[index] == c_int::MIN {
                continue;
            }
            let scaling = Scaling::new(frame, index);
            let saved = *frame.saved_by_reference.add(frame.sources[index].into());
            for y in rows.clone() {
                let top = y / 8 * 8;
                let band = Band {
                    corner: field_row(top),
                    stride: splat(stride as u16),
                    row: splat((y - top) as u16),
                    last_row: splat((rows.end - top - 1).min(7) as u16),
                    first_column: splat(columns.start as u16),
                    last_column: splat(columns.end as u16 - 1),
                    last_read: splat(read.end as u16 - 1),
                };
                for left in read.clone().step_by(8 * BATCH) {
                    let groups = (read.end - left).div_ceil(8).min(BATCH);
                    band.receive(saved.add(y * stride + left), left, groups, &scaling);
                }
            }
        }
    }
}

/// # Safety
/// The CPU must run a vector backend.
#[inline(always)]
unsafe fn splat(word: u16) -> Words {
    // SAFETY: the caller's duty.
    unsafe { Words::of([word; 8]) }
}

/// How one source's vectors are scaled (7.9.3).
struct Scaling {
    /// By reference: the span, and `Div_Mult` of it. Both are 0 where there is none.
    spans: Words,
    divisors: Words,
    distance: Words,
    /// The largest component whose product with the distance fits a word. Even that leaves the window.
    limit: Words,
    /// 1 or -1.
    sign: Words,
}

impl Scaling {
    /// # Safety
    /// The CPU must run a vector backend.
    #[inline(always)]
    unsafe fn new(frame: &Frame, index: usize) -> Self {
        let (mut spans, mut divisors) = ([0; 8], [0; 8]);
        for (reference, &span) in frame.spans[index].iter().enumerate() {
            spans[reference + 1] = span as u16;
            divisors[reference + 1] = 16384_u16.checked_div(span as u16).unwrap_or(0);
        }
        let distance = frame.distances[index].unsigned_abs() as u16;
        let is_reversed = (frame.distances[index] < 0) != (frame.sources[index] < 4);
        // SAFETY: the caller's duty.
        unsafe {
            Self {
                spans: Words::of(spans),
                divisors: Words::of(divisors),
                distance: splat(distance),
                limit: splat(u16::MAX / distance.max(1)),
                sign: splat(if is_reversed { u16::MAX } else { 1 }),
            }
        }
    }

    /// How many cells a component moves by: `Round2(|component| * distance * divisor, 14) >> 6`, with
    /// its sign.
    #[inline(always)]
    fn cells(&self, components: Words, divisors: Words) -> Words {
        // SAFETY: holding a vector proves that the CPU runs it.
        let (no_carry, one) = unsafe { (splat(u16::MAX - 8192), splat(1)) };
        let scaled = components.abs().min(self.limit).mul_low(self.distance);
        let carry = scaled.mul_low(divisors).saturating_sub(no_carry).min(one);
        scaled.mul_high(divisors).add(carry).shr_4().with_sign(components).mul_low(self.sign)
    }
}

/// The part of the field that a row's cells may move within (7.9.4).
struct Band {
    corner: *mut Saved,
    /// Eight rows of the widest frame can be counted in a word.
    stride: Words,
    row: Words,
    last_row: Words,
    first_column: Words,
    last_column: Words,
    /// The last column that has motion to project.
    last_read: Words,
}

/// Where a group's cells go.
#[derive(Clone, Copy)]
struct Aim {
    places: Words,
    /// 0 for a cell that goes nowhere.
    spans: Words,
    are_together: bool,
}

impl Band {
    /// Projects at most a batch of groups, from column `left` on.
    ///
    /// # Safety
    /// The groups must be readable, and the band must lie in the field.
    #[inline(always)]
    unsafe fn receive(&self, cells: *const Saved, left: usize, groups: usize, scaling: &Scaling) {
        let mut aims = [MaybeUninit::uninit(); BATCH];
        // SAFETY: the caller's duty, and only places in the band are written.
        unsafe {
            let mut left = splat(left as u16);
            for (group, aim) in aims[..groups].iter_mut().enumerate() {
                aim.write(self.aim(cells.add(8 * group), left, scaling));
                left = left.add(splat(8));
            }
            for (group, aim) in aims[..groups].iter().enumerate() {
                let (cells, Aim { places, spans, are_together }) =
                    (cells.add(8 * group), aim.assume_init_ref());
                if *are_together {
                    copy_with_spans(cells, self.corner.add(places.as_array()[0].into()), *spans);
                    continue;
                }
                for (lane, (&place, &span)) in
                    places.as_array().iter().zip(spans.as_array()).enumerate()
                {
                    if span != 0 {
                        let cell =
                            Saved { vector: (*cells.add(lane)).vector, reference: span as u8 };
                        self.corner.add(place.into()).write(cell);
                    }
                }
            }
        }
    }

    /// # Safety
    /// There must be eight cells.
    #[inline(always)]
    unsafe fn aim(&self, cells: *const Saved, left: Words, scaling: &Scaling) -> Aim {
        // SAFETY: the caller's duty.
        unsafe {
            let [down, across, references] = unpack(cells);
            let references = references.add(references).add(splat(0x100));
            let divisors = scaling.divisors.shuffle(references);
            let spans = scaling.spans.shuffle(references);
            let own = left.add(Words::of(LANES));
            let y = scaling.cells(down, divisors).add(self.row);
            let x = scaling.cells(across, divisors).add(own);
            let first = left.saturating_sub(self.first_column.add(splat(8))).add(self.first_column);
            let last = left.add(splat(15)).min(self.last_column);
            let outside = y
                .saturating_sub(self.last_row)
                .or(first.saturating_sub(x))
                .or(x.saturating_sub(last));
            let spans = spans.and(outside.or(own.saturating_sub(self.last_read)).equals(splat(0)));
            let is_lost = spans.equals(splat(0));
            let places = y.mul_low(self.stride).add(x);

            let starts = places.sub(Words::of(LANES));
            let strays = starts.sub(starts.shuffle(splat(0x100))).or(is_lost);
            Aim { places, spans, are_together: strays.equals(splat(0)).all() }
        }
    }
}

/// The two components of eight cells, and their references in both bytes of a word.
///
/// # Safety
/// The CPU must run a vector backend, and there must be eight cells.
#[inline(always)]
unsafe fn unpack(cells: *const Saved) -> [Words; 3] {
    /// Two cells' rows, then their columns, and then their references.
    const PAIR: [usize; 16] = [0, 1, 5, 6, 2, 3, 7, 8, 4, 4, 9, 9, 0, 0, 0, 0];
    // SAFETY: the caller's duty. The last load starts early, so as not to pass the cells.
    unsafe {
        let (early, late) =
            (Words::of(bytes!(|byte| PAIR[byte])), Words::of(bytes!(|byte| PAIR[byte] + 6)));
        let at = cells.cast::<Words>();
        let [a, b, c, d] = [
            at.read_unaligned().shuffle(early),
            at.byte_add(10).read_unaligned().shuffle(early),
            at.byte_add(20).read_unaligned().shuffle(early),
            at.byte_add(24).read_unaligned().shuffle(late),
        ];
        let (first, second) = (a.zip_low_32(b), c.zip_low_32(d));
        [
            first.zip_low_64(second),
            first.zip_high_64(second),
            a.zip_high_32(b).zip_low_64(c.zip_high_32(d)),
        ]
    }
}

/// Copies eight cells, with spans in place of their references.
///
/// # Safety
/// There must be eight cells at both addresses.
#[inline(always)]
unsafe fn copy_with_spans(cells: *const Saved, to: *mut Saved, spans: Words) {
    macro_rules! third {
        ($($third:literal)+) => {$(
            let vectors = bytes!(|byte| if (THIRDS[$third] + byte) % 5 == 4 { 0 } else { 255 });
            let places = bytes!(|byte| match THIRDS[$third] + byte {
                at if at % 5 == 4 => at / 5 * 2,
                _ => 255,
            });
            // SAFETY: the caller's duty.
            unsafe {
                let old = cells.byte_add(THIRDS[$third]).cast::<Words>().read_unaligned();
                let new = old.and(Words::of(vectors)).or(spans.shuffle(Words::of(places)));
                to.byte_add(THIRDS[$third]).cast::<Words>().write_unaligned(new);
            }
        )+};
    }
    third!(0 1 2);
}
