//! Broken rules, and why riders are left out.

use super::{Phrase, phrase};

pub(crate) const TOO_MANY_RIDERS: Phrase = phrase(
    "{value} riders are in a vehicle for {limit}",
    "há {value} passageiros em um veículo para {limit}",
    "hay {value} pasajeros en un vehículo para {limit}",
);
pub(crate) const TOO_MANY_VEHICLES: Phrase = phrase(
    "vehicles used: {value}; available: {limit}",
    "veículos usados: {value}; disponíveis: {limit}",
    "vehículos usados: {value}; disponibles: {limit}",
);
pub(crate) const NO_WAY: Phrase = phrase(
    "the {direction} trip has no way between {stop} and the workplace",
    "na {direction} não há caminho entre {stop} e o local de trabalho",
    "en la {direction} no hay camino entre {stop} y el lugar de trabajo",
);
pub(crate) const TOO_FAR: Phrase = phrase(
    "the {direction} trip is {value} km; the limit is {limit}",
    "a {direction} tem {value} km; o limite é {limit}",
    "la {direction} tiene {value} km; el límite es {limit}",
);
pub(crate) const TOO_LONG: Phrase = phrase(
    "the {direction} trip takes {value} min; the limit is {limit}",
    "a {direction} leva {value} min; o limite é {limit}",
    "la {direction} dura {value} min; el límite es {limit}",
);
pub(crate) const BACKTRACK: Phrase = phrase(
    "the {direction} trip backtracks {value} km at {stop}; the limit is {limit}",
    "a {direction} retrocede {value} km em {stop}; o limite é {limit}",
    "la {direction} retrocede {value} km en {stop}; el límite es {limit}",
);
pub(crate) const DETOUR: Phrase = phrase(
    "the {direction} ride of {stop} takes {value} min; the limit on detours allows {limit}",
    "a {direction} dos passageiros de {stop} leva {value} min; o limite de desvio permite {limit}",
    "la {direction} de los pasajeros de {stop} dura {value} min; el límite de desvío permite {limit}",
);
pub(crate) const NOT_MIRRORED: Phrase = phrase(
    "the trip home must reverse the trip to work, but has its own order",
    "a volta deve ser o inverso da ida, mas tem outra ordem",
    "la vuelta debe ser la inversa de la ida, pero tiene otro orden",
);
pub(crate) const RIDERS_MISSING: Phrase = phrase(
    "they are on no route, and not listed as unserved",
    "não estão em nenhuma rota nem constam como não atendidos",
    "no están en ninguna ruta ni figuran como sin servicio",
);
pub(crate) const RIDERS_TWICE: Phrase = phrase(
    "they are in the plan more than once",
    "aparecem mais de uma vez no plano",
    "aparecen más de una vez en el plan",
);
pub(crate) const NO_RIDERS: Phrase = phrase(
    "it is in the plan, but has no riders",
    "está no plano, mas não tem passageiros",
    "está en el plan, pero no tiene pasajeros",
);
pub(crate) const UNKNOWN: Phrase = phrase(
    "price the plan again to see why",
    "calcule o plano de novo para ver o motivo",
    "calcule el plan de nuevo para ver el motivo",
);
pub(crate) const STOP_AND_TEAM: Phrase =
    phrase("stop {stop}, team {team}", "parada {stop}, turma {team}", "parada {stop}, equipo {team}");

pub(crate) const GROUP_TOO_LARGE: Phrase = phrase(
    "{value} riders; the largest vehicle takes {limit}",
    "são {value} passageiros; o maior veículo leva {limit}",
    "son {value} pasajeros; el vehículo más grande lleva {limit}",
);
pub(crate) const EVEN_ALONE: Phrase =
    phrase("even with no other stop, {rule}", "mesmo sem outra parada, {rule}", "incluso sin otra parada, {rule}");
pub(crate) const NO_WAY_TO_GARAGE: Phrase = phrase(
    "there is no way between the stop and the garage of any vehicle large enough",
    "não há caminho entre a parada e a garagem de nenhum veículo grande o bastante",
    "no hay camino entre la parada y el garaje de ningún vehículo con plazas suficientes",
);
pub(crate) const FLEET_TOO_SMALL: Phrase = phrase(
    "the fleet is too small; allow another vehicle",
    "a frota é insuficiente; permita mais um veículo",
    "la flota es insuficiente; permita otro vehículo",
);
pub(crate) const NOT_LISTED: Phrase = phrase(
    "on none of the listed routes",
    "não consta em nenhuma das rotas da lista",
    "no figura en ninguna de las rutas de la lista",
);
