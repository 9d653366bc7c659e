//! The results of a run, as a table or as JSON.

use anyhow::Result;
use serde::Serialize;

use crate::clip::Format;
use crate::output::{Verdict, print};

#[derive(Serialize)]
pub struct Report {
    pub backend: &'static str,
    pub clip: String,
    pub tools: Vec<Row>,
    #[serde(skip)]
    pub format: Format,
    #[serde(skip)]
    pub frames: usize,
    #[serde(skip)]
    pub verdict: Verdict,
}

#[derive(Serialize)]
pub struct Row {
    pub name: &'static str,
    pub psnr_db: f64,
    /// Of a filter's input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub psnr_before_db: Option<f64>,
    pub mpx_per_s: f64,
    pub speedup: f64,
    pub checksum: String,
}

impl Report {
    pub fn print(&self, as_json: bool) -> Result<()> {
        if as_json {
            return print(serde_json::to_string(self)?);
        }
        let Self { backend, clip, format, frames, .. } = self;
        let plural = if *frames == 1 { "" } else { "s" };
        print(format_args!("{frames} frame{plural} of {format} from {clip}, on {backend}\n"))?;
        print("tool            PSNR dB     Mpx/s  speed-up  checksum")?;
        for Row { name, psnr_db, psnr_before_db, mpx_per_s, speedup, checksum } in &self.tools {
            let before =
                psnr_before_db.map(|db| format!("  ({db:.2} dB before)")).unwrap_or_default();
            print(format_args!(
                "{name:<14}{psnr_db:>9.2}{mpx_per_s:>10.0}{speedup:>9.1}x  {checksum}{before}"
            ))?;
        }
        Ok(())
    }
}
