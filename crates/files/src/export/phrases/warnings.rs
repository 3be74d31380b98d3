//! Caveats, clashes, and what a feed assumes.

use super::{Phrase, Plural, phrase};

pub(crate) const ESTIMATED: Phrase = phrase(
    "Distances and times are estimated from straight lines, not real roads.",
    "As distâncias e os tempos são estimados em linha reta, não pelas ruas.",
    "Las distancias y los tiempos se estiman en línea recta, no por las calles.",
);
pub(crate) const MADE_UP: Phrase = phrase(
    "Distances and times are made up from straight lines and random speeds, not real roads.",
    "As distâncias e os tempos são fictícios: vêm de linhas retas e velocidades aleatórias, não das ruas.",
    "Las distancias y los tiempos son ficticios: salen de líneas rectas y velocidades al azar, no de las calles.",
);
pub(crate) const OWN_TABLE: Phrase = phrase(
    "Distances and times come from the scenario's own table; lines are drawn straight.",
    "As distâncias e os tempos vêm da tabela do próprio cenário; os trajetos são desenhados em linha reta.",
    "Las distancias y los tiempos salen de la tabla del propio escenario; los trayectos se dibujan en línea recta.",
);
pub(crate) const ROADS_NOT_FETCHED: Phrase = phrase(
    "The roads could not be fetched for this plan, so its lines are drawn straight.",
    "Não foi possível obter as ruas deste plano, por isso os trajetos são desenhados em linha reta.",
    "No se pudieron obtener las calles de este plan, así que los trayectos se dibujan en línea recta.",
);
pub(crate) const SAMPLE_PRICES: Phrase = phrase(
    "The cost rests on sample prices, not a supplier's, for: {contracts}.",
    "O custo usa preços de exemplo, não os de um fornecedor, para: {contracts}.",
    "El coste usa precios de ejemplo, no los de un proveedor, para: {contracts}.",
);
pub(crate) const SAMPLE_SHIFTS: Phrase = phrase(
    "The workdays and shift times are samples, not the company's own.",
    "Os dias de trabalho e os horários dos turnos são exemplos, não os da empresa.",
    "Los días laborables y los horarios de los turnos son ejemplos, no los de la empresa.",
);
pub(crate) const ASSUMED_SHIFTS: Phrase = phrase(
    "The scenario gives no shift times, so usual ones are assumed.",
    "O cenário não informa os horários dos turnos, por isso foram adotados os usuais.",
    "El escenario no indica los horarios de los turnos, así que se suponen los habituales.",
);

pub(crate) const BREAKS_RULES: Plural = Plural {
    one: phrase(
        "This plan breaks {count} rule.",
        "Este plano descumpre {count} regra.",
        "Este plan incumple {count} regla.",
    ),
    many: phrase(
        "This plan breaks {count} rules.",
        "Este plano descumpre {count} regras.",
        "Este plan incumple {count} reglas.",
    ),
};
pub(crate) const BROKEN_RULE: Phrase =
    phrase("Broken rule: {rule}.", "Regra descumprida: {rule}.", "Regla incumplida: {rule}.");
pub(crate) const BREAKS_A_RULE: Phrase =
    phrase("Breaks a rule: {rule}.", "Descumpre uma regra: {rule}.", "Incumple una regla: {rule}.");
pub(crate) const LEAVES_OUT: Phrase = phrase(
    "This plan leaves out {riders}.",
    "Este plano deixa de atender {riders}.",
    "Este plan deja sin servicio a {riders}.",
);
pub(crate) const UNSERVED: Phrase = phrase("Unserved: {reason}", "Não atendido: {reason}", "Sin servicio: {reason}");

pub(crate) const CLASHING_TRIP: Phrase = phrase(
    "team {team}'s {direction} trip for {shift} ({start}–{end})",
    "a {direction} da turma {team} no turno {shift} ({start}–{end})",
    "la {direction} del equipo {team} en el turno {shift} ({start}–{end})",
);
pub(crate) const TRIPS_OVERLAP: Phrase = phrase(
    "{vehicle} is due on two trips at once: {first} and {second}",
    "{vehicle} tem duas viagens ao mesmo tempo: {first} e {second}",
    "{vehicle} tiene dos viajes a la vez: {first} y {second}",
);
pub(crate) const NO_WAY_BETWEEN_TRIPS: Phrase = phrase(
    "{vehicle} has no way from the end of {first} to the start of {second}",
    "{vehicle} não tem caminho entre {first} e {second}",
    "{vehicle} no tiene camino entre {first} y {second}",
);
pub(crate) const NO_TIME_BETWEEN_TRIPS: Phrase = phrase(
    "{vehicle} has no time to get from {first} to {second}: \
     the empty drive takes {drive} min, so it is {late} min late",
    "{vehicle} não tem tempo entre {first} e {second}: o trecho vazio leva {drive} min, e o atraso é de {late} min",
    "{vehicle} no tiene tiempo entre {first} y {second}: tarda {drive} min en vacío y llega {late} min tarde",
);

pub(crate) const NO_TIME_ZONE: Phrase = phrase(
    "The schedule has no timezone, so the feed says UTC.",
    "A escala não tem fuso horário, por isso o arquivo GTFS indica UTC.",
    "El calendario no tiene zona horaria, así que el archivo GTFS indica UTC.",
);
pub(crate) const ASSUMED_WEEKDAYS: Phrase = phrase(
    "The schedule names no weekdays for {teams}, so the feed assumes: {days}.",
    "A escala não informa os dias da semana de {teams}, por isso o arquivo GTFS supõe: {days}.",
    "El calendario no indica los días de la semana de {teams}, así que el archivo GTFS supone: {days}.",
);
pub(crate) const ASSUMED_TURNS: Phrase = phrase(
    "Teams {teams} work a day each in turn. The feed assumes that {team} works on {date}.",
    "As turmas {teams} se revezam dia a dia. O arquivo GTFS supõe que {team} trabalha em {date}.",
    "Los equipos {teams} se turnan día a día. El archivo GTFS supone que {team} trabaja el {date}.",
);
pub(crate) const UNKNOWN_ROTA: Phrase = phrase(
    "It is not known which of {teams} has which shift on a day, so the feed lists each for every shift.",
    "Não se sabe qual turno cabe a {teams} em cada dia, por isso o arquivo GTFS lista todas em todos os turnos.",
    "No se sabe qué turno toca a {teams} cada día, así que el archivo GTFS los incluye en todos los turnos.",
);
