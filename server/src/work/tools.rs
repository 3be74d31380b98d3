//! The smaller jobs: reading, generating, choosing stops, pricing listed routes, comparing and exporting.

use shuttleplan_files::{Backdrop, Export, Selection};
use shuttleplan_generator::{Sites, Sketch};
use shuttleplan_model::api::{CompareRequest, ExportFormat, Roster, StopsChoice};
use shuttleplan_model::{Changes, InputError, Metres, Pairing, Place, Plan, Point, Recipe, Scenario};
use shuttleplan_roads::{Street, StreetClass, Streets};
use shuttleplan_stops::{StreetMap, Way};

use super::{Detail, World};
use crate::blocking::blocking;
use crate::failure::{Failure, Result};

/// More would make a printed map grey.
const MOST_PRINTED_STREETS: usize = 4000;

pub(crate) struct ExportedFile {
    pub name: String,
    pub bytes: Vec<u8>,
    pub warnings: Vec<String>,
}

/// A scenario file or a VRPLIB instance.
pub(crate) fn read_scenario(bytes: &[u8]) -> std::result::Result<Scenario, InputError> {
    if shuttleplan_files::is_vrplib(bytes) { shuttleplan_files::read_vrplib(bytes) } else { Scenario::from_json(bytes) }
}

pub(crate) fn compare(CompareRequest { before, after, pairing }: &CompareRequest) -> Result<Changes> {
    let no_report = |place: &str| Failure::input(place, "the plan has no report; price it first");
    let before = before.report.as_ref().ok_or_else(|| no_report("before"))?;
    let after = after.report.as_ref().ok_or_else(|| no_report("after"))?;
    Ok(Changes::between(before, after, pairing.unwrap_or_else(|| Pairing::fitting(before, after))))
}

impl World {
    pub(crate) async fn generate(&self, recipe: Recipe) -> Result<Scenario> {
        let no_map = || Failure::input("on_map", "no map is loaded; start with --map FILE.osm.pbf");
        let streets =
            recipe.on_map.then(|| self.map.as_ref().map(|map| map.streets.clone()).ok_or_else(no_map)).transpose()?;
        let mut sketch = blocking(move || {
            let no_sites = || Failure::input("on_map", "the map has no street that a bus can halt on");
            Ok(Sketch::new(&recipe, streets.map(|streets| sites(&streets).ok_or_else(no_sites)).transpose()?.as_ref())?)
        })
        .await?;
        let travel = loop {
            let travel = match shuttleplan_model::Travel::of(&sketch.scenario) {
                Some(travel) => travel,
                None => self.roads()?.survey(&sketch.scenario, &|_| {}).await?.travel,
            };
            if !sketch.move_stranded(&travel) {
                break travel;
            }
        };
        blocking(move || Ok(sketch.finish(&travel)?)).await
    }

    pub(crate) async fn choose_stops(&self, scenario: Scenario, walk_metres: Metres) -> Result<StopsChoice> {
        let streets = self.map.as_ref().map(|map| map.streets.clone());
        blocking(move || {
            scenario.validate()?;
            let map = streets.as_deref().map(|streets| street_map(streets, &scenario));
            Ok(shuttleplan_stops::choose_stops(&scenario, walk_metres, map.as_ref())?)
        })
        .await
    }

    pub(crate) async fn with_curb_sides(&self, scenario: Scenario) -> Result<Scenario> {
        scenario.validate()?;
        Ok(self.roads()?.with_curb_sides(scenario).await?)
    }

    /// The routes that a company runs today, priced and checked.
    pub(crate) async fn price_listed_routes(&self, scenario: Scenario, roster: Roster) -> Result<Plan> {
        if roster.routes.is_empty() {
            return Err(Failure::input(
                "",
                roster.obstacle.unwrap_or("the list has no route column, or that column is empty".to_owned()),
            ));
        }
        let measured = self.measure(scenario, &|_| {}).await?;
        let scenario = measured.scenario.clone();
        let (plan, notices) = blocking(move || Ok(roster.current_routes(&scenario))).await?;
        let mut plan = self.describe(&measured, plan, Detail::Full).await?;
        plan.report.iter_mut().for_each(|report| report.notices.extend_from_slice(&notices));
        Ok(plan)
    }

    /// The plan with a report that is current. One that has it already needs no OSRM.
    pub(crate) async fn reported(&self, scenario: &Scenario, plan: Plan) -> Result<Plan> {
        if plan.current_report(scenario).is_some() {
            return Ok(plan);
        }
        self.describe(&self.measure(scenario.clone(), &|_| {}).await?, plan, Detail::Full).await
    }

    /// `tiles` stands behind the maps of printed sheets when no extract is loaded.
    pub(crate) async fn export(
        &self,
        scenario: Scenario,
        plan: Plan,
        format: ExportFormat,
        selection: Selection,
        tiles: Option<String>,
    ) -> Result<ExportedFile> {
        let streets = self.map.as_ref().map(|map| map.streets.clone());
        blocking(move || {
            scenario.validate()?;
            let export = Export::new(&scenario, &plan, &selection)?;
            let within = |bounds: [f64; 4]| {
                streets.as_deref().map(|streets| printed_streets(streets, bounds)).unwrap_or_default()
            };
            let backdrop = if streets.is_some() {
                Backdrop::Streets(&within)
            } else {
                tiles.as_deref().map_or(Backdrop::None, Backdrop::Tiles)
            };
            Ok(ExportedFile {
                name: export.file_name(format),
                bytes: export.write(format, backdrop)?,
                warnings: export.warnings(format),
            })
        })
        .await
    }
}

fn sites(streets: &Streets) -> Option<Sites> {
    let usable = streets.streets.iter().filter(|street| street.takes_stops);
    Sites::new(
        usable
            .flat_map(|street| streets.line(street).map(|point| Place { name: street.name.clone(), ..point.into() }))
            .collect(),
    )
}

/// The footways round a scenario's homes, however large the extract is.
fn street_map<'a>(streets: &'a Streets, scenario: &Scenario) -> StreetMap<'a> {
    const MARGIN_DEGREES: f64 = 0.05;
    let homes = scenario.groups.iter().flat_map(|group| &group.people).filter_map(|person| person.home);
    let points: Vec<Point> = homes.chain(scenario.points()).collect();
    let edge = |axis: usize, sign: f64| {
        sign * (points.iter().map(|point| sign * point.lon_lat()[axis]).fold(f64::MIN, f64::max) + MARGIN_DEGREES)
    };
    let way = |street: &'a Street| Way {
        name: street.name.as_deref(),
        nodes: &street.nodes,
        takes_stops: street.takes_stops,
    };
    let near = streets.within([edge(0, -1.0), edge(1, -1.0), edge(0, 1.0), edge(1, 1.0)]);
    StreetMap {
        points: &streets.points,
        ways: near.into_iter().filter(|street| street.is_walkable).map(way).collect(),
        bus_stops: &streets.bus_stops,
    }
}

fn printed_streets(streets: &Streets, bounds: [f64; 4]) -> Vec<(f64, Vec<[f64; 2]>)> {
    let drawn = streets
        .within(bounds)
        .into_iter()
        .filter(|street| street.class <= StreetClass::Local)
        .take(MOST_PRINTED_STREETS);
    let width = |class: StreetClass| if matches!(class, StreetClass::Major | StreetClass::Main) { 2.2 } else { 1.0 };
    drawn.map(|street| (width(street.class), streets.line(street).map(Point::lon_lat).collect())).collect()
}
