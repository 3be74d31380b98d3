//! Nodes, ways and relations, borrowed from their block.

use shuttleplan_model::Point;

#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    pub id: i64,
    pub point: Point,
    pub tags: Tags<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Way<'a> {
    pub id: i64,
    /// The ids of its nodes. An extract may lack those beyond its edge.
    pub nodes: &'a [i64],
    pub tags: Tags<'a>,
}

#[derive(Clone, Debug)]
pub struct Relation<'a> {
    pub id: i64,
    pub members: Vec<Member<'a>>,
    pub tags: Tags<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member<'a> {
    pub kind: MemberKind,
    pub id: i64,
    pub role: &'a str,
}

/// The values are those in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MemberKind {
    Node = 0,
    Way = 1,
    Relation = 2,
}

/// An iterator over keys and values.
#[derive(Clone, Copy)]
pub struct Tags<'a> {
    pub(crate) strings: &'a [String],
    /// Indices into `strings`.
    pub(crate) pairs: &'a [[u32; 2]],
}

impl<'a> Tags<'a> {
    pub fn get(mut self, key: &str) -> Option<&'a str> {
        self.find(|tag| tag.0 == key).map(|tag| tag.1)
    }

    pub fn is_empty(self) -> bool {
        self.pairs.is_empty()
    }
}

impl<'a> Iterator for Tags<'a> {
    type Item = (&'a str, &'a str);

    fn next(&mut self) -> Option<Self::Item> {
        let &[key, value] = self.pairs.split_off_first()?;
        Some((&self.strings[key as usize], &self.strings[value as usize]))
    }
}

impl std::fmt::Debug for Tags<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_map().entries(*self).finish()
    }
}
