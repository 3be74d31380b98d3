//! Looking addresses up, and the registers that add to what the maps know of them.

use axum::Json;
use axum::http::StatusCode;
use shuttleplan_model::InputError;
use shuttleplan_model::api::{AddressLookup, AddressLookupRequest, RegisterEntry};

use super::concurrency_limit::run_limited;
use super::extract::{Id, LargeBody};
use super::reply::LargeJson;
use super::state::State;
use super::streamed_upload::{StreamedUpload, UploadQuery};
use crate::failure::Result;

/// As many as a list may have rows.
const MAX_ADDRESSES: usize = 100_000;

/// Look addresses up on the server's own maps and registers
///
/// The reply has one lookup for each address, in their order. Addresses sent together help to place each other.
#[utoipa::path(
    post, path = "/address-lookups", request_body = AddressLookupRequest,
    responses((status = 200, body = Vec<AddressLookup>))
)]
pub(super) async fn look_up_addresses(
    server: State,
    LargeBody(request): LargeBody<AddressLookupRequest>,
) -> Result<LargeJson> {
    if request.addresses.len() > MAX_ADDRESSES {
        return Err(InputError::out_of_range("addresses", format!("there may be at most {MAX_ADDRESSES}")).into());
    }
    if !request.near.is_on_earth() {
        return Err(InputError::out_of_range("near", "it is not a latitude and a longitude").into());
    }
    run_limited(async move { LargeJson::of(server.addresses.look_up(request).await?).await }).await
}

/// The server's address registers
#[utoipa::path(get, path = "/registers", responses((status = 200, body = Vec<RegisterEntry>)))]
pub(super) async fn list_registers(server: State) -> Json<Vec<RegisterEntry>> {
    Json(server.addresses.registers())
}

/// Add an address register: CNEFE 2022 or OpenAddresses, as CSV or as a ZIP of CSV files
///
/// Only the free disk limits its size.
#[utoipa::path(
    post, path = "/registers", params(UploadQuery),
    request_body(content = String, content_type = "application/octet-stream"),
    responses((status = 201, body = RegisterEntry))
)]
pub(super) async fn add_register(server: State, upload: StreamedUpload) -> Result<(StatusCode, Json<RegisterEntry>)> {
    let name = upload.name.unwrap_or_else(|| "Uploaded register".to_owned());
    // A slow upload must not count against the limit on heavy requests, so only the reading does.
    let file = server.addresses.receive_register(upload.expected_bytes, upload.chunks).await?;
    let entry = run_limited(async move { server.addresses.add_register(name, file).await }).await?;
    Ok((StatusCode::CREATED, Json(entry)))
}

/// Delete a register. Positions that were found with it stay in their scenarios
#[utoipa::path(delete, path = "/registers/{id}", params(("id" = String, Path)), responses((status = 204)))]
pub(super) async fn delete_register(server: State, Id(id): Id) -> Result<StatusCode> {
    server.addresses.delete_register(id).await?;
    Ok(StatusCode::NO_CONTENT)
}
