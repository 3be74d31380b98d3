//! Tells which texts are the same.

use std::collections::HashMap;

/// Numbers different texts from 0, in the order in which they are first seen.
#[derive(Default)]
pub(crate) struct Numbering(HashMap<String, usize>);

impl Numbering {
    /// A new text gets the number after the last.
    pub(crate) fn number_of(&mut self, text: &str) -> usize {
        if let Some(&number) = self.0.get(text) {
            return number;
        }
        let number = self.0.len();
        self.0.insert(text.to_owned(), number);
        number
    }
}
