//! The inverse identity transform, of 4 to 32 elements.

use super::strip::{Strip, four_from};
use crate::standard::av1_transform::angles::identity_factor;
use crate::vector::av1_transform::duo::Duo;
use crate::vector::av1_transform::outputs::Outputs;
use crate::vector::inlined;

impl<D: Duo, O: Outputs<D>, const N: usize, const USED: usize> Strip<D, O, N, USED> {
    /// The inverse identity transform process (7.13.2.15). Its products may leave the range, so the
    /// shift is taken before any sum that could.
    #[cfg_attr(optimised, inline(always))]
    pub fn identity(&self) {
        let (Self { range, shift, .. }, (whole, fraction)) = (*self, const { identity_factor(N) });
        macro_rules! each_input {
            (|$x:ident, $part:pat_param| $output:expr) => {
                for first in (0..USED / 4).map(|four| 4 * four) {
                    let duo = inlined(
                        #[cfg_attr(optimised, inline(always))]
                        |index: usize| {
                            let $x = self.load(index, index + 1);
                            let $part = $x.scale([fraction; 2]);
                            $output
                        },
                    );
                    self.emit([duo(first), duo(first + 2)], four_from(first));
                }
            };
        }
        let round = inlined(
            #[cfg_attr(optimised, inline(always))]
            |(duo, bits): (D, u32)| duo.round(bits, [false; 2]),
        );
        if const { N == 4 } {
            match shift {
                1 => each_input!(|x, part| x.mean(part)),
                _ => each_input!(|x, part| round((x.add(part, range), shift))),
            }
        } else if const { N == 16 } {
            match shift {
                1 => each_input!(|x, part| x.add(round((part, 1)), range)),
                2 => each_input!(|x, part| x.mean(part.halve())),
                // What is clipped here is still more than any sample after its shift by 4.
                _ => each_input!(|x, part| round((x.add(x, range).add(part, range), shift))),
            }
        } else {
            match shift.checked_sub(whole.ilog2()) {
                None => each_input!(|x, _| x.add(x, range)),
                Some(0) => each_input!(|x, _| x),
                Some(rest) => each_input!(|x, _| round((x, rest))),
            }
        }
        (USED / 4..N / 4).for_each(
            #[cfg_attr(optimised, inline(always))]
            |four| self.emit([self.zero; 2], four_from(4 * four)),
        );
    }
}
