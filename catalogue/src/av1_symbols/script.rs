//! A sequence of symbols to read, and its playing on any decoder.

use std::cell::UnsafeCell;

use pelkit::av1::symbols::Decoder;

/// A CDF of any length, with room for the longest, and aligned as the peer wants it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(32))]
pub struct Cdf(pub [u16; 16]);

/// The kinds of symbol, in the order of `pelkit-dav1d`'s table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
#[expect(missing_docs, reason = "the decoder's own methods")]
pub enum Kind {
    Symbol4,
    Symbol8,
    Symbol16,
    AdaptiveBool,
    Bit,
    Bool,
    HighToken,
}

impl Kind {
    /// Every kind, in that order.
    pub const ALL: [Self; 7] = {
        use Kind::*;
        [Symbol4, Symbol8, Symbol16, AdaptiveBool, Bit, Bool, HighToken]
    };
}

/// One symbol.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Step {
    /// What to read.
    pub kind: Kind,
    /// The number of values, for the kinds that take one.
    pub values: u8,
    /// The index of its CDF, or the probability of a [`Kind::Bool`].
    pub argument: u16,
}

/// Something that reads symbols.
pub trait Reader {
    /// # Safety
    /// If the step has a CDF, `cdf` must be valid to read and write.
    unsafe fn read(&mut self, step: Step, cdf: *mut Cdf) -> u8;
}

impl<const VECTOR: bool> Reader for Decoder<'_, VECTOR> {
    #[inline(always)]
    unsafe fn read(&mut self, step: Step, cdf: *mut Cdf) -> u8 {
        let values = step.values.into();
        // SAFETY: the caller's duty.
        unsafe {
            match step.kind {
                // A codec has this as a constant.
                Kind::Symbol4 if values == 4 => self.symbol::<4>(&mut *cdf.cast(), 4) as u8,
                Kind::Symbol4 => self.symbol::<4>(&mut *cdf.cast(), values) as u8,
                Kind::Symbol8 => self.symbol::<8>(&mut *cdf.cast(), values) as u8,
                Kind::Symbol16 => self.symbol::<16>(&mut *cdf.cast(), values) as u8,
                Kind::AdaptiveBool => self.adaptive_bool(&mut *cdf.cast()).into(),
                Kind::Bit => self.bit().into(),
                Kind::Bool => self.bool(step.argument).into(),
                Kind::HighToken => self.high_token(&mut *cdf.cast()) as u8,
            }
        }
    }
}

/// A tile to decode. Its pointers are valid for as long as whatever made it.
#[derive(Clone, Copy, Debug)]
pub struct Script {
    /// The tile's data.
    pub data: *const [u8],
    /// Whether symbols update their CDFs.
    pub adapts: bool,
    /// The symbols to read.
    pub steps: *const [Step],
    /// The CDFs at the start.
    pub first_cdfs: *const [[u16; 16]],
    /// Room for a symbol for each step.
    pub symbols: *mut u8,
}

/// More than a tile of AV1 has.
const MOST_CDFS: usize = 2048;

thread_local! {
    /// The CDFs as they adapt. They are no result, since the peer changes their padding.
    static CDFS: Box<UnsafeCell<[Cdf]>> = {
        let cdfs = Box::into_raw(vec![Cdf([0; 16]); MOST_CDFS].into_boxed_slice());
        // SAFETY: a cell has the layout of what it holds.
        unsafe { Box::from_raw(cdfs as *mut UnsafeCell<[Cdf]>) }
    };
}

impl Script {
    /// Reads every symbol, from a reader that is at the start of the data.
    ///
    /// # Safety
    /// The pointers must be valid.
    #[inline(always)]
    pub unsafe fn play(self, mut reader: impl Reader) {
        let cdfs = CDFS.with(|cdfs| cdfs.get().cast::<Cdf>());
        assert!(self.first_cdfs.len() <= MOST_CDFS);
        // SAFETY: the caller's duty.
        unsafe {
            cdfs.cast::<[u16; 16]>()
                .copy_from_nonoverlapping(self.first_cdfs.cast(), self.first_cdfs.len());
            for (index, &step) in (*self.steps).iter().enumerate() {
                let cdf = cdfs.wrapping_add(step.argument.into());
                self.symbols.add(index).write(reader.read(step, cdf));
            }
        }
    }

    /// [`play`](Self::play) on pelkit's decoder.
    ///
    /// # Safety
    /// The pointers must be valid.
    #[inline(never)]
    pub unsafe fn play_inlined(self, is_scalar: bool) {
        // SAFETY: the caller's duty.
        unsafe {
            match is_scalar {
                true => self.play(Decoder::scalar(&*self.data, self.adapts)),
                false => self.play(Decoder::new(&*self.data, self.adapts)),
            }
        }
    }
}
