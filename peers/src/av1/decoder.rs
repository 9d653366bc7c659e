//! A decoder with dav1d's API.

use std::ffi::c_int;
use std::mem::zeroed;
use std::ptr;

use anyhow::{Result, bail, ensure};
use libdav1d_sys::*;
use libloading::Library;

use super::picture::Picture;

macro_rules! api {
    ($($field:ident = $symbol:ident($($parameter:ty),+) $(-> $output:ty)?;)+) => {
        /// The functions of one decoder.
        #[derive(Clone, Copy)]
        pub struct Api {
            $($field: unsafe extern "C" fn($($parameter),+) $(-> $output)?),+
        }

        impl Api {
            /// The dav1d that is linked into this program.
            pub const LINKED: Self = Self { $($field: $symbol),+ };

            /// # Safety
            /// The library must have dav1d's API.
            pub unsafe fn of(library: &'static Library) -> Result<Self> {
                // SAFETY: the caller's duty.
                unsafe { Ok(Self { $($field: *library.get(stringify!($symbol).as_bytes())?),+ }) }
            }
        }
    };
}
api! {
    default_settings = dav1d_default_settings(*mut Dav1dSettings);
    open = dav1d_open(*mut *mut Dav1dContext, *const Dav1dSettings) -> c_int;
    close = dav1d_close(*mut *mut Dav1dContext);
    create_data = dav1d_data_create(*mut Dav1dData, usize) -> *mut u8;
    release_data = dav1d_data_unref(*mut Dav1dData);
    send = dav1d_send_data(*mut Dav1dContext, *mut Dav1dData) -> c_int;
    get_picture = dav1d_get_picture(*mut Dav1dContext, *mut Dav1dPicture) -> c_int;
    release_picture = dav1d_picture_unref(*mut Dav1dPicture);
}

const TRY_AGAIN: c_int = -libc::EAGAIN;

pub struct Decoder {
    api: Api,
    context: *mut Dav1dContext,
    /// Whether it asks for pictures until there is none after each packet, which makes threads wait.
    pub is_eager: bool,
}

impl Decoder {
    /// A decoder that applies film grain, and shows only the highest layer. `adjust` may change that.
    pub fn open(api: Api, threads: usize, adjust: fn(&mut Dav1dSettings)) -> Result<Self> {
        let mut context = ptr::null_mut();
        // SAFETY: the settings start out zeroed, and the functions are called as `dav1d.h` says.
        let status = unsafe {
            let mut settings: Dav1dSettings = zeroed();
            (api.default_settings)(&mut settings);
            (settings.n_threads, settings.all_layers) = (threads.try_into()?, 0);
            adjust(&mut settings);
            (api.open)(&mut context, &settings)
        };
        ensure!(status == 0, "the decoder does not open with {threads} threads");
        Ok(Self { api, context, is_eager: false })
    }

    /// Decodes a whole stream, and hands each picture to `take`.
    pub fn decode(mut self, packets: &[Vec<u8>], mut take: impl FnMut(&Picture)) -> Result<()> {
        for (packet, number) in packets.iter().zip(1..) {
            if let Err(error) = self.send(packet, &mut take) {
                bail!("cannot decode packet {number}: {error}");
            }
        }
        self.finish(&mut take).map_err(|error| error.context("cannot decode the last packets"))
    }

    pub fn send(&mut self, packet: &[u8], take: &mut impl FnMut(&Picture)) -> Result<()> {
        // SAFETY: the data starts out zeroed, and its buffer has the packet's size.
        unsafe {
            let mut data: Dav1dData = zeroed();
            let buffer = (self.api.create_data)(&mut data, packet.len());
            ensure!(!buffer.is_null(), "out of memory");
            buffer.copy_from(packet.as_ptr(), packet.len());
            let mut result = Ok(());
            while data.sz > 0 && result.is_ok() {
                result = match (self.api.send)(self.context, &mut data) {
                    0 | TRY_AGAIN if self.is_eager => self.drain(take),
                    0 | TRY_AGAIN => self.next_picture(take).map(drop),
                    status => Err(anyhow::anyhow!("error {status}")),
                };
            }
            (self.api.release_data)(&mut data);
            result
        }
    }

    pub fn finish(&mut self, take: &mut impl FnMut(&Picture)) -> Result<()> {
        // Only a second request in a row waits for the frames that threads are still decoding.
        self.drain(take)?;
        self.drain(take)
    }

    /// Takes pictures until there is none.
    fn drain(&mut self, take: &mut impl FnMut(&Picture)) -> Result<()> {
        // The threads lose their order if more is sent after half a drain, so an error does not end it.
        let mut result = Ok(());
        loop {
            match self.next_picture(take) {
                Ok(true) => {}
                Ok(false) => return result,
                Err(error) => result = result.and(Err(error)),
            }
        }
    }

    /// Whether there was one.
    fn next_picture(&mut self, take: &mut impl FnMut(&Picture)) -> Result<bool> {
        // SAFETY: a picture starts out zeroed, and the decoder is open.
        unsafe {
            let mut picture = Picture(zeroed());
            match (self.api.get_picture)(self.context, &mut picture.0) {
                0 => take(&picture),
                TRY_AGAIN => return Ok(false),
                status => bail!("error {status}"),
            }
            (self.api.release_picture)(&mut picture.0);
        }
        Ok(true)
    }
}

impl Drop for Decoder {
    fn drop(&mut self) {
        // SAFETY: the context is open.
        unsafe { (self.api.close)(&mut self.context) }
    }
}
