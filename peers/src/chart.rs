//! The chart of `peers bench --chart`: a bar for each family, sample type and level.

use std::path::Path;

use anyhow::{Context, Result};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::contest::Measurement;
use crate::summary::{geometric_mean, groups};

const COLOURS: [RGBColor; 3] =
    [RGBColor(158, 202, 225), RGBColor(66, 146, 198), RGBColor(8, 69, 148)];
/// Of a bar, where a group of them has 1 to itself.
const WIDTH: f64 = 0.27;

pub fn draw(measurements: &[Measurement], path: &Path) -> Result<()> {
    let columns = groups(measurements, |m| (m.family, m.bit_depth));
    let mut levels: Vec<&str> =
        groups(measurements, |m| m.backend).iter().map(|group| group[0].backend).collect();
    levels.retain(|&level| level != "scalar");
    let ratio = |column: &[&Measurement], level: &str| {
        geometric_mean(column.iter().filter(|m| m.backend == level).map(|m| m.ratio()))
    };
    let top = columns
        .iter()
        .flat_map(|column| levels.iter().map(|level| ratio(column, level)))
        .fold(1.0, f64::max)
        * 1.1;
    let text = |size: u32, anchor: VPos| {
        ("sans-serif", size).into_font().color(&BLACK).pos(Pos::new(HPos::Center, anchor))
    };

    let mut svg = String::new();
    {
        let canvas = SVGBackend::with_string(&mut svg, (1060, 400)).into_drawing_area();
        canvas.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&canvas)
            .caption(
                "The peer's time over pelkit's: geometric mean, higher is faster",
                ("sans-serif", 20),
            )
            .margin(12)
            .x_label_area_size(40)
            .y_label_area_size(36)
            .build_cartesian_2d(0.0..columns.len() as f64, 0.0..top)?;
        chart
            .configure_mesh()
            .disable_x_mesh()
            .disable_x_axis()
            .y_max_light_lines(0)
            .label_style(("sans-serif", 14))
            .draw()?;

        for (index, (&level, colour)) in levels.iter().zip(COLOURS).enumerate() {
            let bars = || {
                columns.iter().enumerate().map(|(x, column)| {
                    (x as f64 + 0.1 + WIDTH * index as f64, ratio(column, level))
                })
            };
            chart
                .draw_series(
                    bars()
                        .map(|(x, y)| Rectangle::new([(x, 0.0), (x + WIDTH, y)], colour.filled())),
                )?
                .label(level)
                .legend(move |(x, y)| {
                    Rectangle::new([(x, y - 5), (x + 12, y + 5)], colour.filled())
                });
            chart.draw_series(bars().map(|(x, y)| {
                Text::new(format!("{y:.2}"), (x + WIDTH / 2.0, y + 0.015), text(12, VPos::Bottom))
            }))?;
        }
        chart.draw_series([PathElement::new(
            [(0.0, 1.0), (columns.len() as f64, 1.0)],
            RED.mix(0.6),
        )])?;
        for (x, column) in columns.iter().enumerate() {
            let (x, y) = chart.backend_coord(&(x as f64 + 0.5, 0.0));
            canvas.draw_text(column[0].family, &text(15, VPos::Top), (x, y + 6))?;
            canvas.draw_text(
                &format!("{} bits", column[0].bit_depth),
                &text(15, VPos::Top),
                (x, y + 22),
            )?;
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperLeft)
            .label_font(("sans-serif", 15))
            .background_style(WHITE)
            .draw()?;
        canvas.present()?;
    }
    std::fs::write(path, svg).with_context(|| format!("cannot write {}", path.display()))
}
