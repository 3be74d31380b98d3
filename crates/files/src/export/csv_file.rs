//! CSV as RFC 4180 has it, and its guard against formulas.

/// The first row is the header.
pub(super) fn write(rows: &[Vec<String>], delimiter: u8) -> csv::Result<Vec<u8>> {
    // Quoted, text also stays in one cell where the spreadsheet splits at another delimiter.
    let mut writer = csv::WriterBuilder::new()
        .delimiter(delimiter)
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer(Vec::new());
    for row in rows {
        writer.write_record(row)?;
    }
    writer.into_inner().map_err(|error| error.into_error().into())
}

/// After an apostrophe, a spreadsheet takes it as text. Users' text in a file for a spreadsheet must go through this.
pub(super) fn escape_formula(text: &str) -> String {
    let looks_like_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if looks_like_formula { format!("'{text}") } else { text.to_owned() }
}
