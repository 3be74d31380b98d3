//! Words that several formats use.

use super::{Phrase, Plural, phrase};

pub(crate) const MONTHS: Phrase = phrase(
    "January February March April May June July August September October November December",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
);
pub(crate) const WEEKDAYS: Phrase =
    phrase("Mon Tue Wed Thu Fri Sat Sun", "seg ter qua qui sex sáb dom", "lun mar mié jue vie sáb dom");
pub(crate) const DATE: Phrase =
    phrase("{day} {month} {year}", "{day} de {month} de {year}", "{day} de {month} de {year}");
pub(crate) const ISSUED: Phrase = phrase("Issued on {date}", "Emitido em {date}", "Emitido el {date}");

pub(crate) const RIDERS: Plural = Plural {
    one: phrase("{count} rider", "{count} passageiro", "{count} pasajero"),
    many: phrase("{count} riders", "{count} passageiros", "{count} pasajeros"),
};

pub(crate) const UNTITLED: Phrase = phrase("Shuttle plan", "Plano de fretamento", "Plan de transporte de personal");
pub(crate) const WORKPLACE: Phrase = phrase("Workplace", "Local de trabalho", "Lugar de trabajo");
pub(crate) const ROUTE: Phrase =
    phrase("{vehicle}, team {team}", "{vehicle}, turma {team}", "{vehicle}, equipo {team}");
pub(crate) const OUTWARD: Phrase = phrase("outward", "ida", "ida");
pub(crate) const RETURN: Phrase = phrase("return", "volta", "vuelta");
pub(crate) const TO_WORK: Phrase = phrase("To work", "Ida", "Ida");
pub(crate) const HOME: Phrase = phrase("Home", "Volta", "Vuelta");
pub(crate) const LEFT: Phrase = phrase("left", "esquerda", "izquierda");
pub(crate) const RIGHT: Phrase = phrase("right", "direita", "derecha");

/// The names that the program gives to sample and assumed shifts.
pub(crate) const USUAL_SHIFTS: [Phrase; 4] = [
    phrase("Day", "Diurno", "Diurno"),
    phrase("Morning", "Manhã", "Mañana"),
    phrase("Afternoon", "Tarde", "Tarde"),
    phrase("Night", "Noite", "Noche"),
];
pub(crate) const NUMBERED_SHIFT: Phrase = phrase("Shift {number}", "Turno {number}", "Turno {number}");

/// The names that the program gives to sample contracts.
pub(crate) const SAMPLE_CONTRACTS: [Phrase; 5] = [
    phrase("Car", "Carro", "Automóvil"),
    phrase("Minivan", "Minivan", "Monovolumen"),
    phrase("Van", "Van", "Furgoneta"),
    phrase("Microbus", "Micro-ônibus", "Microbús"),
    phrase("Bus", "Ônibus", "Autobús"),
];
