//! The ratios as bars on a logarithmic scale.

use std::fmt::Write;

use crate::suite::Row;

const GROUPS: [(&str, &str); 2] =
    [("short", "accepts, short input"), ("long", "accepts, long input")];
const LINE: usize = 17;

fn x(ratio: f64) -> f64 {
    290.0 + 70.0 * ratio.log2()
}

pub fn svg(rows: &[Row]) -> String {
    let (mut body, mut y) = (String::new(), 2 * LINE);
    for (group, title) in GROUPS {
        y += LINE + 6;
        writeln!(body, r#"<text x="8" y="{y}" font-weight="bold">{title}</text>"#).unwrap();
        for row in rows.iter().filter(|row| row.group == group) {
            y += LINE;
            let (peer, ratio) = row.ratio();
            let (left, right, top) = (x(ratio.min(1.0)), x(ratio.max(1.0)), y - 10);
            let (width, colour) = (right - left, if ratio < 1.0 { "#c4552d" } else { "#2d6fc4" });
            writeln!(body, r#"<text x="20" y="{y}">{}</text>"#, row.name).unwrap();
            writeln!(
                body,
                r#"<rect x="{left:.0}" y="{top}" width="{width:.0}" height="12" fill="{colour}"/>"#
            )
            .unwrap();
            writeln!(body, r#"<text x="{:.0}" y="{y}">{ratio:.1}× {peer}</text>"#, right + 5.0)
                .unwrap();
        }
    }
    let height = y + LINE;
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="900" height="{height}" font-family="sans-serif" font-size="12">"#
    );
    writeln!(svg, "\n<rect width=\"900\" height=\"{height}\" fill=\"white\"/>").unwrap();
    writeln!(
        svg,
        r#"<text x="8" y="16" font-size="14">How many times as fast fa is as the best peer</text>"#
    )
    .unwrap();
    for ratio in [1, 2, 4, 8, 16, 32, 64] {
        let x = x(ratio.into());
        writeln!(svg, r##"<path d="M{x} 42V{y}" stroke="#ddd"/><text x="{x}" y="37" text-anchor="middle">{ratio}×</text>"##).unwrap();
    }
    svg + &body + "</svg>\n"
}
