//! Counted work a symbol against size, with a panel for each family. Linear time is a flat line.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use wordeq_solve::Engine;

use super::growth::{Sample, Series};

const COLUMNS: usize = 4;
const PANEL_WIDTH: u32 = 240;
const PANEL_HEIGHT: u32 = 190;
const HEADER_HEIGHT: u32 = 44;
const FONT: &str = "sans-serif";

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// The SVG image of a sweep, in which the series of a family follow each other.
pub fn draw(all: &[Series]) -> Result<String> {
    let families: Vec<&[Series]> = all.chunk_by(|a, b| a.family == b.family).collect();
    let rows = families.len().div_ceil(COLUMNS);
    let size = (COLUMNS as u32 * PANEL_WIDTH, HEADER_HEIGHT + rows as u32 * PANEL_HEIGHT);
    let mut svg = String::new();
    {
        let image = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        image.fill(&WHITE)?;
        let (header, panels) = image.split_vertically(HEADER_HEIGHT);
        draw_header(&header, families[0])?;
        for (panel, family) in panels.split_evenly((rows, COLUMNS)).iter().zip(families) {
            draw_panel(panel, family)?;
        }
        image.present()?;
    }
    Ok(svg)
}

fn draw_header(area: &Area<'_>, family: &[Series]) -> Result<()> {
    area.draw(&Text::new("Counted work a symbol, by size of the equation", (16, 14), (FONT, 22)))?;
    for (series, x) in family.iter().zip((620..).step_by(110)) {
        let line = colour(series.engine).stroke_width(3);
        area.draw(&PathElement::new([(x, 22), (x + 28, 22)], line))?;
        area.draw(&Text::new(series.engine.name(), (x + 35, 16), (FONT, 18)))?;
    }
    Ok(())
}

fn draw_panel(area: &Area<'_>, family: &[Series]) -> Result<()> {
    let point = |sample: &Sample| ((sample.size as f64).log2(), sample.work_per_symbol());
    let exponents: Vec<f64> = family[0].samples.iter().map(|sample| point(sample).0).collect();
    let (left, right) = (exponents[0] - 0.5, exponents[exponents.len() - 1] + 0.5);
    let samples = family.iter().flat_map(|series| &series.samples);
    let top = 1.1 * samples.map(Sample::work_per_symbol).fold(0.0, f64::max);

    let mut chart = ChartBuilder::on(area)
        .caption(family[0].family, (FONT, 18))
        .margin(8)
        .x_label_area_size(22)
        .y_label_area_size(34)
        .build_cartesian_2d(left..right, 0.0..top)?;
    // A tick at every exponent, and a label at those that were measured.
    let size_label = |x: &f64| {
        let is_measured =
            x.fract() == 0.0 && exponents.iter().any(|exponent| exponent.round() == *x);
        if is_measured { format!("2^{x}") } else { String::new() }
    };
    chart
        .configure_mesh()
        .disable_x_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.12))
        .x_labels((right - left) as usize + 2)
        .y_labels(6)
        .x_label_formatter(&size_label)
        .y_label_formatter(&|y| format!("{}", *y as f32))
        .label_style((FONT, 14))
        .draw()?;
    for series in family {
        let line = colour(series.engine).filled().stroke_width(2);
        chart.draw_series(LineSeries::new(series.samples.iter().map(point), line).point_size(3))?;
    }
    Ok(())
}

/// From the Okabe-Ito palette, which colour-blind readers can tell apart.
fn colour(engine: Engine) -> RGBColor {
    match engine {
        Engine::Linear => RGBColor(0, 114, 178),
        Engine::Basic => RGBColor(213, 94, 0),
        _ => RGBColor(0, 158, 115),
    }
}
