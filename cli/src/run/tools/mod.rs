//! The tools of `pelkit run`.

mod av1_cdef;
mod av1_compound;
mod av1_deblock;
mod av1_grain;
mod av1_intra;
mod av1_mc;
mod av1_restoration;
mod av1_smooth;
mod av1_transform;
mod av1_warp;
mod avs3_bio;
mod hevc_intra;

use anyhow::Result;
use pelkit::Sample;

use super::plan::Plan;
use super::scene::Scene;
use crate::clip::Format;

pub fn all<S: Sample>() -> Vec<Tool<S>> {
    vec![
        Tool::new("av1.smooth", 0, av1_smooth::plan),
        Tool::new("av1.mc", 1, av1_mc::plan),
        Tool::new("av1.compound", 2, av1_compound::plan),
        Tool::new("av1.warp", 1, av1_warp::plan),
        Tool::new("av1.cdef", 0, av1_cdef::plan),
        Tool::new("hevc.intra", 0, hevc_intra::plan),
        Tool {
            unsuitable: avs3_bio::unsuitable,
            ..Tool::new("avs3.bi", 2, avs3_bio::plan_average)
        },
        Tool { unsuitable: avs3_bio::unsuitable, ..Tool::new("avs3.bio", 2, avs3_bio::plan_bio) },
        Tool::new("av1.transform", 0, av1_transform::plan),
        Tool::new("av1.grain", 0, av1_grain::plan),
        Tool::new("av1.deblock", 0, av1_deblock::plan),
        Tool::new("av1.restoration", 0, av1_restoration::plan),
        Tool::new("av1.intra", 0, av1_intra::plan),
    ]
}

/// Makes a frame's decisions. They use integers only, so that they are the same on every CPU.
type Planner<S> = for<'a> fn(&'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>>;

pub struct Tool<S> {
    pub name: &'static str,
    /// The frames that it predicts from: none, the previous one, or the previous and the next.
    pub references: usize,
    /// Why the tool cannot apply to a format, if it cannot.
    pub unsuitable: fn(Format) -> Option<String>,
    pub plan: Planner<S>,
}

impl<S> Tool<S> {
    fn new(name: &'static str, references: usize, plan: Planner<S>) -> Self {
        Self { name, references, unsuitable: |_| None, plan }
    }
}
