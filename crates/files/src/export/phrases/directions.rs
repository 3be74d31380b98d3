//! Turns and hazards.

use super::{Phrase, phrase};

pub(crate) const DEPART: Phrase = phrase("Set off", "Siga", "Siga");
pub(crate) const STRAIGHT: Phrase = phrase("Continue", "Continue", "Continúe");
pub(crate) const SLIGHT_LEFT: Phrase =
    phrase("Bear left", "Vire levemente à esquerda", "Gire levemente a la izquierda");
pub(crate) const SLIGHT_RIGHT: Phrase = phrase("Bear right", "Vire levemente à direita", "Gire levemente a la derecha");
pub(crate) const LEFT: Phrase = phrase("Turn left", "Vire à esquerda", "Gire a la izquierda");
pub(crate) const RIGHT: Phrase = phrase("Turn right", "Vire à direita", "Gire a la derecha");
pub(crate) const SHARP_LEFT: Phrase =
    phrase("Turn sharp left", "Faça a curva fechada à esquerda", "Tome la curva cerrada a la izquierda");
pub(crate) const SHARP_RIGHT: Phrase =
    phrase("Turn sharp right", "Faça a curva fechada à direita", "Tome la curva cerrada a la derecha");
pub(crate) const KEEP_LEFT: Phrase = phrase("Keep left", "Mantenha-se à esquerda", "Manténgase a la izquierda");
pub(crate) const KEEP_RIGHT: Phrase = phrase("Keep right", "Mantenha-se à direita", "Manténgase a la derecha");
pub(crate) const U_TURN: Phrase = phrase("Make a U-turn", "Faça o retorno", "Cambie de sentido");
pub(crate) const MERGE: Phrase = phrase("Merge", "Entre na via", "Incorpórese");
pub(crate) const FERRY: Phrase = phrase("Take the ferry", "Embarque na balsa", "Suba al transbordador");
pub(crate) const ENTER_ROUNDABOUT: Phrase = phrase("Enter the roundabout", "Entre na rotatória", "Entre en la rotonda");
pub(crate) const LEAVE_ROUNDABOUT: Phrase = phrase(
    "At the roundabout take exit {exit}",
    "Na rotatória, pegue a {exit}ª saída",
    "En la rotonda, tome la {exit}.ª salida",
);
pub(crate) const THEN: Phrase = phrase("and go {distance}", "e siga {distance}", "y siga {distance}");
/// These two stand between a turn and its street. They need no article, whose gender is not known.
pub(crate) const ONTO: Phrase = phrase("onto", "para", "hacia");
pub(crate) const ALONG: Phrase = phrase("along", "por", "por");

pub(crate) const BARRED_ROAD: Phrase =
    phrase("Road barred to this vehicle", "Via proibida para este veículo", "Vía prohibida para este vehículo");
pub(crate) const ON_MOTORWAY: Phrase = phrase("Halt on a motorway", "Parada em via expressa", "Parada en autopista");
pub(crate) const IN_TUNNEL: Phrase = phrase("Halt in a tunnel", "Parada em túnel", "Parada en un túnel");
pub(crate) const DOORLESS_SIDE: Phrase =
    phrase("Stop on the doorless side", "Parada do lado oposto ao da porta", "Parada en el lado opuesto a la puerta");
pub(crate) const TURNS_ROUND: Phrase = phrase("U-turn", "Meia-volta na via", "Cambio de sentido en la calle");
pub(crate) const DEAD_END: Phrase = phrase("Dead end", "Rua sem saída", "Calle sin salida");
pub(crate) const DOUBTFUL_HALT: Phrase = phrase(
    "Halt on a ramp, bridge, roundabout or junction",
    "Parada em alça de acesso, ponte, rotatória ou cruzamento",
    "Parada en un ramal, puente, rotonda o cruce",
);
pub(crate) const FAR_FROM_ROAD: Phrase =
    phrase("Stop far from the road", "Parada longe da via", "Parada lejos de la calle");
pub(crate) const MOVE_WAITS: Phrase = phrase(
    "A move of this stop waits for an answer",
    "A mudança desta parada aguarda aprovação",
    "El traslado de esta parada está pendiente de aprobación",
);
