//! The frames of a Y4M file.

use std::io::{Chain, Cursor, Read};

use anyhow::{Context, Result, bail, ensure};
use pelkit::{BitDepth, Sample};

use super::header::{LONGEST_FRAME_LINE, MARKER, SIGNATURE};
use super::input::Input;
use super::{Format, Frame, header};
use crate::output::warn;

/// Room for the line endings that an editor or a shell adds at the end of a file.
const LONGEST_GAP: usize = 4;
const CONVERTED_AS_TEXT: &str = ". Its FRAME line ends with CR LF, so it was probably written or copied \
    as text, which also changes the samples. Write it in binary mode";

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

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn format(&self) -> Format {
        self.format
    }

    pub fn next_frame<S: Sample>(&mut self) -> Result<Option<Frame<S>>> {
        self.read_frame().with_context(|| self.name.clone())
    }

    fn read_frame<S: Sample>(&mut self) -> Result<Option<Frame<S>>> {
        let (format, number) = (self.format, self.frames_read + 1);
        self.pass_headers(number)?;
        let start = self.input.position();
        let ends_with_return = self.simplify_frame_line(number)?;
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
            Err(_) => bail!("the file is damaged: frame {number} does not start with a FRAME line"),
        };
        // A frame of the wrong length would be misread, and only what follows it tells.
        let next = self.input.peek(LONGEST_GAP + SIGNATURE.len())?;
        let after_gap = next.trim_ascii_start();
        let starts = |text: &[u8], word: &[u8]| text.starts_with(word) || word.starts_with(text);
        let is_end = after_gap.is_empty() && next.len() <= LONGEST_GAP;
        ensure!(
            starts(&next, MARKER)
                || is_end
                || !after_gap.is_empty() && starts(after_gap, SIGNATURE),
            "the file is damaged: frame {number} does not have the size of {format}{}",
            if ends_with_return { CONVERTED_AS_TEXT } else { likely_cause(format) }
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

    /// Passes the headers that joined clips have before a frame, and any line ending before them.
    fn pass_headers(&mut self, number: usize) -> Result<()> {
        loop {
            let next = self.input.peek(LONGEST_GAP + SIGNATURE.len())?;
            let after_gap = next.trim_ascii_start();
            if !after_gap.starts_with(SIGNATURE) {
                return Ok(());
            }
            self.input.read_exact(&mut vec![0; next.len() - after_gap.len()])?;
            let seam = || format!("another clip starts at frame {number}");
            let format = header::read(&self.input).with_context(seam)?;
            ensure!(
                Format { is_full_range: self.format.is_full_range, ..format } == self.format,
                "{}, and is {format}, not {}. Run the clips one at a time",
                seam(),
                self.format
            );
        }
    }

    /// Leaves the next FRAME line, if there is a whole one, in the only form that the `y4m` crate
    /// is sure to take. Returns whether it ended with a carriage return.
    fn simplify_frame_line(&mut self, number: usize) -> Result<bool> {
        let next = self.input.peek(LONGEST_FRAME_LINE)?;
        let Some(rest) = next.strip_prefix(MARKER) else { return Ok(false) };
        let Some(length) = rest.iter().position(|&byte| byte == b'\n') else {
            ensure!(
                next.len() < LONGEST_FRAME_LINE,
                "the file is damaged: frame {number} does not start with a FRAME line of at most 1 KiB"
            );
            return Ok(false);
        };
        if rest[0].is_ascii_whitespace() {
            self.input.line(LONGEST_FRAME_LINE)?;
            self.input.unread(b"FRAME\n");
        }
        Ok(rest[..length].ends_with(b"\r"))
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
