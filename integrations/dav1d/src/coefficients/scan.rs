//! The order of a block's coefficients (5.11.41), with all that their contexts take from it (8.3.2).

/// How far apart the columns are in the grid of levels. It has 4 spare rows and columns.
pub(super) const COLUMN: usize = 36;
pub(super) const CELLS: usize = COLUMN * COLUMN;

/// Where the levels are that the context of `coeff_base` sums. That of `coeff_br` has the first three.
pub(super) const fn neighbours(is_2d: bool) -> [usize; 5] {
    match is_2d {
        true => [1, COLUMN, COLUMN + 1, 2, 2 * COLUMN],
        false => [1, COLUMN, 2 * COLUMN, 3 * COLUMN, 4 * COLUMN],
    }
}

/// Where a level is, and where its coefficient is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place(u32);

impl Place {
    pub const fn new(cell: usize, index: usize) -> Self {
        Self((cell | index << 16) as u32)
    }

    /// A vertical class is transposed in the grid, to have the neighbours of a horizontal one.
    #[inline(always)]
    pub fn cell(self) -> usize {
        (self.0 as u16).into()
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        (self.0 >> 16) as usize
    }
}

/// One step of a scan.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub place: Place,
    /// The start of its row in [`BASE_CONTEXTS`].
    pub base_row: u8,
    /// The first of its 7 contexts of `coeff_br`.
    pub first_range: u8,
    /// 3 if the next position in the scan is among those that its context sums, or else 0.
    pub sees_next: u8,
}

/// The context of `coeff_base`. Each row is for an offset, and has the 16 values of `mag`.
pub(super) const BASE_CONTEXTS: &[u8; 9 * 16] = &{
    let (mut contexts, mut index) = ([0; 9 * 16], 16);
    while index < contexts.len() {
        let (row, magnitude) = (index / 16, index % 16);
        contexts[index] = (5 * row - 4 + min(magnitude.div_ceil(2), 4)) as u8;
        index += 1;
    }
    contexts
};

/// What follows from a transform's size.
pub(super) struct Layout {
    /// The scan of each class, after one spare position. It has only that if the size lacks the class.
    pub scans: [&'static [Position]; 3],
    /// `txSzCtx`.
    pub context: u8,
}

pub(super) static LAYOUTS: [Layout; 19] = {
    macro_rules! layouts {
        ($($width:literal $height:literal),+) => {[$(Layout {
            scans: [layouts!($width, $height, 0), layouts!($width, $height, 1), layouts!($width, $height, 2)],
            context: ((usize::ilog2($width * $height) - 3) / 2) as u8,
        }),+]};
        ($width:literal, $height:literal, $class:literal) => {
            &scan::<{ 1 + length($width, $height, $class) }>($width, $height, $class)
        };
    }
    layouts!(
        4 4, 8 8, 16 16, 32 32, 64 64, 4 8, 8 4, 8 16, 16 8, 16 32, 32 16, 32 64, 64 32, 4 16, 16 4,
        8 32, 32 8, 16 64, 64 16
    )
};

const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

const fn length(width: usize, height: usize, class: u8) -> usize {
    if class == 0 || (width <= 16 && height <= 16) { min(width, 32) * min(height, 32) } else { 0 }
}

const fn scan<const N: usize>(width: usize, height: usize, class: u8) -> [Position; N] {
    let mut scan = [Position { place: Place(0), base_row: 0, first_range: 0, sees_next: 0 }; N];
    let (columns, rows) = (min(width, 32), min(height, 32));
    let (mut step, mut diagonal, mut along) = (0, 0, 0);
    while step + 1 < N {
        let (x, y) = match class {
            1 => (step / rows, step % rows),
            2 => (step % columns, step / columns),
            // A square zigzags. Other shapes take all their diagonals the same way.
            _ if columns > rows || (columns == rows && diagonal % 2 == 0) => {
                (along, diagonal - along)
            }
            _ => (diagonal - along, along),
        };
        (diagonal, along) =
            if along == diagonal { (diagonal + 1, 0) } else { (diagonal, along + 1) };
        if x >= columns || y >= rows {
            continue;
        }
        let (major, minor) = if class == 2 { (y, x) } else { (x, y) };
        let base_row = match (class, x + y) {
            (1 | 2, _) => 6 + min(major, 2),
            (_, 0) => 0,
            _ if width < height && y < 2 => 3,
            _ if width > height && x < 2 => 4,
            (_, 1) => 1,
            (_, 2 | 3) => 2,
            _ => 5,
        };
        let is_near = if class == 0 { x < 2 && y < 2 } else { major == 0 };
        scan[step + 1] = Position {
            place: Place::new(major * COLUMN + minor, x * rows + y),
            base_row: 16 * base_row as u8,
            first_range: if step == 0 { 0 } else { 14 - 7 * is_near as u8 },
            sees_next: 0,
        };
        let (distance, neighbours) = (
            scan[step + 1].place.0.wrapping_sub(scan[step].place.0) as u16,
            neighbours(class == 0),
        );
        let mut neighbour = 0;
        while neighbour < 5 {
            scan[step].sees_next |= 3 * (neighbours[neighbour] == distance as usize) as u8;
            neighbour += 1;
        }
        step += 1;
    }
    scan
}
