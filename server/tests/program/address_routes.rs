//! Addresses and registers through the HTTP API.

use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};

use crate::country::{ALPHA, OMEGA};
use crate::harness::{Server, items, text};
use crate::town::{LIST, assert_at, at, desk_in_town, register};

async fn reply(request: RequestBuilder) -> (u16, Value) {
    let response = request.send().await.unwrap();
    (response.status().as_u16(), response.json().await.unwrap())
}

/// As a browser sends `FormData`.
async fn import_form(server: &Server, parts: &[(&str, &str)]) -> (u16, Value) {
    let part = |(name, content): &(&str, &str)| {
        format!("--edge\r\nContent-Disposition: form-data; name=\"{name}\"; filename=\"blob\"\r\n\r\n{content}\r\n")
    };
    let body = parts.iter().map(part).collect::<String>() + "--edge--\r\n";
    let request = server.request(Method::POST, "/api/v1/imports");
    reply(request.header("content-type", "multipart/form-data; boundary=edge").body(body)).await
}

async fn import(server: &Server, options: Value) -> Value {
    let (status, roster) = import_form(server, &[("options", &options.to_string()), ("file", LIST)]).await;
    assert_eq!(status, 200, "{roster}");
    roster
}

async fn add_register(server: &Server, content: String) -> (u16, Value) {
    reply(server.request(Method::POST, "/api/v1/registers?name=../town.csv").body(content)).await
}

async fn long_avenue_77(server: &Server) -> Value {
    let request = json!({ "addresses": [{ "line": "Av. Longa", "number": "77" }], "near": ALPHA });
    server.post("/address-lookups", &request).await[0].take()
}

#[tokio::test]
async fn an_import_looks_addresses_up_where_a_map_covers_the_site() {
    let dir = desk_in_town();
    let server = dir.serve("--map town.osm.pbf");
    for options in [json!({}), json!({ "workplace": OMEGA })] {
        let roster = import(&server, options).await;
        assert_eq!(roster["needs_map"], true);
        assert_eq!(items(&roster["addresses"]).len(), 4);
        assert!(items(&roster["addresses"]).iter().all(|address| address["lookup"].is_null()));
    }

    let roster = import(&server, json!({ "near": ALPHA })).await;
    assert_at(&roster["addresses"][0]["lookup"]["found"]["point"], at(100.0, 0.0));
    assert_eq!(roster["addresses"][2]["lookup"]["is_doubtful"], true);
    assert_eq!(items(&roster["groups"]).len(), 3);
    assert_eq!(roster["bad_rows"][0]["row"], 5);
    let as_body = server.request(Method::POST, r#"/api/v1/imports?options={"near":{"lat":10,"lon":20}}"#).body(LIST);
    assert_eq!(reply(as_body).await, (200, roster.clone()));

    let correction = json!({ "address": roster["addresses"][3]["address"], "point": at(50.0, 500.0) });
    let corrected = import(&server, json!({ "workplace": ALPHA, "corrections": [correction] })).await;
    assert_eq!(corrected["addresses"][3]["lookup"]["is_corrected"], true);
    assert_eq!(items(&corrected["groups"]).len(), 4);
    assert_eq!(corrected["bad_rows"], json!([]));
    assert_eq!(import(&server, json!({ "near": ALPHA })).await, roster, "the server keeps no correction");

    drop(server);
    let log = dir.log();
    assert!(!log.contains("Acacias") && !log.contains("Inexistente"), "{log}");
}

#[tokio::test]
async fn a_bad_form_or_lookup_is_refused_with_its_cause() {
    let dir = desk_in_town();
    let server = dir.serve("--map town.osm.pbf");
    let off_earth = r#"{"corrections":[{"address":{"line":"A"},"point":{"lat":91,"lon":0}}]}"#;
    let cases: [(&[(&str, &str)], &str); 5] = [
        (&[("options", "{}")], "file: the form has no such part"),
        (&[("file", LIST), ("file", LIST)], "file: it is given twice"),
        (&[("list", LIST)], "it takes only \"file\" and \"options\""),
        (&[("file", LIST), ("options", r#"{"naer":null}"#)], "naer"),
        (&[("file", LIST), ("options", off_earth)], "corrections[0].point"),
    ];
    for (parts, cause) in cases {
        let (status, problem) = import_form(&server, parts).await;
        assert!(status == 400 && text(&problem["message"]).contains(cause), "{status}: {problem}");
    }
    let no_form = server.request(Method::POST, "/api/v1/imports").body(LIST);
    assert_eq!(reply(no_form.header("content-type", "multipart/form-data; boundary=edge")).await.0, 400);

    let look_up = async |near: Value| {
        server.call(Method::POST, "/address-lookups", &json!({ "addresses": [], "near": near })).await
    };
    assert_eq!(look_up(json!({ "lat": 91, "lon": 0 })).await.0, 400);
    let (status, problem) = look_up(json!(OMEGA)).await;
    assert_eq!(status, 422);
    assert_eq!(problem["off_maps"], true);
}

#[tokio::test]
async fn a_register_serves_until_it_is_deleted_and_survives_a_restart() {
    let dir = desk_in_town();
    let server = dir.serve("--map town.osm.pbf");
    let without = long_avenue_77(&server).await;
    assert_eq!(without["is_doubtful"], true);

    let (status, problem) = add_register(&server, LIST.to_owned()).await;
    assert!(status == 400 && text(&problem["message"]).contains("not an address register"), "{problem}");
    let (status, entry) = add_register(&server, register()).await;
    assert_eq!(status, 201);
    assert_eq!(entry["name"], "town.csv");
    assert_eq!(entry["addresses"], 1);
    assert_eq!(items(&entry["notices"]).len(), 1);
    assert_at(&long_avenue_77(&server).await["found"]["point"], at(3500.0, 1000.0));

    drop(server);
    std::fs::create_dir(dir.path("data/registers/.upload-interrupted")).unwrap();
    let server = dir.serve("--map town.osm.pbf");
    assert_eq!(server.get("/registers").await, json!([entry]));
    assert_at(&long_avenue_77(&server).await["found"]["point"], at(3500.0, 1000.0));

    let path = format!("/registers/{}", text(&entry["id"]));
    assert_eq!(server.call(Method::DELETE, &path, &Value::Null).await.0, 204);
    assert_eq!(server.call(Method::DELETE, &path, &Value::Null).await.0, 404);
    assert_eq!(long_avenue_77(&server).await, without);
    assert_eq!(std::fs::read_dir(dir.path("data/registers")).unwrap().count(), 0);
}
