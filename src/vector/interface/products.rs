//! Widening multiply-adds of words, two products at a time.

/// Two vectors of words, in the layout that the instruction set multiplies fastest.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Pair<V>(pub [V; 2]);

/// Sums are 32 bits, and wrap. Those of the low half of each lane's words come first.
pub(crate) trait Products: Copy {
    fn pair(self, second: Self) -> Pair<Self>;

    /// The product of the pairs' first words plus that of their second words.
    fn multiply_pairs(a: Pair<Self>, b: Pair<Self>) -> [Self; 2];

    /// `sums` plus [`multiply_pairs`](Self::multiply_pairs).
    fn add_products(sums: [Self; 2], a: Pair<Self>, b: Pair<Self>) -> [Self; 2];
}
