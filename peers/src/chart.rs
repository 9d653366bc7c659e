//! The chart of `peers bench --chart`: a panel for each sample type, with a bar for each family and level.

use std::path::Path;

use anyhow::{Context, Result};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::contest::Measurement;
use crate::summary::{geometric_mean, groups};

const COLOURS: [RGBColor; 3] =
    [RGBColor(158, 202, 225), RGBColor(66, 146, 198), RGBColor(8, 69, 148)];
/// Of a bar, where a group of them has 1 to itself.
const WIDTH: f64 = 0.27;
const PANEL: (u32, u32) = (1100, 270);

pub fn draw(measurements: &[Measurement], path: &Path) -> Result<()> {
    let depths = groups(measurements, |m| m.bit_depth);
    let mut svg = String::new();
    {
        let size = (PANEL.0, PANEL.1 * depths.len() as u32);
        let canvas = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        canvas.fill(&WHITE)?;
        for (panel, measurements) in canvas.split_evenly((depths.len(), 1)).iter().zip(&depths) {
            draw_panel(panel, measurements)?;
        }
        canvas.present()?;
    }
    std::fs::write(path, svg).with_context(|| format!("cannot write {}", path.display()))
}

fn draw_panel(panel: &DrawingArea<SVGBackend, Shift>, measurements: &[&Measurement]) -> Result<()> {
    let families = groups(measurements, |m| m.family);
    let mut levels: Vec<&str> =
        groups(measurements, |m| m.backend).iter().map(|group| group[0].backend).collect();
    levels.retain(|&level| level != "scalar");
    let ratios = |level: &str| -> Vec<f64> {
        let at_level = families.iter().map(|family| family.iter().filter(|m| m.backend == level));
        at_level.map(|cases| geometric_mean(cases.map(|m| m.ratio()))).collect()
    };
    let top = levels.iter().flat_map(|level| ratios(level)).fold(1.0, f64::max) * 1.1;
    let text = |size: u32, anchor: VPos| {
        ("sans-serif", size).into_font().color(&BLACK).pos(Pos::new(HPos::Center, anchor))
    };

    let bits = measurements[0].bit_depth;
    let caption = format!("{bits} bits: the peer's time over pelkit's, so higher is faster");
    let mut chart = ChartBuilder::on(panel)
        .caption(caption, ("sans-serif", 20))
        .margin(12)
        .x_label_area_size(20)
        .y_label_area_size(36)
        .build_cartesian_2d(0.0..families.len() as f64, 0.0..top)?;
    chart
        .configure_mesh()
        .disable_x_mesh()
        .disable_x_axis()
        .y_max_light_lines(0)
        .label_style(("sans-serif", 14))
        .draw()?;

    for (index, (&level, colour)) in levels.iter().zip(COLOURS).enumerate() {
        let lefts = (0..).map(|family| f64::from(family) + 0.1 + WIDTH * index as f64);
        let bars = lefts.zip(ratios(level));
        let bar = |(x, y)| Rectangle::new([(x, 0.0), (x + WIDTH, y)], colour.filled());
        chart
            .draw_series(bars.clone().map(bar))?
            .label(level)
            .legend(move |(x, y)| Rectangle::new([(x, y - 5), (x + 12, y + 5)], colour.filled()));
        chart.draw_series(bars.map(|(x, y)| {
            Text::new(format!("{y:.2}"), (x + WIDTH / 2.0, y + 0.015), text(12, VPos::Bottom))
        }))?;
    }
    let level_with_the_peer = [(0.0, 1.0), (families.len() as f64, 1.0)];
    chart.draw_series([PathElement::new(level_with_the_peer, RED.mix(0.6))])?;
    let panel_top = panel.get_base_pixel().1;
    for (x, family) in families.iter().enumerate() {
        let (x, y) = chart.backend_coord(&(x as f64 + 0.5, 0.0));
        panel.draw_text(family[0].family, &text(15, VPos::Top), (x, y - panel_top + 6))?;
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperMiddle)
        .label_font(("sans-serif", 15))
        .background_style(WHITE)
        .draw()?;
    Ok(())
}
