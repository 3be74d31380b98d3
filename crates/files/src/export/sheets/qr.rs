//! A link that opens a place in a phone's map, and its QR code.

use maud::{Markup, html};
use qrcodegen::{QrCode, QrCodeEcc};
use shuttleplan_model::Point;

/// The white border that a scanner needs, in modules.
const QUIET_ZONE: i32 = 4;

/// Unlike a `geo:` address, this opens on every phone: in the map app if there is one, and else in the browser.
pub(super) fn map_link(point: Point) -> String {
    format!("https://www.google.com/maps/search/?api=1&query={:.6}%2C{:.6}", point.lat, point.lon)
}

pub(super) fn draw(link: &str) -> Markup {
    // The least error correction gives the largest modules, which matters most on a small print.
    let code = QrCode::encode_text(link, QrCodeEcc::Low).expect("a link to a position fits a QR code");
    let side = code.size() + 2 * QUIET_ZONE;
    let view_box = format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}");
    html! { svg viewBox=(view_box) aria-hidden="true" { path d=(dark_runs(&code)) {} } }
}

/// A path with a line, one module thick, along each run of dark modules.
fn dark_runs(code: &QrCode) -> String {
    let mut path = String::new();
    for y in 0..code.size() {
        path += &format!("M0 {y}.5");
        let row: Vec<bool> = (0..code.size()).map(|x| code.get_module(x, y)).collect();
        for run in row.chunk_by(bool::eq) {
            path += &if run[0] { format!("h{}", run.len()) } else { format!("m{} 0", run.len()) };
        }
    }
    path
}
