//! An HEVC stream through stock rust_h265, and through the copy in `hosts/rust_h265`.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use md5::{Digest, Md5};
use rust_h265_on_pelkit::selection::{select, take_calls};

use crate::drop_in::{Comparison, Rates, Setting, frames_per_second};

enum Samples<'a> {
    Bytes(&'a [u8]),
    Words(&'a [u16]),
}

/// Decodes a stream on some threads, and hands over the planes of each picture in display order.
type Decode = fn(&[u8], usize, &mut dyn FnMut([Samples<'_>; 3])) -> Result<()>;

/// The [`Decode`] of one of the two crates, whose types are alike but distinct.
macro_rules! decode_with {
    ($host:ident) => {
        |stream, threads, take| {
            let mut decoder = $host::Decoder::new().with_display_order().with_threads(threads);
            let mut output = |frame: $host::Frame| {
                take([&frame.y, &frame.u, &frame.v].map(|plane| match plane {
                    $host::PixelData::U8(bytes) => Samples::Bytes(bytes),
                    $host::PixelData::U16(words) => Samples::Words(words),
                }));
            };
            for unit in $host::parse_annex_b(stream) {
                decoder.decode_nal(&unit)?;
                std::iter::from_fn(|| decoder.next_output()).for_each(&mut output);
            }
            std::iter::from_fn(|| decoder.flush()).for_each(output);
            decoder.next_error().map_or(Ok(()), |error| bail!(error))
        }
    };
}

const SIDES: [Decode; 2] = [decode_with!(rust_h265), decode_with!(rust_h265_on_pelkit)];

pub fn compare(path: &Path, Setting { backend, threads, is_timed }: Setting) -> Result<Comparison> {
    let stream = std::fs::read(path)?;
    select(backend, true);
    let [stock_md5, ours_md5] = SIDES.map(|decode| hash(decode, &stream, threads));
    let (stock_md5, ours_md5) = (stock_md5?, ours_md5?);

    select(backend, false);
    let time = || {
        frames_per_second(SIDES, threads, |decode, frame_done| {
            decode(&stream, threads, &mut |_| frame_done())
        })
    };
    let rates = is_timed.then(time).transpose()?.map(Rates::from);
    Ok(Comparison {
        stock_md5,
        ours_md5,
        rates,
        calls: [("hevc.intra", take_calls())].into(),
        own_entries: None,
    })
}

/// The MD5 of the pictures as raw YUV.
fn hash(decode: Decode, stream: &[u8], threads: usize) -> Result<String> {
    let (mut md5, mut frames) = (Md5::new(), 0);
    decode(stream, threads, &mut |planes| {
        frames += 1;
        for plane in planes {
            match plane {
                Samples::Bytes(bytes) => md5.update(bytes),
                Samples::Words(words) => {
                    md5.update(words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>())
                }
            }
        }
    })?;
    ensure!(frames > 0, "this is not an HEVC byte stream, or it has no pictures");
    Ok(format!("{:x}", md5.finalize()))
}
