//! Reading a staff list, which comes as the whole body or as one part of a form.

use std::convert::Infallible;

use axum::body::Bytes;
use axum::http::HeaderMap;
use futures_util::stream;
use serde::Deserialize;
use shuttleplan_files::StaffList;
use shuttleplan_model::api::{ImportOptions, Roster, StarterRequest, Suggestion};
use shuttleplan_model::{FaultCode, FaultPlace, InputError, parse_json};
use utoipa::{IntoParams, ToSchema};

use super::access::header_text;
use super::concurrency_limit::run_limited;
use super::extract::{Query, Upload};
use super::reply::LargeJson;
use super::state::State;
use crate::blocking::blocking;
use crate::failure::{Failure, Result};

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct ImportQuery {
    /// `ImportOptions` as JSON. Send any with `corrections` in a form instead, since proxies log URLs.
    #[param(example = r#"{"workplace":{"lat":43.73,"lon":7.42},"columns":[["Qty","riders"]]}"#)]
    options: Option<String>,
}

/// A staff list with the options to read it by.
#[derive(ToSchema)]
struct ImportForm {
    #[schema(value_type = String, format = Binary)]
    file: Bytes,
    #[schema(ignore)]
    file_name: String,
    /// JSON.
    #[schema(value_type = Option<ImportOptions>)]
    options: Option<Bytes>,
}

/// Read a staff list, and look up its addresses
///
/// It may be CSV, TSV, XLSX, XLS, ODS, HTML, GeoJSON, KML, KMZ or GTFS. Addresses are looked up if a map of the
/// server covers the options' `workplace` or `near`.
#[utoipa::path(
    post,
    path = "/imports",
    params(ImportQuery),
    request_body(content((String = "application/octet-stream"), (ImportForm = "multipart/form-data"))),
    responses((status = 200, body = Roster))
)]
pub(super) async fn import(
    server: State,
    Query(query): Query<ImportQuery>,
    headers: HeaderMap,
    upload: Upload,
) -> Result<LargeJson> {
    let content_type = header_text(&headers, "content-type").unwrap_or_default().to_owned();
    let work = async move {
        let form = ImportForm::from_request(&content_type, upload.bytes.clone(), query).await?;
        let (list, options) = blocking(move || form.read_list()).await?;
        // Another large body may now be read.
        drop(upload);
        let mut roster = server.addresses.import(list, options).await?;
        roster.suggestions = suggestions(&roster);
        LargeJson::of(roster).await
    };
    run_limited(work).await
}

fn suggestions(roster: &Roster) -> Vec<String> {
    let mut suggestions: Vec<String> = Vec::new();
    if roster.schedule.is_some() {
        suggestions.push(r#"Send this reply's "schedule" to /starters to plan the list's own shifts."#.to_owned());
    }
    suggestions.extend(StarterRequest::default().suggestions().into_iter().map(Suggestion::for_api));
    suggestions
}

impl ImportForm {
    async fn from_request(content_type: &str, body: Bytes, query: ImportQuery) -> Result<ImportForm> {
        let mut options = query.options.map(Bytes::from);
        if !content_type.to_ascii_lowercase().starts_with("multipart/form-data") {
            return Ok(ImportForm { file: body, file_name: String::new(), options });
        }
        let boundary = multer::parse_boundary(content_type).map_err(damaged_form)?;
        let mut parts = multer::Multipart::new(stream::iter([Ok::<Bytes, Infallible>(body)]), boundary);
        let mut file: Option<Bytes> = None;
        let mut file_name = String::new();
        while let Some(part) = parts.next_field().await.map_err(damaged_form)? {
            let name = part.name().unwrap_or_default().to_owned();
            let content = match name.as_str() {
                "file" => {
                    file_name = part.file_name().unwrap_or_default().to_owned();
                    &mut file
                }
                "options" => &mut options,
                _ => {
                    let cause = format!("the form has a part \"{name}\"; it takes only \"file\" and \"options\"");
                    return Err(Failure::input(FaultPlace::Whole, cause));
                }
            };
            if content.is_some() {
                return Err(InputError::new(FaultCode::Duplicate, name, "it is given twice").into());
            }
            *content = Some(part.bytes().await.map_err(damaged_form)?);
        }
        let file = file.ok_or_else(|| InputError::new(FaultCode::Missing, "file", "the form has no such part"))?;
        Ok(ImportForm { file, file_name, options })
    }

    fn read_list(self) -> Result<(StaffList, ImportOptions)> {
        let options: ImportOptions = match &self.options {
            Some(json) => parse_json(json)?,
            None => ImportOptions::default(),
        };
        check_corrections(&options)?;
        Ok((StaffList::read(&self.file, &self.file_name, &options)?, options))
    }
}

fn damaged_form(error: multer::Error) -> Failure {
    InputError::new(FaultCode::Malformed, FaultPlace::Whole, format!("the form is damaged: {error}")).into()
}

/// The reader of lists checks the options' other positions itself.
fn check_corrections(options: &ImportOptions) -> Result<()> {
    let Some(index) = options.corrections.iter().position(|correction| !correction.point.is_on_earth()) else {
        return Ok(());
    };
    Err(InputError::out_of_range(format!("corrections[{index}].point"), "it is not a latitude and a longitude").into())
}
