//! A type for each kind of id, so that one kind cannot be passed for another. In JSON each is a plain string.

use std::borrow::Borrow;
use std::fmt;

use serde::{Deserialize, Serialize};

macro_rules! id_type {
    ($(#[$documentation:meta])* $name:ident) => {
        $(#[$documentation])*
        #[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
        #[serde(transparent)]
        pub struct $name(String);

        impl $name {
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                self.0.fmt(formatter)
            }
        }

        impl From<String> for $name {
            fn from(text: String) -> Self {
                $name(text)
            }
        }

        impl From<&str> for $name {
            fn from(text: &str) -> Self {
                $name(text.to_owned())
            }
        }

        impl From<$name> for String {
            fn from(id: $name) -> String {
                id.0
            }
        }

        impl Borrow<str> for $name {
            fn borrow(&self) -> &str {
                &self.0
            }
        }

        impl PartialEq<str> for $name {
            fn eq(&self, text: &str) -> bool {
                self.0 == text
            }
        }

        impl PartialEq<&str> for $name {
            fn eq(&self, text: &&str) -> bool {
                self.0 == *text
            }
        }
    };
}

id_type! {
    /// A group of a scenario. Plans refer to groups by it, so it is never reused for another place.
    GroupId
}

id_type! {
    /// A team of a scenario. Its id is also the name that people see.
    TeamId
}

id_type! {
    /// A contract of a scenario.
    ContractId
}

id_type! {
    /// A vehicle of a plan.
    VehicleId
}

id_type! {
    /// A scenario that the server has stored.
    ScenarioId
}

id_type! {
    /// A plan that the server has stored.
    PlanId
}

id_type! {
    /// A solve or a sweep that the server runs in the background.
    JobId
}

/// A route of a plan: a vehicle has at most one for each team.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RouteKey {
    pub vehicle: VehicleId,
    pub team: TeamId,
}
