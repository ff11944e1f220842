//! Draws a laid-out diagram in the colour of the text around it, so that it suits every theme.

use std::fmt::Write;

use super::layout::{LOOP_HEIGHT, Layout, RADIUS, START_LENGTH, Slot};
use super::{Diagram, references};

const HEAD_LENGTH: f64 = 9.0;

type Point = (f64, f64);

impl Diagram {
    /// The diagram as one line of SVG. A wide one shrinks to fit, but not past being legible.
    pub(crate) fn svg(&self, title: &str) -> String {
        let layout = Layout::new(self);
        let Layout { width, height, .. } = layout;
        let least = 0.7 * width;
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width:.0} {height:.0}\" width=\"{width:.0}\" \
             role=\"img\" aria-label=\"{title}\" style=\"max-width:100%;min-width:{least:.0}px\" fill=\"currentColor\" \
             font-family=\"monospace\" font-size=\"13\" text-anchor=\"middle\">"
        );
        for (node, slot) in self.nodes.iter().zip(&layout.slots) {
            for inset in [0.0, 4.0].into_iter().take(1 + usize::from(node.accepts)) {
                let Slot { x, y, .. } = slot;
                let rx = slot.reach - inset;
                let ry = RADIUS - inset;
                _ = write!(
                    svg,
                    "<ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{rx:.1}\" ry=\"{ry:.1}\" {STROKE}></ellipse>"
                );
            }
            text(&mut svg, (slot.x, slot.y + 4.5), &node.name);
            if node.is_start {
                let tip = (slot.x - slot.reach, slot.y);
                let tail = (tip.0 - START_LENGTH, tip.1);
                arrow(&mut svg, format!("M{}", at(tail)), [tail, tail], tip);
            }
        }
        for (edge, route) in self.arrows.iter().zip(&layout.routes) {
            let from = &layout.slots[edge.from];
            let to = &layout.slots[edge.to];
            let label = match route {
                Some((between, label)) => {
                    curve(
                        &mut svg,
                        from,
                        &between.iter().map(|&slot| &layout.slots[slot]).collect::<Vec<_>>(),
                        to,
                    );
                    (layout.slots[*label].x, layout.slots[*label].y - 5.0)
                }
                None => {
                    let top = from.y - RADIUS - LOOP_HEIGHT;
                    let controls = [(from.x - 22.0, top - 7.0), (from.x + 22.0, top - 7.0)];
                    arrow(
                        &mut svg,
                        format!("M{}", at(rim(from, controls[0]))),
                        controls,
                        rim(from, controls[1]),
                    );
                    (from.x, top - 3.0)
                }
            };
            text(&mut svg, label, &edge.label);
        }
        svg + "</svg>"
    }
}

const STROKE: &str = "fill=\"none\" stroke=\"currentColor\" stroke-width=\"1.2\"";

fn at((x, y): Point) -> String {
    format!("{x:.1},{y:.1}")
}

fn text(svg: &mut String, (x, y): Point, text: &str) {
    _ = write!(svg, "<text x=\"{x:.1}\" y=\"{y:.1}\">{}</text>", references(text, "&#"));
}

/// Where the outline of a state meets the line from its centre to `toward`.
fn rim(state: &Slot, toward: Point) -> Point {
    let (dx, dy) = (toward.0 - state.x, toward.1 - state.y);
    let scale = ((dx / state.reach).powi(2) + (dy / RADIUS).powi(2)).sqrt();
    (state.x + dx / scale, state.y + dy / scale)
}

/// An arrow that is level across each column, and bends between them.
fn curve(svg: &mut String, from: &Slot, between: &[&Slot], to: &Slot) {
    let direction = (to.x - from.x).signum();
    let edge = |slot: &Slot, side: f64| {
        (slot.x + side * direction * slot.reach.max(slot.lane / 2.0), slot.y)
    };
    // The end on a state, and the control point that aims the curve away from its centre.
    let anchor = |state: &Slot, near: Point| {
        let aim = (
            state.x + 0.7 * (near.0 - state.x),
            state.y + (0.8 * (near.1 - state.y)).clamp(-34.0, 34.0),
        );
        let end = rim(state, aim);
        let length = 0.4 * (near.0 - end.0).abs() / (end.0 - state.x).abs().max(RADIUS / 2.0);
        (end, (end.0 + length * (end.0 - state.x), end.1 + length * (end.1 - state.y)))
    };
    let (mut last, mut control) = anchor(from, edge(between[0], -1.0));
    let mut path = format!("M{}", at(last));
    for (index, slot) in between.iter().enumerate() {
        let entry = edge(slot, -1.0);
        let middle = (last.0 + entry.0) / 2.0;
        if index > 0 {
            control = (middle, last.1);
        }
        last = edge(slot, 1.0);
        _ = write!(path, "C{} {} {}L{}", at(control), at((middle, entry.1)), at(entry), at(last));
    }
    let (tip, control) = anchor(to, last);
    arrow(svg, path, [((last.0 + tip.0) / 2.0, last.1), control], tip);
}

/// Ends `path` with a curve and an arrowhead at `tip`.
fn arrow(svg: &mut String, path: String, [first, second]: [Point; 2], tip: Point) {
    let length = ((tip.0 - second.0).powi(2) + (tip.1 - second.1).powi(2)).sqrt();
    let (dx, dy) = ((tip.0 - second.0) / length, (tip.1 - second.1) / length);
    let back = |distance: f64, aside: f64| {
        (tip.0 - distance * dx - aside * dy, tip.1 - distance * dy + aside * dx)
    };
    let second = back(length.max(1.5 * HEAD_LENGTH), 0.0);
    let base = back(HEAD_LENGTH, 0.0);
    _ = write!(
        svg,
        "<path d=\"{path}C{} {} {}\" {STROKE}></path>",
        at(first),
        at(second),
        at(base)
    );
    _ = write!(
        svg,
        "<path d=\"M{}L{}L{}Z\"></path>",
        at(tip),
        at(back(HEAD_LENGTH, 3.5)),
        at(back(HEAD_LENGTH, -3.5))
    );
}
