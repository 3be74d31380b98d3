//! The names of the workbook's sheets and columns, and the lines of the bill.

use super::{Phrase, phrase};

pub(crate) const BILL: Phrase = phrase("Bill", "Fatura", "Factura");
pub(crate) const VEHICLES: Phrase = phrase("Vehicles", "Veículos", "Vehículos");
pub(crate) const TIMETABLE: Phrase = phrase("Timetable", "Horários", "Horarios");
pub(crate) const RIDERS: Phrase = phrase("Riders", "Passageiros", "Pasajeros");
pub(crate) const WARNINGS: Phrase = phrase("Warnings", "Avisos", "Avisos");
pub(crate) const HAZARDS: Phrase = phrase("Hazards", "Riscos", "Riesgos");

pub(crate) const CONTRACT: Phrase = phrase("Contract", "Contrato", "Contrato");
pub(crate) const VEHICLES_USED: Phrase = phrase("Vehicles used", "Veículos usados", "Vehículos usados");
pub(crate) const VEHICLES_PAID: Phrase = phrase("Vehicles paid", "Veículos pagos", "Vehículos pagados");
pub(crate) const FIXED_COST: Phrase = phrase("Fixed cost each", "Custo fixo unitário", "Coste fijo unitario");
pub(crate) const FIXED_AMOUNT: Phrase = phrase("Fixed amount", "Valor fixo", "Importe fijo");
pub(crate) const KM_DRIVEN: Phrase = phrase("Km driven", "Km rodados", "Km recorridos");
pub(crate) const KM_CHARGED: Phrase = phrase("Km charged", "Km cobrados", "Km cobrados");
pub(crate) const KM_COST: Phrase = phrase("Cost per km", "Custo por km", "Coste por km");
pub(crate) const KM_AMOUNT: Phrase = phrase("Km amount", "Valor dos km", "Importe de los km");
pub(crate) const TRIPS: Phrase = phrase("Trips a month", "Viagens por mês", "Viajes al mes");
pub(crate) const TRIP_PRICE: Phrase = phrase("Price a trip", "Preço por viagem", "Precio por viaje");
pub(crate) const AMOUNT: Phrase = phrase("Amount", "Valor", "Importe");

pub(crate) const ALL_TRIPS: Phrase = phrase("{contract}: trips", "{contract}: viagens", "{contract}: viajes");
pub(crate) const TRIPS_UP_TO: Phrase = phrase(
    "{contract}: trips up to {most} km",
    "{contract}: viagens de até {most} km",
    "{contract}: viajes de hasta {most} km",
);
pub(crate) const TRIPS_OVER: Phrase = phrase(
    "{contract}: trips over {least} km",
    "{contract}: viagens acima de {least} km",
    "{contract}: viajes de más de {least} km",
);
pub(crate) const TRIPS_BETWEEN: Phrase = phrase(
    "{contract}: trips over {least} and up to {most} km",
    "{contract}: viagens acima de {least} e até {most} km",
    "{contract}: viajes de más de {least} y hasta {most} km",
);
pub(crate) const ROUNDING: Phrase = phrase("Rounding", "Arredondamento", "Redondeo");
pub(crate) const TOTAL: Phrase = phrase("Total a month, whole plan", "Total mensal do plano", "Total mensual del plan");
pub(crate) const CURRENCY: Phrase = phrase("Amounts in {currency}", "Valores em {currency}", "Importes en {currency}");
pub(crate) const SEE_WARNINGS: Phrase =
    phrase("{warning} See the Warnings sheet.", "{warning} Veja a planilha Avisos.", "{warning} Vea la hoja Avisos.");

pub(crate) const VEHICLE: Phrase = phrase("Vehicle", "Veículo", "Vehículo");
pub(crate) const TEAM: Phrase = phrase("Team", "Turma", "Equipo");
pub(crate) const PLACES: Phrase = phrase("Places", "Lugares", "Plazas");
pub(crate) const STOPS: Phrase = phrase("Stops", "Paradas", "Paradas");
pub(crate) const OUTWARD_KM: Phrase = phrase("Outward km", "Km na ida", "Km de ida");
pub(crate) const OUTWARD_MINUTES: Phrase = phrase("Outward minutes", "Minutos na ida", "Minutos de ida");
pub(crate) const RETURN_KM: Phrase = phrase("Return km", "Km na volta", "Km de vuelta");
pub(crate) const RETURN_MINUTES: Phrase = phrase("Return minutes", "Minutos na volta", "Minutos de vuelta");
pub(crate) const BACKTRACK_KM: Phrase = phrase("Backtrack km", "Km de retrocesso", "Km de retroceso");
pub(crate) const MONTHLY_KM: Phrase =
    phrase("Vehicle's km a month", "Km mensais do veículo", "Km mensuales del vehículo");
pub(crate) const WARNING: Phrase = phrase("Warning", "Aviso", "Aviso");

pub(crate) const SHIFT: Phrase = phrase("Shift", "Turno", "Turno");
pub(crate) const DIRECTION: Phrase = phrase("Direction", "Sentido", "Sentido");
pub(crate) const ORDER: Phrase = phrase("Order", "Ordem", "Orden");
pub(crate) const STOP: Phrase = phrase("Stop", "Parada", "Parada");
pub(crate) const STREET: Phrase = phrase("Street", "Rua", "Calle");
pub(crate) const SIDE: Phrase = phrase("Side", "Lado", "Lado");
pub(crate) const TIME: Phrase = phrase("Time", "Horário", "Hora");
pub(crate) const LATITUDE: Phrase = phrase("Latitude", "Latitude", "Latitud");
pub(crate) const LONGITUDE: Phrase = phrase("Longitude", "Longitude", "Longitud");
pub(crate) const HAZARD: Phrase = phrase("Hazard", "Risco", "Riesgo");

pub(crate) const RIDER: Phrase = phrase("Rider", "Passageiro", "Pasajero");
pub(crate) const WALK_METRES: Phrase = phrase("Walk metres", "Metros a pé", "Metros a pie");
pub(crate) const PICK_UP_STOP: Phrase = phrase("Pick-up stop", "Parada de embarque", "Parada de subida");
pub(crate) const PICK_UP_STREET: Phrase = phrase("Pick-up street", "Rua de embarque", "Calle de subida");
pub(crate) const PICK_UP_TIME: Phrase = phrase("Pick-up time", "Horário de embarque", "Hora de subida");
pub(crate) const DROP_OFF_STOP: Phrase = phrase("Drop-off stop", "Parada de desembarque", "Parada de bajada");
pub(crate) const DROP_OFF_STREET: Phrase = phrase("Drop-off street", "Rua de desembarque", "Calle de bajada");
pub(crate) const DROP_OFF_TIME: Phrase = phrase("Drop-off time", "Horário de desembarque", "Hora de bajada");
pub(crate) const RIDE_MINUTES: Phrase =
    phrase("Outward ride minutes", "Minutos a bordo na ida", "Minutos a bordo en la ida");
pub(crate) const DETOUR_MINUTES: Phrase = phrase("Detour minutes", "Minutos de desvio", "Minutos de desvío");
