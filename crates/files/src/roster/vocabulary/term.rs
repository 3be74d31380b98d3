//! The meanings that a word can have. One word may have several.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Term {
    // Where.
    Latitude,
    Longitude,
    /// The axes of a map, which are coordinates only if the values are.
    AxisX,
    AxisY,
    Position,
    Home,
    Stop,
    /// The employer's place.
    Work,
    /// A place that is neither the employer's nor where a rider starts: a school, a drop-off, a billing address.
    Elsewhere,
    Address,
    House,
    District,
    City,
    Postcode,
    LocationType,

    // Who.
    Name,
    GivenName,
    FamilyName,
    /// One employee. "Staff" is both this and `People`.
    Person,
    People,
    /// Someone other than the rider: a manager, a parent, a driver.
    SomeoneElse,
    Badge,
    /// A number that a state gives to a person. Unlike a badge, it is never kept.
    NationalId,
    Code,
    Number,
    Count,
    Total,

    // When.
    Team,
    Shift,
    /// A word for a team or a shift that as often means something else: "group", "duty".
    Vague,
    Department,
    Time,
    Start,
    End,
    Date,
    Weekday,

    // Whether.
    Status,
    Active,
    Leaving,
    OnLeave,
    Transport,
    Uses,
    /// Turns a question about transport round: "opted out", "own".
    OptOut,

    // Today's routes.
    Route,
    Order,
    Contract,
    Vehicle,

    Type,
    /// Something that has no role in a plan: an age, a salary, a telephone number.
    Unrelated,
    /// A word that changes nothing: "of", "the", "current".
    Filler,

    // The names of shifts and teams.
    Early,
    Morning,
    Day,
    Afternoon,
    Late,
    Evening,
    Night,
    OfficeHours,
    First,
    Second,
    Third,
    Fourth,
    Colour,

    // Other values.
    Yes,
    No,
    /// A way to come to work without the shuttle, or not to come.
    OwnWay,
    OnSite,
    /// A department, a job or a kind of contract.
    DepartmentName,
    WorkplaceName,
    StreetType,
    /// What a note under a list starts with.
    Footnote,
    /// What the name of a sheet says when it is not today's list.
    NotCurrent,
}

/// A set of terms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Terms(u128);

impl Terms {
    pub(super) fn insert(&mut self, term: Term) {
        self.0 |= 1 << term as u32;
    }

    pub(super) fn contains(self, term: Term) -> bool {
        self.0 & (1 << term as u32) != 0
    }

    pub(super) fn overlaps(self, other: Terms) -> bool {
        self.0 & other.0 != 0
    }
}
