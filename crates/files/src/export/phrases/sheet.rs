//! The words of a driver's sheet.

use super::{Phrase, Plural, phrase};

pub(crate) const TITLE: Phrase =
    phrase("{title}: drivers' sheets", "{title}: fichas dos motoristas", "{title}: hojas de ruta");
pub(crate) const HINT: Phrase = phrase(
    "Print with Ctrl+P or ⌘P. Each trip starts a new page.",
    "Imprima com Ctrl+P ou ⌘P. Cada viagem começa em uma nova página.",
    "Imprima con Ctrl+P o ⌘P. Cada viaje empieza en una página nueva.",
);
pub(crate) const NO_ROUTES: Phrase =
    phrase("This plan has no routes.", "Este plano não tem rotas.", "Este plan no tiene rutas.");
pub(crate) const LOAD: Phrase = phrase("{riders} in {places}", "{riders} em {places}", "{riders} en {places}");
pub(crate) const PLACES: Plural = Plural {
    one: phrase("{count} place", "{count} lugar", "{count} plaza"),
    many: phrase("{count} places", "{count} lugares", "{count} plazas"),
};
pub(crate) const STOPS: Plural = Plural {
    one: phrase("{count} stop", "{count} parada", "{count} parada"),
    many: phrase("{count} stops", "{count} paradas", "{count} paradas"),
};

pub(crate) const NUMBER: Phrase = phrase("No.", "Nº", "N.º");
pub(crate) const BOARDING: Phrase = phrase("On", "Sobem", "Suben");
pub(crate) const ALIGHTING: Phrase = phrase("Off", "Descem", "Bajan");
pub(crate) const SCAN: Phrase = phrase("Scan for map", "Abrir mapa", "Abrir mapa");
pub(crate) const OPEN_IN_MAP: Phrase =
    phrase("Open {stop} in a map", "Abrir {stop} no mapa", "Abrir {stop} en el mapa");
pub(crate) const ON_THE_LEFT: Phrase = phrase("on your left", "à sua esquerda", "a su izquierda");
pub(crate) const ON_THE_RIGHT: Phrase = phrase("on your right", "à sua direita", "a su derecha");
pub(crate) const UNNAMED_RIDERS: Phrase = phrase("and {count} more", "e mais {count}", "y {count} más");
pub(crate) const MOVED: Phrase = phrase(
    "Moved {distance} from where it was first put",
    "Deslocada {distance} do local original",
    "Trasladada {distance} desde su lugar original",
);
pub(crate) const FROM_GARAGE: Phrase = phrase(
    "From the garage, empty: {distance}",
    "Saída da garagem, vazio: {distance}",
    "Desde el garaje, en vacío: {distance}",
);
pub(crate) const TO_GARAGE: Phrase = phrase(
    "To the garage, empty: {distance}",
    "Até a garagem, vazio: {distance}",
    "Hasta el garaje, en vacío: {distance}",
);

pub(crate) const NO_ROADS: Phrase = phrase(
    "There are no directions, and the map joins the stops by straight lines. Scan a stop's code to find it.",
    "Não há instruções de trajeto, e o mapa liga as paradas em linha reta. Leia o código de cada parada.",
    "No hay indicaciones, y el mapa une las paradas en línea recta. Escanee el código de cada parada.",
);
pub(crate) const NO_DIRECTIONS: Phrase = phrase(
    "This plan was saved without directions. Plan or price it again to get them.",
    "Este plano foi salvo sem instruções de trajeto. Planeje ou calcule de novo para obtê-las.",
    "Este plan se guardó sin indicaciones. Planifíquelo o calcúlelo de nuevo para obtenerlas.",
);
pub(crate) const NO_STREETS: Phrase = phrase(
    "No street map of this site was at hand.",
    "Não havia mapa de ruas deste local.",
    "No había un callejero de este lugar.",
);

pub(crate) const WHOLE_TRIP: Phrase = phrase("The whole trip", "Trajeto completo", "Recorrido completo");
pub(crate) const ONE_STOP: Phrase = phrase("Stop {number}", "Parada {number}", "Parada {number}");
pub(crate) const SOME_STOPS: Phrase =
    phrase("Stops {first}–{last}", "Paradas {first}–{last}", "Paradas {first}–{last}");
pub(crate) const HAZARD: Phrase = phrase("Take care", "Atenção", "Precaución");
pub(crate) const MAP_CREDIT: Phrase =
    phrase("© OpenStreetMap contributors", "© colaboradores do OpenStreetMap", "© colaboradores de OpenStreetMap");
