//! dav1d's decoder.

use std::mem::zeroed;
use std::{ptr, slice};

use anyhow::{Result, ensure};
use libdav1d_sys::*;

/// A decoded picture.
pub struct Picture(Dav1dPicture);

impl Picture {
    /// The bytes of every row of every plane, as `dav1d --muxer md5` hashes them.
    pub fn rows(&self) -> impl Iterator<Item = &[u8]> {
        let Dav1dPicture { data, stride, p, .. } = &self.0;
        let (planes, shift_x, shift_y) = match p.layout {
            Dav1dPixelLayout::DAV1D_PIXEL_LAYOUT_I400 => (1, 0, 0),
            Dav1dPixelLayout::DAV1D_PIXEL_LAYOUT_I420 => (3, 1, 1),
            Dav1dPixelLayout::DAV1D_PIXEL_LAYOUT_I422 => (3, 1, 0),
            _ => (3, 0, 0),
        };
        (0..planes).flat_map(move |plane: usize| {
            let side = |luma: i32, shift: u32| {
                (luma as usize).div_ceil(if plane == 0 { 1 } else { 1 << shift })
            };
            let bytes = side(p.w, shift_x) * if p.bpc > 8 { 2 } else { 1 };
            // SAFETY: the picture holds these rows for as long as it lives.
            (0..side(p.h, shift_y)).map(move |y| unsafe {
                slice::from_raw_parts(
                    data[plane].cast::<u8>().offset(y as isize * stride[plane.min(1)]),
                    bytes,
                )
            })
        })
    }
}

impl Drop for Picture {
    fn drop(&mut self) {
        // SAFETY: the picture is dav1d's, or still all zero.
        unsafe { dav1d_picture_unref(&mut self.0) }
    }
}

struct Decoder(*mut Dav1dContext);

impl Drop for Decoder {
    fn drop(&mut self) {
        // SAFETY: the context is open, or null.
        unsafe { dav1d_close(&mut self.0) }
    }
}

const TRY_AGAIN: i32 = -libc::EAGAIN;

/// Decodes a stream's packets, and hands each picture to `take`.
pub fn decode(packets: &[Vec<u8>], threads: usize, mut take: impl FnMut(&Picture)) -> Result<()> {
    let mut decoder = Decoder(ptr::null_mut());
    // SAFETY: dav1d's structures start out zeroed, and its functions are called as `dav1d.h` says.
    unsafe {
        let mut settings: Dav1dSettings = zeroed();
        dav1d_default_settings(&mut settings);
        settings.n_threads = threads.try_into()?;
        ensure!(dav1d_open(&mut decoder.0, &settings) == 0, "dav1d did not open");

        for (packet, number) in packets.iter().zip(1..) {
            let mut data: Dav1dData = zeroed();
            let buffer = dav1d_data_create(&mut data, packet.len());
            ensure!(!buffer.is_null(), "out of memory");
            buffer.copy_from(packet.as_ptr(), packet.len());
            while data.sz > 0 {
                let mut status = dav1d_send_data(decoder.0, &mut data);
                if status == 0 || status == TRY_AGAIN {
                    status = drain(&decoder, &mut take);
                }
                if status != TRY_AGAIN {
                    dav1d_data_unref(&mut data);
                    anyhow::bail!("dav1d cannot decode packet {number}: error {status}");
                }
            }
        }
    }
    // Only a second request in a row waits for the frames that threads are still decoding.
    for _ in 0..2 {
        let status = drain(&decoder, &mut take);
        ensure!(status == TRY_AGAIN, "dav1d cannot decode the last packets: error {status}");
    }
    Ok(())
}

/// Takes pictures until there is none, and returns the status that said so.
fn drain(decoder: &Decoder, take: &mut impl FnMut(&Picture)) -> i32 {
    loop {
        // SAFETY: a picture starts out zeroed, and the decoder is open.
        let mut picture = Picture(unsafe { zeroed() });
        // SAFETY: as above.
        match unsafe { dav1d_get_picture(decoder.0, &mut picture.0) } {
            0 => take(&picture),
            status => return status,
        }
    }
}
