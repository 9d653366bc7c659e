//! The safe API with arbitrary geometry, positions, vectors and samples.
//!
//! Every call gives a result or an error: no panic, no access beyond its slices, which lie against
//! guard pages, and on an error no write at all.

mod trials;

use pelkit::{BitDepth, Error, Plane, PlaneMut, Sample, Subsampling, av1, avs3, hevc};

use self::trials::{Calls, Geometry, Trial, survives};

/// Declares a test whose body makes the calls.
macro_rules! hostile {
    ($name:ident, $codec:ident, |$kernels:ident, $trial:ident, $dst:ident, $src:ident| $body:expr) => {
        #[test]
        fn $name() {
            struct These;
            impl Calls for These {
                fn call<S: Sample>(
                    trial: &Trial,
                    (depth, backend): (BitDepth, pelkit::Backend),
                    $dst: &mut PlaneMut<'_, S>,
                    $src: Plane<'_, S>,
                ) -> Result<(), Error> {
                    let ($kernels, $trial) =
                        ($codec::Kernels::<S>::with_backend(depth, backend)?, trial.clone());
                    $body
                }
            }
            survives::<These>();
        }
    };
}

fn subsampling(choice: usize) -> Subsampling {
    Subsampling { x: choice & 1 == 1, y: choice & 2 == 2 }
}

hostile!(av1_smooth, av1, |av1, trial, dst, src| {
    let Trial { choices, .. } = trial;
    let (above, left) = (src.rows().next().unwrap(), src.rows().next_back().unwrap());
    let modes = [av1::SmoothMode::Both, av1::SmoothMode::Vertical, av1::SmoothMode::Horizontal];
    av1.smooth(dst, above, left, modes[choices[0] % 3])
});

hostile!(av1_translation, av1, |av1, trial, dst, src| {
    let Trial { positions: [x, y], numbers: n, choices, .. } = trial;
    let filter =
        |choice: usize| [av1::Filter::Regular, av1::Filter::Smooth, av1::Filter::Sharp][choice % 3];
    let filters = if choices[1] < 100 {
        av1::Filters::BILINEAR
    } else {
        av1::Filters::new(filter(choices[1]), filter(choices[1] / 3))
    };
    let first = av1::Reference::new(
        src,
        x,
        y,
        av1::MotionVector { x: n[0], y: n[1] },
        subsampling(choices[2]),
    );
    let second = av1::Reference::at_sixteenths(src, x as i64, n[2].into());
    match choices[0] % 4 {
        0 => av1.put(dst, &first, filters),
        1 => {
            av1.compound(dst, &[first, second], filters, av1::Weights::new(choices[2] as u32 % 18)?)
        }
        2 => {
            let Geometry { width, height, .. } = trial.dst;
            let mut values = vec![n[3] as i16; width * height];
            let arbitrary = values.clone();
            av1.prep(&mut values, width, height, &second, filters)?;
            av1.average(dst, &values, &arbitrary, av1::Weights::from_distances(n[4], n[5]))
        }
        _ => {
            av1.emulate_edges(dst, src, x as i64, i64::from(n[0]) << (choices[2] % 33));
            Ok(())
        }
    }
});

hostile!(av1_block_copy, av1, |av1, trial, dst, _src| {
    let Trial { positions: [x, y], numbers: n, choices, .. } = trial;
    let [columns, rows] = [(x, choices[0]), (y, choices[1])]
        .map(|(at, choice)| at..at.saturating_add(2 << (choice % 4)));
    av1.copy_block(
        dst,
        columns,
        rows,
        av1::MotionVector { x: n[0], y: n[1] },
        subsampling(choices[2]),
    )
});

hostile!(av1_warp, av1, |av1, trial, dst, src| {
    let Trial { positions: [x, y], numbers: n, choices, .. } = trial;
    let model = if choices[0] % 3 == 0 {
        let vector = |i: usize| av1::MotionVector { x: n[i], y: n[i + 1] };
        let neighbour = av1::WarpBlock::new(x.wrapping_sub(8), y, 8, 8, vector(2))?;
        av1::WarpModel::fit(
            &av1::WarpBlock::new(x, y, dst.width(), dst.height(), vector(0))?,
            &[neighbour],
        )?
    } else {
        av1::WarpModel::new([
            n[0],
            n[1],
            n[2].wrapping_add(1 << 16),
            n[3],
            n[4],
            n[5].wrapping_add(1 << 16),
        ])?
    };
    let reference = av1::WarpReference::new(src, x, y, &model, subsampling(choices[1]))?;
    av1.warp(
        dst,
        &if choices[2] < 800 {
            reference
        } else {
            reference.with_origin(i64::from(n[6]) << 32, n[7].into())
        },
    )
});

hostile!(av1_cdef_block, av1, |av1, trial, dst, src| {
    let Trial { positions: [x, y], choices, .. } = trial;
    let scale = av1.bit_depth().bits() - 8;
    let [primary, secondary, damping] = [
        (choices[0] % 17) << scale,
        (choices[1] % 5) << scale,
        2 + choices[2] % 6 + scale as usize,
    ]
    .map(|value| value as u8);
    let filter = av1::CdefFilter { primary, secondary, damping, direction: (choices[1] % 9) as u8 };
    let height = dst.height().min(8);
    av1.cdef_block(&mut dst.crop(0, 0, height, height)?, &src, x, y, filter)
});

hostile!(av1_cdef_frame, av1, |av1, trial, dst, src| {
    let Trial { positions: [top, _], masks, choices, .. } = trial;
    let (width, height) = (dst.width(), src.height() / 8 * 8);
    let luma = src.crop(src.width().saturating_sub(width), src.height() - height, width, height)?;
    let preset = av1::CdefPreset {
        y_primary: (choices[0] % 17) as u8,
        y_secondary: 4,
        ..Default::default()
    };
    let index = vec![
        if choices[1] < 900 { 0 } else { choices[1] as i8 };
        width.div_ceil(64) * height.div_ceil(64)
    ];
    let skip: Vec<_> =
        (0..width / 8 * height / 8).map(|block| masks[0] >> (block % 64) & 1 == 1).collect();
    let presets = [preset];
    let frame = av1::CdefFrame::new(luma, 3 + (choices[2] % 5) as u8, &presets, &index, &skip)?;
    av1.cdef_band(&mut [dst.crop(0, 0, width, dst.height())?], &frame, top & !7)
});

hostile!(hevc_intra, hevc, |hevc, trial, dst, src| {
    let Trial { positions: [x, y], masks, choices, .. } = trial;
    let availability = hevc::Availability::from_samples(masks[0], choices[0] % 2 == 0, masks[1]);
    let block = |side: usize| Ok(hevc::Block::new(x, y, hevc::BlockSize::new(side)?, availability));
    let (mode, settings) = (
        hevc::Mode::new(choices[1] as u32 % 36)?,
        hevc::Settings::LUMA.with_strong_smoothing(true),
    );
    if choices[2] < 600 {
        return hevc.predict_in_place(dst, &block(4 << (choices[2] % 3))?, mode, settings);
    }
    let (mut references, side) = (hevc::References::new(), dst.width().min(dst.height()));
    let row = src.rows().next().unwrap();
    match choices[2] % 3 {
        0 => hevc.prepare(&mut references, &src, &block(side)?, settings)?,
        1 => {
            let first_row = hevc::Block::new(x, 0, hevc::BlockSize::new(side)?, availability);
            hevc.prepare_below(&mut references, row, &src, &first_row, settings)?;
        }
        _ => {
            let (sides, size) = (
                hevc::Sides { left: row, corner: row[0], above: row },
                hevc::BlockSize::new(side)?,
            );
            hevc.prepare_from_sides(&mut references, sides, size, availability, settings)?;
        }
    }
    hevc.predict_all_angles(&mut vec![S::default(); 33 * side * side], &references)?;
    hevc.predict(&mut dst.crop(0, 0, side, side)?, &references, mode)
});

hostile!(avs3_bio, avs3, |avs3, trial, dst, src| {
    let Trial { positions: [x, y], numbers: n, choices, .. } = trial;
    let vector = |i: usize| avs3::MotionVector { x: n[i], y: n[i + 1] };
    let first = match choices[2] % 3 {
        0 => avs3::Reference::refined(src, x, y, y, x, vector(5), vector(0)),
        _ => avs3::Reference::new(src, x, y, vector(0)),
    };
    let references = [first, avs3::Reference::at_quarters(src, n[2].into(), y as i64)];
    let window = avs3::Window::new(4 + 2 * (choices[1] as u32 % 2))?;
    let Geometry { width, height, .. } = trial.dst;
    let mut flow = vec![avs3::Flow::default(); width * height / 16];
    match choices[0] % 4 {
        0 => avs3.average(dst, &references),
        1 => {
            let gradients = [3, 4].map(|i| vec![n[i] as i16; width * height]);
            let prediction = avs3::Prediction::new(
                src.crop(0, 0, width, height)?,
                [&gradients[0], &gradients[1]],
                width,
            )?;
            avs3.refine(dst, &[prediction; 2], window, Some(&mut flow))
        }
        _ => avs3.bio(dst, &references, window, Some(&mut flow)),
    }
});
