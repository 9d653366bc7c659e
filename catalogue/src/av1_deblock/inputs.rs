//! What is filtered, whichever way its edges run.

/// Each is indexed across the lines, and then along them.
pub(super) struct Inputs {
    /// Sample 8 is the first after the first line.
    pub samples: Vec<Vec<i32>>,
    /// Cell 1 is the first after the first line.
    pub levels: Vec<Vec<u8>>,
    pub masks: Vec<[u32; 3]>,
}
