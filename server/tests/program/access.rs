use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{Server, TestDir, example};

const PASSWORD: &str = "--password correct-horse";

async fn status(server: &Server, method: Method, path: &str, headers: &[(&str, &str)]) -> u16 {
    let request =
        headers.iter().fold(server.request(method, path), |request, &(name, value)| request.header(name, value));
    request.send().await.unwrap().status().as_u16()
}

async fn log_in(server: &Server, password: &str) -> reqwest::Response {
    let form = server.request(Method::POST, "/login").header("content-type", "application/x-www-form-urlencoded");
    form.body(format!("password={password}&scenario=//elsewhere")).send().await.unwrap()
}

#[test]
fn it_will_not_serve_others_without_a_password() {
    for options in ["--host 0.0.0.0", "--public-url https://shuttles.example", "--behind-proxy"] {
        TestDir::new().run(&format!("serve --port 0 --data data {options}")).assert_exit(2, "needs a password");
    }
    TestDir::new().run("serve --port 0 --data data --password short").assert_exit(2, "at least 10 characters");
}

#[tokio::test]
async fn with_a_password_every_route_needs_a_login() {
    let dir = TestDir::new();
    let (server, document) = (dir.serve(PASSWORD), dir.run("openapi").json());
    let operations = document["paths"].as_object().unwrap().iter().flat_map(|(path, item)| {
        item.as_object().unwrap().keys().map(move |method| (method.to_uppercase(), path.as_str()))
    });
    for (method, path) in
        operations.chain(["/", "/app.js", "/api/v1/openapi.json"].map(|path| ("GET".to_owned(), path)))
    {
        assert_eq!(status(&server, method.parse().unwrap(), path, &[]).await, 401, "{method} {path}");
    }
    let welcome = log_in(&server, "correct-horse").await;
    let cookie = welcome.headers()["set-cookie"].to_str().unwrap();
    assert!(cookie.contains("HttpOnly") && welcome.headers()["location"] == "/");
    let session = [("cookie", cookie.split(';').next().unwrap())];
    assert_eq!(status(&server, Method::GET, "/api/v1/scenarios", &session).await, 200);
    status(&server, Method::POST, "/logout", &session).await;
    assert_eq!(status(&server, Method::GET, "/api/v1/scenarios", &session).await, 401);
    assert_eq!(
        server
            .request(Method::GET, "/api/v1/health")
            .basic_auth("", Some("correct-horse"))
            .send()
            .await
            .unwrap()
            .status(),
        200
    );
}

#[tokio::test]
async fn guesses_are_limited_whichever_way_they_come() {
    let dir = TestDir::new();
    let server = dir.serve(PASSWORD);
    for number in 0..5 {
        let guess = server
            .request(Method::GET, "/api/v1/health")
            .basic_auth("", Some("wrong"))
            .header("x-forwarded-for", format!("127.0.1.{number}"));
        assert_eq!(guess.send().await.unwrap().status(), 401);
    }
    assert_eq!(log_in(&server, "correct-horse").await.status(), 429);
}

#[tokio::test]
async fn other_sites_cannot_reach_it_through_a_browser() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let own = server.address.clone();
    let cases = [
        (("origin", own.as_str()), 200),
        (("host", "localhost:1"), 200),
        (("host", "rebound.example"), 403),
        (("origin", "http://other.example"), 403),
        (("origin", "null"), 403),
        (("sec-fetch-site", "cross-site"), 403),
    ];
    for (header, expected) in cases {
        assert_eq!(status(&server, Method::GET, "/api/v1/scenarios", &[header]).await, expected, "{header:?}");
    }
    let page = server.request(Method::GET, "/").header("sec-fetch-site", "cross-site").send().await.unwrap();
    let policy = page.headers()["content-security-policy"].to_str().unwrap();
    assert!(
        page.status() == 200 && policy.starts_with("default-src 'none'") && !policy.contains(" 'unsafe-"),
        "{policy}"
    );
}

#[tokio::test]
async fn behind_a_proxy_it_answers_to_its_public_name() {
    let dir = TestDir::new();
    let server = dir.serve(&format!("{PASSWORD} --public-url https://shuttles.example/ --behind-proxy"));
    assert_eq!(
        status(&server, Method::GET, "/login", &[("host", "shuttles.example"), ("origin", "https://shuttles.example")])
            .await,
        200
    );
    assert!(log_in(&server, "correct-horse").await.headers()["set-cookie"].to_str().unwrap().contains("; Secure"));
}

#[tokio::test]
async fn the_log_holds_no_names_or_coordinates() {
    let (dir, mut scenario) = (TestDir::new(), example());
    let server = dir.serve("--map example");
    for workplace in [scenario["workplace"].clone(), json!({ "name": "Fontvieille", "lat": 43.7, "lon": 17.4 })] {
        scenario["workplace"] = workplace;
        server
            .wait_until_over(
                &server.create("/jobs", &json!({ "scenario": scenario, "options": { "iterations": 100 } })).await,
            )
            .await;
    }
    server.call(Method::GET, "/streets?west=7.4&south=43.7&east=x&north=43.8", &Value::Null).await;
    let log = std::fs::read_to_string(dir.path("log")).unwrap();
    let messages: String = log.lines().filter_map(|line| Some(line.split_once(' ')?.1)).collect();
    assert!(messages.contains("Failed") && !messages.contains("43.7") && !messages.contains("Fontvieille"), "{log}");
}
