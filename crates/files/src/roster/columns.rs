//! Guesses what each column holds, from its header in English, Portuguese or Spanish, and from its values.

use std::collections::HashSet;

use shuttleplan_model::api::Column;

use super::layout::is_precise_angle;
use super::{Row, cell};

const LATITUDE: &str = "lat latitude latitud";
const LONGITUDE: &str = "lon lng long longitude longitud";
const POSITION: &str = "location position coordinates coords coordenadas coordenada localizacao posicao ubicacion posicion gps wkt latlon latlng";
const RIDERS: &str = "riders passengers pax employees people persons staff workers headcount count qty quantity demand \
    passageiros pessoas funcionarios colaboradores empregados qtd qtde quantidade pasajeros personas empleados trabajadores cantidad";
const TEAM: &str = "team crew turma equipe equipa equipo cuadrilla";
const SHIFT: &str = "shift turno";
const STOP: &str = "stop point pickup place ponto parada paragem local punto paradero lugar";
const NAME: &str = "name surname firstname lastname nome sobrenome nombre nombres apellido apellidos";
const PERSON: &str = "badge employee rider passenger person worker student pupil matricula cracha funcionario colaborador \
    empregado passageiro aluno empleado trabajador pasajero legajo";
const ROUTE: &str = "route line rota linha ruta linea";
const ORDER: &str = "order sequence seq ordem sequencia orden secuencia";
const CONTRACT: &str = "contract contrato";
const ADDRESS: &str = "address street postcode zip endereco rua logradouro cep direccion calle domicilio";
const CODE: &str = "id code type codigo tipo cod desc url timezone";
const TIME: &str = "time start end hora horario inicio fim fin";
const ELSEWHERE: &str =
    "school work workplace office company destination escola trabalho empresa destino escuela trabajo";

/// Enough to judge a column by.
const ROWS_JUDGED: usize = 200;

fn mentions(header: &str, vocabulary: &str) -> bool {
    cell::words(header).iter().any(|word| vocabulary.split_whitespace().any(|known| known == word))
}

pub(super) fn is_known_header(text: &str) -> bool {
    let all = [LATITUDE, LONGITUDE, POSITION, RIDERS, TEAM, SHIFT, STOP, NAME, PERSON, ROUTE, ORDER, ADDRESS];
    all.into_iter().any(|vocabulary| mentions(text, vocabulary))
}

pub(super) fn is_address(header: &str) -> bool {
    mentions(header, ADDRESS)
}

/// `Team A` and `Passageiros turma A` both name team `A`.
pub(super) fn team_named(header: &str) -> String {
    let parts = header.split([' ', '_', '-', ':', '(', ')']).filter(|part| !part.is_empty());
    let rest: Vec<&str> = parts
        .filter(|part| ![TEAM, SHIFT, RIDERS].iter().any(|words| cell::words(part).len() == 1 && mentions(part, words)))
        .collect();
    if rest.is_empty() { header.to_owned() } else { rest.join(" ") }
}

pub(super) fn guess(headers: &[String], data: &[Row], notices: &mut Vec<String>) -> Vec<Column> {
    let mut guess =
        Guess { headers, rows: &data[..data.len().min(ROWS_JUDGED)], roles: vec![Column::Ignored; headers.len()] };
    guess.coordinates(notices);
    if headers.iter().all(String::is_empty) {
        guess.by_values();
        notices.push("The list has no header, so its columns were guessed from their values. Check them.".to_owned());
    } else {
        guess.by_headers(notices);
    }
    guess.roles
}

struct Guess<'a> {
    headers: &'a [String],
    rows: &'a [Row],
    roles: Vec<Column>,
}

impl Guess<'_> {
    /// The columns with no role yet that pass a test.
    fn free(&self, test: impl Fn(usize, &str) -> bool) -> Vec<usize> {
        (0..self.roles.len())
            .filter(|&column| self.roles[column] == Column::Ignored && test(column, &self.headers[column]))
            .collect()
    }

    /// Gives the role to the first of the columns, if there is one.
    fn assign(&mut self, role: Column, columns: Vec<usize>) -> bool {
        columns.first().map(|&column| self.roles[column] = role).is_some()
    }

    fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|text| !text.is_empty())
    }

    fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let passed = self.values(column).filter(|text| test(text)).count();
        passed > 0 && 2 * passed >= self.values(column).count()
    }

    fn is_numeric(&self, column: usize) -> bool {
        self.mostly(column, |text| cell::number(text).is_some())
    }

    fn coordinates(&mut self, notices: &mut Vec<String>) {
        let axis = |vocabulary: &str, other: &str, letter: &str| {
            let has_values = |column: usize| self.mostly(column, |text| cell::angle(text).is_some());
            let is_glued = |header: &str| vocabulary.split(' ').any(|word| header.to_lowercase().ends_with(word));
            let mut found = self.free(|_, header| mentions(header, vocabulary) && !mentions(header, other));
            found.sort_by_key(|&column| (!has_values(column), mentions(&self.headers[column], ELSEWHERE)));
            let loosely =
                self.free(|column, header| (mentions(header, letter) || is_glued(header)) && has_values(column));
            if found.is_empty() { loosely } else { found }
        };
        let (latitudes, longitudes) = (axis(LATITUDE, LONGITUDE, "y northing"), axis(LONGITUDE, LATITUDE, "x easting"));
        let positions = self.free(|column, _| self.mostly(column, |text| cell::position(text).is_some()));
        let angles = self.free(|column, _| self.mostly(column, is_precise_angle));
        let pair = match (&latitudes[..], &longitudes[..], &angles[..]) {
            (&[lat, ..], &[lon, ..], _) if lat != lon => {
                if latitudes.len() > 1 && longitudes.len() > 1 {
                    let (lat, lon) = (&self.headers[lat], &self.headers[lon]);
                    notices.push(format!(
                        "There is more than one pair of coordinates. \"{lat}\" and \"{lon}\" were used."
                    ));
                }
                [lat, lon]
            }
            (_, _, &[lat, lon, ..]) if positions.is_empty() => {
                notices.push(format!(
                    "No header names the coordinates. Columns {} and {} were taken for them.",
                    lat + 1,
                    lon + 1
                ));
                [lat, lon]
            }
            _ => {
                self.assign(Column::Position, positions);
                return;
            }
        };
        (self.roles[pair[0]], self.roles[pair[1]]) = (Column::Latitude, Column::Longitude);
    }

    fn by_headers(&mut self, notices: &mut Vec<String>) {
        let is_label = |header: &str| mentions(header, CODE) || mentions(header, NAME) || mentions(header, TIME);
        let holds_counts = |column: usize| self.is_numeric(column) || self.values(column).next().is_none();
        let is_team_header = |header: &str| {
            let is_letter = header.len() == 1 && header.chars().all(|letter| letter.is_ascii_uppercase());
            is_letter
                || [TEAM, SHIFT].iter().any(|words| mentions(header, words))
                    && team_named(header) != header
                    && !is_label(header)
        };
        let per_team = self.free(|column, header| is_team_header(header) && holds_counts(column));
        let counts = self.free(|column, header| mentions(header, RIDERS) && !is_label(header) && holds_counts(column));
        let has_counts = if per_team.len() > 1 {
            per_team.into_iter().for_each(|column| self.roles[column] = Column::TeamRiders);
            true
        } else {
            let teams = |words: &str| {
                self.free(|column, header| {
                    mentions(header, words) && !mentions(header, TIME) && !counts.contains(&column)
                })
            };
            self.assign(Column::Team, [teams(TEAM), teams(SHIFT)].concat());
            self.assign(Column::Riders, counts)
        };
        for (role, words) in [(Column::Order, ORDER), (Column::Route, ROUTE), (Column::Contract, CONTRACT)] {
            self.assign(
                role,
                self.free(|column, header| {
                    mentions(header, words) && (role != Column::Order || self.is_numeric(column))
                }),
            );
        }
        let mut stops =
            self.free(|_, header| mentions(header, STOP) && !mentions(header, CODE) && !mentions(header, TIME));
        stops.sort_by_key(|&column| !mentions(&self.headers[column], NAME));
        let has_stop_name = self.assign(Column::StopName, stops);
        let is_bare_name = |header: &str| {
            mentions(header, NAME) && ![ADDRESS, ELSEWHERE, STOP, PERSON].iter().any(|words| mentions(header, words))
        };
        if has_counts && !has_stop_name {
            self.assign(Column::StopName, self.free(|_, header| is_bare_name(header)));
        }
        let is_person = |header: &str| mentions(header, PERSON) && !mentions(header, ADDRESS) || is_bare_name(header);
        self.free(|_, header| is_person(header)).into_iter().for_each(|column| self.roles[column] = Column::Person);
        if !has_counts && !self.roles.contains(&Column::Person) {
            notices.push("No column counts riders, so each row is one rider.".to_owned());
        }
    }

    fn by_values(&mut self) {
        const LARGEST_LIKELY_COUNT: u32 = 100;
        const LONGEST_LIKELY_TEAM: usize = 12;
        let is_row_number = |column: usize| {
            self.rows.len() > 2 && self.values(column).zip(1..).all(|(text, number)| cell::count(text) == Ok(number))
        };
        let is_small = |text: &str| cell::count(text).is_ok_and(|count| count <= LARGEST_LIKELY_COUNT);
        let has_counts =
            self.assign(Column::Riders, self.free(|column, _| self.mostly(column, is_small) && !is_row_number(column)));
        let is_text = |column: usize| self.mostly(column, |text| cell::number(text).is_none());
        let is_team = |column: usize| {
            let distinct: HashSet<&str> = self.values(column).collect();
            let repeats =
                2 * distinct.len() <= self.values(column).count() || distinct.iter().all(|text| text.len() == 1);
            repeats && distinct.len() <= 10 && distinct.iter().all(|text| text.len() <= LONGEST_LIKELY_TEAM)
        };
        let (teams, names): (Vec<usize>, Vec<usize>) =
            self.free(|column, _| is_text(column)).into_iter().partition(|&column| is_team(column));
        self.assign(Column::Team, teams);
        self.assign(if has_counts { Column::StopName } else { Column::Person }, names);
    }
}
