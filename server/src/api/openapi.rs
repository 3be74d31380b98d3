//! The parts of the OpenAPI document that no single route gives.

use serde_json::{Map, Value, json};
use shuttleplan_model::ExportFormat;
use shuttleplan_model::api::{Column, Problem};
use utoipa::OpenApi as _;
use utoipa::openapi::security::{ApiKey, ApiKeyValue, Http, HttpAuthScheme, SecurityRequirement, SecurityScheme};
use utoipa::openapi::{ContentBuilder, OpenApi, Ref, ResponseBuilder};

use super::sessions;

#[derive(utoipa::OpenApi)]
#[openapi(
    info(
        title = "Shuttleplan",
        version = "1",
        description = "Plans employee shuttles. \
                       Distances are km, times minutes and costs monthly, unless a name says otherwise. \
                       Points are {lat, lon}; lines are [lon, lat] pairs, as in GeoJSON."
    ),
    components(schemas(Problem, ExportFormat, Column, shuttleplan_prize_path::Method))
)]
struct BaseDocument;

/// The document before any route is added.
pub(super) fn base_document() -> OpenApi {
    BaseDocument::openapi()
}

pub(super) fn finish(mut document: OpenApi) -> Value {
    add_error_responses(&mut document);
    add_security(&mut document);
    let mut document = json!(document);
    let scalars = take_scalar_schemas(&mut document);
    inline_scalars(&mut document, &scalars);
    document
}

fn add_error_responses(document: &mut OpenApi) {
    let problem = ContentBuilder::new().schema(Some(Ref::from_schema_name("Problem"))).build();
    let response =
        ResponseBuilder::new().description("What went wrong, and where").content("application/json", problem).build();
    for path in document.paths.paths.values_mut() {
        for operation in [&mut path.get, &mut path.post, &mut path.put, &mut path.delete].into_iter().flatten() {
            operation.responses.responses.insert("default".to_owned(), response.clone().into());
        }
    }
}

fn add_security(document: &mut OpenApi) {
    let session_cookie = ApiKey::Cookie(ApiKeyValue::new(sessions::COOKIE_NAME));
    let components = document.components.get_or_insert_default();
    components.add_security_scheme("password", SecurityScheme::Http(Http::new(HttpAuthScheme::Basic)));
    components.add_security_scheme("session", SecurityScheme::ApiKey(session_cookie));
    let no_scopes: [&str; 0] = [];
    document.security = Some(vec![
        // The empty requirement stands for a server with no password.
        SecurityRequirement::default(),
        SecurityRequirement::new("password", no_scopes),
        SecurityRequirement::new("session", no_scopes),
    ]);
}

/// Takes out the schemas of the types for ids and units, by their `$ref`. To clients these are plain strings and
/// numbers, and their Rust names are no part of the API.
fn take_scalar_schemas(document: &mut Value) -> Map<String, Value> {
    let mut scalars = Map::new();
    let Some(schemas) = document["components"]["schemas"].as_object_mut() else { return scalars };
    schemas.retain(|name, schema| {
        let is_scalar = matches!(schema["type"].as_str(), Some("string" | "number" | "integer"));
        let is_plain = is_scalar && schema.get("enum").is_none() && schema.get("pattern").is_none();
        if is_plain {
            scalars.insert(format!("#/components/schemas/{name}"), schema.take());
        }
        !is_plain
    });
    scalars
}

/// Writes each of `scalars` out where it is referred to, as `String` or `f64` would be.
fn inline_scalars(value: &mut Value, scalars: &Map<String, Value>) {
    match value {
        Value::Object(schema) => {
            if let Some(inlined) = inlined_scalar(schema, scalars) {
                schema.remove("$ref");
                schema.remove("oneOf");
                schema.extend(inlined);
            }
            for child in schema.values_mut() {
                inline_scalars(child, scalars);
            }
        }
        Value::Array(items) => {
            for item in items {
                inline_scalars(item, scalars);
            }
        }
        _ => {}
    }
}

/// The keywords that replace a reference to a scalar, or a choice between such a reference and `null`.
fn inlined_scalar(schema: &Map<String, Value>, scalars: &Map<String, Value>) -> Option<Map<String, Value>> {
    if let Some(reference) = schema.get("$ref") {
        let mut keywords = scalars.get(reference.as_str()?)?.as_object()?.clone();
        // The field's own description stands, and not the type's.
        keywords.remove("description");
        return Some(keywords);
    }
    let null = json!({ "type": "null" });
    let reference = match schema.get("oneOf")?.as_array()?.as_slice() {
        [one, other] if *one == null => other.as_object()?,
        [one, other] if *other == null => one.as_object()?,
        _ => return None,
    };
    let mut keywords = reference.clone();
    keywords.remove("$ref");
    keywords.extend(inlined_scalar(reference, scalars)?);
    keywords.insert("type".to_owned(), json!([keywords.get("type")?, "null"]));
    Some(keywords)
}
