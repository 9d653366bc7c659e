//! The frames of a Y4M file.

use std::io::{Chain, Cursor, Read};

use anyhow::{Context, Result, bail, ensure};
use pelkit::{BitDepth, Sample};

use super::input::Input;
use super::{Format, Frame, header};
use crate::output::warn;

const MARKER: &[u8] = b"FRAME";

pub struct Reader {
    name: String,
    format: Format,
    input: Input,
    decoder: y4m::Decoder<Chain<Cursor<String>, Input>>,
    frames_read: usize,
}

impl Reader {
    pub fn new(source: Box<dyn Read>, name: String) -> Result<Self> {
        let input = Input::new(source);
        let format = header::read(&input).context(name.clone())?;
        let stream = Cursor::new(header::for_decoder(format)).chain(input.clone());
        let decoder = y4m::Decoder::new_with_limits(stream, y4m::Limits { bytes: usize::MAX })?;
        Ok(Self { name, format, input, decoder, frames_read: 0 })
    }

    pub fn format(&self) -> Format {
        self.format
    }

    pub fn next_frame<S: Sample>(&mut self) -> Result<Option<Frame<S>>> {
        self.read_frame().with_context(|| self.name.clone())
    }

    fn read_frame<S: Sample>(&mut self) -> Result<Option<Frame<S>>> {
        let (format, number, start) = (self.format, self.frames_read + 1, self.input.position());
        let planes = match self.decoder.read_frame() {
            Ok(planes) => planes,
            Err(y4m::Error::EOF) => {
                let bytes = self.input.position() - start;
                ensure!(number > 1 || bytes > 0, "the clip has no frames");
                ensure!(
                    number > 1,
                    "the file ends {bytes} bytes into its first frame{}",
                    likely_cause(format)
                );
                if bytes > 0 {
                    warn(format_args!(
                        "{}: frame {number} is cut off after {bytes} bytes, and is left out",
                        self.name
                    ));
                }
                return Ok(None);
            }
            Err(y4m::Error::IoError(error)) => return Err(error.into()),
            Err(_) => bail!(
                "the file is damaged: frame {number} does not start with a FRAME line of at most 1 KiB"
            ),
        };
        // A frame of the wrong length would be misread, and only what follows it tells.
        let next = self.input.peek(MARKER.len())?;
        ensure!(
            MARKER.starts_with(&next) || next.trim_ascii().is_empty() && next.len() < MARKER.len(),
            "the file is damaged: frame {number} does not have the size of {format}{}",
            likely_cause(format)
        );

        let planes = [planes.get_y_plane(), planes.get_u_plane(), planes.get_v_plane()];
        let widths: Vec<usize> = format.planes().map(|plane| format.plane_size(plane).0).collect();
        let frame = Frame::from_fn(format, |plane, x, y| {
            let (bytes, index) = (planes[plane], y * widths[plane] + x);
            match format.depth {
                BitDepth::Eight => S::from(bytes[index]),
                _ => {
                    S::truncate(u16::from_le_bytes([bytes[2 * index], bytes[2 * index + 1]]).into())
                }
            }
        });
        let largest: u16 = frame.rows().flatten().copied().max().unwrap_or_default().into();
        ensure!(
            largest <= format.depth.max_sample(),
            "frame {number} has the sample {largest}, above the {} of the {} bits that the header states",
            format.depth.max_sample(),
            format.depth
        );
        self.frames_read = number;
        Ok(Some(frame))
    }
}

fn likely_cause(format: Format) -> &'static str {
    let has_halved_chroma = format.chroma.is_some_and(|chroma| chroma.x);
    if has_halved_chroma && format.depth != BitDepth::Eight && format.width % 2 == 1 {
        ". ffmpeg 5 writes damaged files, with short chroma rows, at an odd width above 8 bits. Convert the \
         original with: ffmpeg -i ORIGINAL -vf 'crop=trunc(iw/2)*2:ih' -strict -1 clip.y4m"
    } else {
        ""
    }
}
