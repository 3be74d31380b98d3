//! The path to a value in a JSON file or request, such as `groups[3].stops[0].lat`.

use std::borrow::Cow;
use std::fmt;

/// The only object whose keys are users' text. A team's name may hold dots and brackets, so it is never split.
const RIDERS_BY_TEAM: &str = "riders";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FieldPath(Vec<PathSegment>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PathSegment {
    Key(Cow<'static, str>),
    Index(usize),
}

/// A top-level field of a scenario.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Section {
    Workplace,
    Schedule,
    Groups,
    Contracts,
    Rules,
    Travel,
    BusStops,
    AddressCorrections,
}

impl Section {
    const ALL: [Section; 8] = [
        Section::Workplace,
        Section::Schedule,
        Section::Groups,
        Section::Contracts,
        Section::Rules,
        Section::Travel,
        Section::BusStops,
        Section::AddressCorrections,
    ];

    pub fn path(self) -> FieldPath {
        FieldPath::new(self.name())
    }

    /// One field of this section.
    pub fn key(self, key: impl Into<Cow<'static, str>>) -> FieldPath {
        self.path().key(key)
    }

    /// One entry of this section.
    pub fn index(self, index: usize) -> FieldPath {
        self.path().index(index)
    }

    fn name(self) -> &'static str {
        match self {
            Section::Workplace => "workplace",
            Section::Schedule => "schedule",
            Section::Groups => "groups",
            Section::Contracts => "contracts",
            Section::Rules => "rules",
            Section::Travel => "travel",
            Section::BusStops => "bus_stops",
            Section::AddressCorrections => "address_corrections",
        }
    }
}

impl FieldPath {
    /// A top-level field.
    pub fn new(key: impl Into<Cow<'static, str>>) -> FieldPath {
        FieldPath(vec![PathSegment::Key(key.into())])
    }

    /// A field of the object at this path.
    pub fn key(&self, key: impl Into<Cow<'static, str>>) -> FieldPath {
        self.followed_by(PathSegment::Key(key.into()))
    }

    /// An entry of the list at this path.
    pub fn index(&self, index: usize) -> FieldPath {
        self.followed_by(PathSegment::Index(index))
    }

    pub fn segments(&self) -> &[PathSegment] {
        &self.0
    }

    /// Whether this is `parent` itself, or something inside it.
    pub fn is_within(&self, parent: &FieldPath) -> bool {
        self.0.starts_with(&parent.0)
    }

    pub fn section(&self) -> Option<Section> {
        let PathSegment::Key(first) = self.0.first()? else { return None };
        Section::ALL.into_iter().find(|section| section.name() == first)
    }

    /// The reverse of `Display`. `None` if the text is not a path.
    pub(super) fn parse(text: &str) -> Option<FieldPath> {
        let (first, mut rest) = split_key(text)?;
        let mut segments = vec![first];
        while !rest.is_empty() {
            let follows_riders = segments.last() == Some(&PathSegment::Key(RIDERS_BY_TEAM.into()));
            let (segment, after) = match rest.strip_prefix('.') {
                Some(team) if follows_riders => (PathSegment::Key(team.to_owned().into()), ""),
                Some(keyed) => split_key(keyed)?,
                None => split_index(rest)?,
            };
            segments.push(segment);
            rest = after;
        }
        Some(FieldPath(segments))
    }

    fn followed_by(&self, segment: PathSegment) -> FieldPath {
        FieldPath(self.0.iter().cloned().chain([segment]).collect())
    }
}

fn split_key(text: &str) -> Option<(PathSegment, &str)> {
    let end = text.find(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_').unwrap_or(text.len());
    let (key, rest) = text.split_at(end);
    (!key.is_empty()).then(|| (PathSegment::Key(key.to_owned().into()), rest))
}

fn split_index(text: &str) -> Option<(PathSegment, &str)> {
    let (digits, rest) = text.strip_prefix('[')?.split_once(']')?;
    Some((PathSegment::Index(digits.parse().ok()?), rest))
}

impl fmt::Display for FieldPath {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for (position, segment) in self.0.iter().enumerate() {
            match segment {
                PathSegment::Key(key) if position == 0 => formatter.write_str(key)?,
                PathSegment::Key(key) => write!(formatter, ".{key}")?,
                PathSegment::Index(index) => write!(formatter, "[{index}]")?,
            }
        }
        Ok(())
    }
}
