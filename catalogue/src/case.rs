//! Recipes, the cases made from them, a case made ready to run, and families of cases.

use std::fmt;
use std::sync::Arc;

use pelkit::{Backend, BitDepth, Error, Sample};

use crate::{Arena, Content, Generator, Layout, Random};

/// The table that a call is taken from.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// Its backend.
    pub backend: Backend,
    /// The depth of the samples.
    pub depth: BitDepth,
}

/// One call of a kernel, for either sample type. [`fmt::Display`] names its parameters.
pub trait Recipe: Copy + fmt::Display + Send + Sync + 'static {
    /// The depths that the codec has.
    const DEPTHS: &[BitDepth] = &[BitDepth::Eight, BitDepth::Ten, BitDepth::Twelve];

    /// The call's inputs and outputs.
    type Buffers<S: Sample>: Copy + 'static;

    /// The kernel's name, which starts with its family's: `av1.mc.put`.
    fn kernel(self) -> &'static str;

    /// Allocates exactly what the kernel may touch, and fills the inputs.
    fn lay_out<S: Sample>(self, arena: &mut Arena) -> Self::Buffers<S>;

    /// Looks up the kernel, and returns a closure that does nothing but call it.
    ///
    /// # Errors
    /// If this CPU lacks the backend, or the depth is not stored as `S`.
    ///
    /// # Safety
    /// The buffers must come from this recipe's `lay_out`, and outlive the closure's calls.
    unsafe fn bind<S: Sample>(
        self,
        buffers: Self::Buffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error>;

    /// A case for each depth and each of `contents`.
    fn cases(self, contents: &[Content]) -> impl Iterator<Item = Case> {
        Self::DEPTHS.iter().flat_map(move |&depth| {
            contents.iter().map(move |&content| Case::new(self, depth, content))
        })
    }

    /// The cases to time: one for each sample type.
    fn timed_cases(self) -> [Case; 2] {
        [BitDepth::Eight, BitDepth::Ten].map(|depth| Case::new(self, depth, Content::Random))
    }
}

/// Calls a kernel, on the buffers of the [`Stage`] that it borrows.
pub type Call<'a> = Box<dyn Fn() + 'a>;

type Binder = Box<dyn Fn(Backend) -> Result<Call<'static>, Error>>;

/// A recipe at one depth, with one kind of content. [`fmt::Display`] gives its unique name.
#[derive(Clone)]
pub struct Case {
    /// The kernel's name.
    pub kernel: &'static str,
    /// The recipe's parameters.
    pub label: String,
    /// The depth of the samples.
    pub depth: BitDepth,
    /// What the inputs look like.
    pub content: Content,
    lay_out: Arc<dyn Fn(&mut Arena) -> Binder + Send + Sync>,
}

impl Case {
    /// The case of a recipe.
    pub fn new(recipe: impl Recipe, depth: BitDepth, content: Content) -> Self {
        fn lay_out<S: Sample>(recipe: impl Recipe, arena: &mut Arena) -> Binder {
            let (buffers, depth) = (recipe.lay_out::<S>(arena), arena.generator.depth);
            Box::new(move |backend| {
                // SAFETY: a `Stage` keeps the binder with the arena, and its calls borrow it.
                Ok(Box::new(unsafe { recipe.bind::<S>(buffers, Target { backend, depth }) }?))
            })
        }
        let lay_out = Arc::new(move |arena: &mut Arena| match arena.generator.depth {
            BitDepth::Eight => lay_out::<u8>(recipe, arena),
            _ => lay_out::<u16>(recipe, arena),
        });
        Self { kernel: recipe.kernel(), label: recipe.to_string(), depth, content, lay_out }
    }

    /// An empty arena whose values depend only on the case's name.
    pub fn arena(&self, layout: Layout) -> Arena {
        let random = Random::named(&self.to_string());
        Arena::new(Generator { depth: self.depth, content: self.content, random }, layout)
    }

    /// Allocates and fills the case's buffers.
    pub fn stage(&self, layout: Layout) -> Stage {
        let mut arena = self.arena(layout);
        Stage { binder: (self.lay_out)(&mut arena), arena }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}/{}-bit/{}", self.kernel, self.label, self.depth, self.content.name())
    }
}

/// A case with its buffers, ready to run on any backend.
pub struct Stage {
    binder: Binder,
    arena: Arena,
}

impl Stage {
    /// The bare call, for a benchmark to repeat.
    ///
    /// # Errors
    /// If this CPU lacks the backend.
    pub fn call(&mut self, backend: Backend) -> Result<Call<'_>, Error> {
        (self.binder)(backend)
    }

    /// The buffers.
    pub fn arena(&self) -> &Arena {
        &self.arena
    }

    /// Calls the kernel on fresh buffers, and returns them.
    ///
    /// # Errors
    /// If this CPU lacks the backend.
    pub fn run(&mut self, backend: Backend) -> Result<&Arena, Error> {
        self.arena.reset();
        self.call(backend)?();
        Ok(&self.arena)
    }
}

/// The kernels that are compared with a peer as one figure.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    /// Such as `av1.mc`.
    pub name: &'static str,
    /// Every size and parameter class, with the worst cases. `pelkit checksum` digests them, so once
    /// a kernel is released its cases must never change. More checks of it belong in the tests.
    pub checked: fn() -> Vec<Case>,
    /// The fixed list that benchmarks time. It never shrinks to improve a figure.
    pub timed: fn() -> Vec<Case>,
}
