//! Prints the MD5 of each IVF file's pictures, as `dav1d --alllayers 0 --muxer md5` does.
//!
//! It knows nothing of pelkit: only the patch in its manifest decides which rav1d it runs.

use std::error::Error;
use std::io::ErrorKind;
use std::mem::MaybeUninit;
use std::ptr::NonNull;

use md5::{Digest, Md5};
use rav1d::include::dav1d::data::Dav1dData;
use rav1d::include::dav1d::dav1d::{Dav1dContext, Dav1dSettings};
use rav1d::include::dav1d::picture::Dav1dPicture;
use rav1d::src::lib::*;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    for path in std::env::args().skip(1) {
        let hashed = std::fs::read(&path).map_err(Into::into).and_then(|file| md5_of(&file));
        println!("{}  {path}", hashed.map_err(|error| format!("{path}: {error}"))?);
    }
    Ok(())
}

fn md5_of(file: &[u8]) -> Result<String> {
    let mut rest = file.get(32..).filter(|_| file.starts_with(b"DKIF")).ok_or("not an IVF file")?;
    let mut decoder = Decoder::open()?;
    while let Some((header, after)) = rest.split_first_chunk::<12>() {
        let size = u32::from_le_bytes([header[0], header[1], header[2], header[3]]) as usize;
        let (packet, after) = after.split_at_checked(size).ok_or("the file is cut off")?;
        decoder.send(packet)?;
        rest = after;
    }
    // Only a second request in a row waits for the frames that threads are still decoding.
    decoder.drain()?;
    decoder.drain()?;
    Ok(format!("{:x}", decoder.md5.finalize_reset()))
}

struct Decoder {
    context: Option<Dav1dContext>,
    md5: Md5,
}

impl Decoder {
    fn open() -> Result<Self> {
        let (mut settings, mut context) = (MaybeUninit::<Dav1dSettings>::uninit(), None);
        // SAFETY: the first call fills the settings, and the pointers are to locals.
        unsafe {
            dav1d_default_settings(NonNull::from(&mut settings).cast());
            let settings = settings.assume_init_mut();
            settings.all_layers = 0;
            is_done(dav1d_open(Some((&mut context).into()), Some(settings.into())).0)?;
        }
        Ok(Self { context, md5: Md5::new() })
    }

    fn send(&mut self, packet: &[u8]) -> Result<()> {
        let mut data = Dav1dData::default();
        // SAFETY: the decoder is open, and a buffer has the size that was asked for.
        unsafe {
            let buffer = dav1d_data_create(Some((&mut data).into()), packet.len());
            NonNull::new(buffer).ok_or("out of memory")?;
            buffer.copy_from(packet.as_ptr(), packet.len());
            while data.sz > 0 {
                is_done(dav1d_send_data(self.context, Some((&mut data).into())).0)?;
                self.drain()?;
            }
        }
        Ok(())
    }

    fn drain(&mut self) -> Result<()> {
        let mut picture = Dav1dPicture::default();
        // SAFETY: the decoder is open, and each picture is used before it is given back.
        unsafe {
            while is_done(dav1d_get_picture(self.context, Some((&mut picture).into())).0)? {
                self.hash(&picture);
                dav1d_picture_unref(Some((&mut picture).into()));
            }
        }
        Ok(())
    }

    /// # Safety
    /// The picture must be one that the decoder gave.
    unsafe fn hash(&mut self, Dav1dPicture { data, stride, p, .. }: &Dav1dPicture) {
        // The layouts are 4:0:0, 4:2:0, 4:2:2 and 4:4:4.
        let planes = if p.layout == 0 { 1 } else { 3 };
        for (plane, start) in data.iter().flatten().take(planes).enumerate() {
            let side = |luma: i32, is_halved: bool| {
                (luma as usize).div_ceil(if plane > 0 && is_halved { 2 } else { 1 })
            };
            let bytes = side(p.w, p.layout < 3) * if p.bpc > 8 { 2 } else { 1 };
            for y in 0..side(p.h, p.layout < 2) as isize {
                // SAFETY: the picture has this row.
                self.md5.update(unsafe {
                    let row = start.cast::<u8>().offset(y * stride[plane.min(1)]);
                    std::slice::from_raw_parts(row.as_ptr(), bytes)
                });
            }
        }
    }
}

impl Drop for Decoder {
    fn drop(&mut self) {
        // SAFETY: the decoder is open.
        unsafe { dav1d_close(Some((&mut self.context).into())) }
    }
}

/// False if rav1d says to try again later.
fn is_done(status: i32) -> Result<bool> {
    match std::io::Error::from_raw_os_error(-status) {
        _ if status == 0 => Ok(true),
        error if error.kind() == ErrorKind::WouldBlock => Ok(false),
        error => Err(format!("rav1d failed: {error}").into()),
    }
}
