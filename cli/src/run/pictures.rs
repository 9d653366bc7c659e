//! The pictures of `--png`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use pelkit::Sample;

use super::plan::{Panel, Plan};
use crate::clip::Frame;

/// White columns between the panels.
const GAP: usize = 4;
/// Residuals are small, so they are magnified.
const RESIDUAL_GAIN: i32 = 4;

/// Encoded pictures, held until the run has succeeded.
pub struct Gallery {
    directory: PathBuf,
    files: Vec<(String, Vec<u8>)>,
}

impl Gallery {
    pub fn new(directory: &Path) -> Result<Self> {
        fs::create_dir_all(directory)
            .with_context(|| format!("cannot create the directory {}", directory.display()))?;
        // A directory that takes no files should fail now, and not after the whole clip.
        let probe = directory.join(format!(".{}.partial", std::process::id()));
        fs::write(&probe, [0])
            .and(fs::remove_file(&probe))
            .with_context(|| format!("cannot write in the directory {}", directory.display()))?;
        Ok(Self { directory: directory.to_owned(), files: Vec::new() })
    }

    /// Draws the source, the tool's output and the luma residual side by side, and any panel of the
    /// tool's own.
    pub fn add<S: Sample>(
        &mut self,
        tool: &str,
        source: &Frame<S>,
        output: &Frame<S>,
        plan: &dyn Plan<S>,
    ) -> Result<()> {
        let (width, height, shift) =
            (source.format.width, source.format.height, source.format.depth.bits() - 8);
        let luma =
            |frame: &Frame<S>, x: usize, y: usize| -> i32 { frame.planes[0].sample(x, y).into() };
        let residual = |x: usize, y: usize| {
            let difference = (RESIDUAL_GAIN * (luma(source, x, y) - luma(output, x, y))) >> shift;
            [(128 + difference).clamp(0, 255) as u8; 3]
        };
        // A tool that predicts no chroma is drawn in grey, and so is its source.
        let planes = plan.output_format(source.format).planes().count();
        let mut panels: Vec<Panel<'_>> = vec![
            Box::new(|x, y| rgb(source, planes, x, y)),
            Box::new(|x, y| rgb(output, planes, x, y)),
            Box::new(residual),
        ];
        panels.extend(plan.panel()?);

        let total_width = panels.len() * (width + GAP) - GAP;
        let pixel = |column: usize, y: usize| match (column / (width + GAP), column % (width + GAP))
        {
            (panel, x) if x < width => panels[panel](x, y),
            _ => [255; 3],
        };
        let pixels: Vec<u8> = (0..height)
            .flat_map(|y| (0..total_width).flat_map(move |column| pixel(column, y)))
            .collect();

        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, total_width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&pixels)?;
        writer.finish()?;
        self.files.push((format!("{tool}.png"), file));
        Ok(())
    }

    /// Writes each file under another name first, so that none is ever left half written.
    pub fn save(self) -> Result<()> {
        for (name, bytes) in self.files {
            let (path, partial) =
                (self.directory.join(&name), self.directory.join(format!(".{name}.partial")));
            fs::write(&partial, bytes)
                .and_then(|()| fs::rename(&partial, &path))
                .inspect_err(|_| drop(fs::remove_file(&partial)))
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(())
    }
}

/// Y4M does not name its matrix, so this takes BT.601.
fn rgb<S: Sample>(frame: &Frame<S>, planes: usize, x: usize, y: usize) -> [u8; 3] {
    let [luma, u, v] = [0, 1, 2].map(|plane| {
        frame.planes[..planes].get(plane).map_or(128, |picture| {
            let (x, y) = picture.scale((x, y));
            Into::<i32>::into(picture.sample(x, y)) >> (frame.format.depth.bits() - 8)
        })
    });
    let (black, [gain, red_v, green_u, green_v, blue_u]) = match frame.format.is_full_range {
        true => (0, [256, 359, 88, 183, 454]),
        false => (16, [298, 409, 100, 208, 516]),
    };
    let (luma, u, v) = (gain * (luma - black) + 128, u - 128, v - 128);
    [luma + red_v * v, luma - green_u * u - green_v * v, luma + blue_u * u]
        .map(|value| (value >> 8).clamp(0, 255) as u8)
}
