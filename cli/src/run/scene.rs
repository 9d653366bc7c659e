//! What the tools see of a clip at one time.

use std::cell::OnceCell;

use anyhow::{Context, Result};
use pelkit::av1::MotionVector;
use pelkit::{Backend, Sample};

use super::search::search;
use crate::clip::Frame;

/// A frame and its neighbours.
pub struct Scene<'a, S> {
    /// For the decisions, which come out the same on every backend.
    pub backend: Backend,
    pub current: &'a Frame<S>,
    neighbours: [Option<&'a Frame<S>>; 2],
    vectors: [OnceCell<Vec<MotionVector>>; 2],
}

/// A neighbouring frame, and the vector into it of each block of `Format::blocks(BLOCK)`.
#[derive(Clone, Copy)]
pub struct Motion<'a, S> {
    pub frame: &'a Frame<S>,
    pub vectors: &'a [MotionVector],
}

impl<'a, S: Sample> Scene<'a, S> {
    pub fn new(
        backend: Backend,
        previous: Option<&'a Frame<S>>,
        current: &'a Frame<S>,
        next: Option<&'a Frame<S>>,
    ) -> Self {
        Self { backend, current, neighbours: [previous, next], vectors: Default::default() }
    }

    /// Whether the first `count` of the previous and the next frame exist.
    pub fn has_references(&self, count: usize) -> bool {
        self.neighbours[..count].iter().all(Option::is_some)
    }

    pub fn previous(&self) -> Result<Motion<'_, S>> {
        self.motion(0)
    }

    pub fn next(&self) -> Result<Motion<'_, S>> {
        self.motion(1)
    }

    /// Searches once, however many tools ask.
    fn motion(&self, index: usize) -> Result<Motion<'_, S>> {
        let frame = self.neighbours[index].context("the reference frame is missing")?;
        let vectors = match self.vectors[index].get() {
            Some(vectors) => vectors,
            None => {
                let found = search(self.backend, self.current, frame)?;
                self.vectors[index].get_or_init(|| found)
            }
        };
        Ok(Motion { frame, vectors })
    }
}
