//! The bar charts that `--chart` draws.

use std::path::Path;

use anyhow::{Context, Result};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::contest::Measurement;
use crate::drop_in::Rates;
use crate::summary::{geometric_mean, groups};

const COLOURS: [RGBColor; 3] =
    [RGBColor(158, 202, 225), RGBColor(66, 146, 198), RGBColor(8, 69, 148)];
/// Of a bar, where a group of them has 1 to itself.
const WIDTH: f64 = 0.27;
const GROUP_WIDTH: u32 = 105;
const LEAST_WIDTH: u32 = 1100;
const HEIGHT: u32 = 310;

/// A group of bars for each name, with a bar from each series.
struct Panel<'a> {
    caption: String,
    groups: Vec<&'a str>,
    series: Vec<(&'a str, Vec<f64>)>,
}

/// A panel for each sample type, with a bar for each family and level.
pub fn draw_kernels(measurements: &[Measurement], path: &Path) -> Result<()> {
    let mut panels = Vec::new();
    for of_depth in groups(measurements, |m| m.bit_depth) {
        let families = groups(&of_depth, |m| m.family);
        let levels = groups(&of_depth, |m| m.backend).into_iter().map(|group| group[0].backend);
        let ratios = |level: &str| {
            let at_level =
                families.iter().map(|family| family.iter().filter(|m| m.backend == level));
            at_level.map(|cases| geometric_mean(cases.map(|m| m.ratio()))).collect()
        };
        panels.push(Panel {
            caption: format!(
                "{} bits: the peer's time over pelkit's, so higher is faster",
                of_depth[0].bit_depth
            ),
            groups: families.iter().map(|family| family[0].family).collect(),
            series: levels
                .filter(|&level| level != "scalar")
                .map(|level| (level, ratios(level)))
                .collect(),
        });
    }
    draw(&panels, path)
}

/// A bar for each stream and side.
pub fn draw_decodes(streams: &[(String, Rates)], host: &str, path: &Path) -> Result<()> {
    let series = |name, rate: fn(&Rates) -> Option<f64>| {
        let ratios = streams.iter().map(|(_, rates)| Some(rate(rates)? / rates.stock_fps));
        Some((name, ratios.collect::<Option<_>>()?))
    };
    let series = [
        series("without assembly", |rates| rates.fallback_fps),
        series("with assembly", |rates| Some(rates.stock_fps)),
        series("on pelkit", |rates| Some(rates.ours_fps)),
    ];
    let panel = Panel {
        caption: format!("{host}'s frame rate, where that with its assembly is 1"),
        groups: streams.iter().map(|(name, _)| name.as_str()).collect(),
        series: series.into_iter().flatten().collect(),
    };
    draw(&[panel], path)
}

fn draw(panels: &[Panel<'_>], path: &Path) -> Result<()> {
    let mut svg = String::new();
    {
        let width = (panels[0].groups.len() as u32 * GROUP_WIDTH).max(LEAST_WIDTH);
        let size = (width, HEIGHT * panels.len() as u32);
        let canvas = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        canvas.fill(&WHITE)?;
        for (area, panel) in canvas.split_evenly((panels.len(), 1)).iter().zip(panels) {
            draw_panel(area, panel)?;
        }
        canvas.present()?;
    }
    std::fs::write(path, svg).with_context(|| format!("cannot write {}", path.display()))
}

fn draw_panel(
    area: &DrawingArea<SVGBackend, Shift>,
    Panel { caption, groups, series }: &Panel<'_>,
) -> Result<()> {
    // The legend goes above the bars.
    let top = series.iter().flat_map(|(_, ratios)| ratios).copied().fold(1.0, f64::max) * 1.55;
    let text = |size: u32, anchor: VPos| {
        ("sans-serif", size).into_font().color(&BLACK).pos(Pos::new(HPos::Center, anchor))
    };

    let mut chart = ChartBuilder::on(area)
        .caption(caption, ("sans-serif", 20))
        .margin(12)
        .x_label_area_size(20)
        .y_label_area_size(36)
        .build_cartesian_2d(0.0..groups.len() as f64, 0.0..top)?;
    chart
        .configure_mesh()
        .disable_x_mesh()
        .disable_x_axis()
        .y_max_light_lines(0)
        .label_style(("sans-serif", 14))
        .draw()?;

    for (index, ((name, ratios), colour)) in series.iter().zip(COLOURS).enumerate() {
        let lefts = (0..).map(|group| f64::from(group) + 0.1 + WIDTH * index as f64);
        let bars = lefts.zip(ratios.iter().copied());
        let bar = |(x, y)| Rectangle::new([(x, 0.0), (x + WIDTH, y)], colour.filled());
        chart
            .draw_series(bars.clone().map(bar))?
            .label(*name)
            .legend(move |(x, y)| Rectangle::new([(x, y - 5), (x + 12, y + 5)], colour.filled()));
        chart.draw_series(bars.map(|(x, y)| {
            Text::new(format!("{y:.2}"), (x + WIDTH / 2.0, y + 0.015), text(12, VPos::Bottom))
        }))?;
    }
    let level_with_the_peer = [(0.0, 1.0), (groups.len() as f64, 1.0)];
    chart.draw_series([PathElement::new(level_with_the_peer, RED.mix(0.6))])?;
    let panel_top = area.get_base_pixel().1;
    for (x, name) in groups.iter().enumerate() {
        let (x, y) = chart.backend_coord(&(x as f64 + 0.5, 0.0));
        area.draw_text(name, &text(15, VPos::Top), (x, y - panel_top + 6))?;
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 15))
        .background_style(WHITE)
        .draw()?;
    Ok(())
}
