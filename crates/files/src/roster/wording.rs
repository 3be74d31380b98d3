//! Lists of names in messages.

/// `"A", "B" and "C"`, or the first few and how many more.
pub(crate) fn listed(names: &[&str]) -> String {
    const MAX_LISTED: usize = 8;
    let mut quoted: Vec<String> = names.iter().take(MAX_LISTED).map(|name| format!("\"{name}\"")).collect();
    if names.len() > MAX_LISTED {
        quoted.push(format!("{} more", names.len() - MAX_LISTED));
    }
    joined_with_and(&quoted)
}

pub(crate) fn joined_with_and(items: &[String]) -> String {
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
