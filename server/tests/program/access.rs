//! Passwords, sessions, other sites, and what reaches the log.

use reqwest::header::HeaderValue;
use reqwest::{Method, Response};
use serde_json::{Value, json};

use crate::harness::{Server, TestDir, example};

const PASSWORD: &str = "correct-horse";

fn serve_with_password(dir: &TestDir, options: &str) -> Server {
    dir.serve(&format!("--password {PASSWORD} {options}"))
}

async fn status(server: &Server, method: Method, path: &str, headers: &[(&str, &str)]) -> u16 {
    let mut request = server.request(method, path);
    for &(name, value) in headers {
        request = request.header(name, value);
    }
    request.send().await.unwrap().status().as_u16()
}

/// The form also asks to be sent on to another site, which must not happen.
async fn log_in(server: &Server) -> Response {
    let form = server.request(Method::POST, "/login").header("content-type", "application/x-www-form-urlencoded");
    form.body(format!("password={PASSWORD}&scenario=//elsewhere")).send().await.unwrap()
}

fn header<'a>(response: &'a Response, name: &str) -> &'a str {
    response.headers()[name].to_str().unwrap()
}

/// As a browser sends it back: `name=token`.
fn session_cookie(login: &Response) -> &str {
    header(login, "set-cookie").split(';').next().unwrap()
}

#[test]
fn it_will_not_serve_others_without_a_password() {
    let serve = |options: &str| TestDir::new().run(&format!("serve --port 0 --data data {options}"));
    for options in ["--host 0.0.0.0", "--public-url https://shuttles.example", "--behind-proxy"] {
        serve(options).assert_exit(2, "needs a password");
    }
    serve("--password short").assert_exit(2, "at least 10 characters");
}

#[tokio::test]
async fn with_a_password_every_route_needs_a_login() {
    let dir = TestDir::new();
    let server = serve_with_password(&dir, "");
    let document = dir.run("openapi").json();
    for (path, operations) in document["paths"].as_object().unwrap() {
        for method in operations.as_object().unwrap().keys() {
            let method: Method = method.to_uppercase().parse().unwrap();
            assert_eq!(status(&server, method.clone(), path, &[]).await, 401, "{method} {path}");
        }
    }
    for path in ["/", "/app.js", "/api/v1/openapi.json"] {
        assert_eq!(status(&server, Method::GET, path, &[]).await, 401, "{path}");
    }
    let from_a_script = server.request(Method::GET, "/api/v1/health").basic_auth("", Some(PASSWORD));
    assert_eq!(from_a_script.send().await.unwrap().status(), 200);
}

#[tokio::test]
async fn a_session_lasts_until_logging_out() {
    let dir = TestDir::new();
    let server = serve_with_password(&dir, "");
    let login = log_in(&server).await;
    assert!(header(&login, "set-cookie").contains("HttpOnly"));
    assert_eq!(header(&login, "location"), "/");

    let session = [("cookie", session_cookie(&login))];
    assert_eq!(status(&server, Method::GET, "/api/v1/scenarios", &session).await, 200);
    status(&server, Method::POST, "/logout", &session).await;
    assert_eq!(status(&server, Method::GET, "/api/v1/scenarios", &session).await, 401);
}

/// A browser sends the cookies of every program on a host, whatever their ports.
#[tokio::test]
async fn another_program_s_cookie_does_not_hide_the_session() {
    let dir = TestDir::new();
    let server = serve_with_password(&dir, "");
    let login = log_in(&server).await;
    let own = session_cookie(&login).as_bytes();
    let others: [&[u8]; 5] =
        ["city=São Paulo".as_bytes(), b"city=S\xe3o Paulo", b"nameless", b"json={\"a\":1", b"shuttleplan_session=old"];
    for other in others {
        for cookies in [[other, own], [own, other]] {
            let cookies = HeaderValue::from_bytes(&cookies.join(&b"; "[..])).unwrap();
            let request = server.request(Method::GET, "/api/v1/scenarios").header("cookie", cookies.clone());
            assert_eq!(request.send().await.unwrap().status(), 200, "{cookies:?}");
        }
    }
}

#[tokio::test]
async fn guesses_are_limited_whichever_way_they_come() {
    let dir = TestDir::new();
    let server = serve_with_password(&dir, "");
    for number in 0..5 {
        let guess = server.request(Method::GET, "/api/v1/health").basic_auth("", Some("wrong"));
        // With no --behind-proxy, this header must not make it another client.
        let guess = guess.header("x-forwarded-for", format!("127.0.1.{number}"));
        assert_eq!(guess.send().await.unwrap().status(), 401);
    }
    assert_eq!(log_in(&server).await.status(), 429);
}

#[tokio::test]
async fn other_sites_cannot_reach_it_through_a_browser() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let cases = [
        (("origin", server.address.as_str()), 200),
        (("host", "localhost:1"), 200),
        (("host", "rebound.example"), 403),
        (("origin", "http://other.example"), 403),
        (("origin", "null"), 403),
        (("sec-fetch-site", "cross-site"), 403),
    ];
    for (header, expected) in cases {
        assert_eq!(status(&server, Method::GET, "/api/v1/scenarios", &[header]).await, expected, "{header:?}");
    }
}

#[tokio::test]
async fn a_link_from_another_site_opens_the_page_under_a_strict_policy() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let page = server.request(Method::GET, "/").header("sec-fetch-site", "cross-site").send().await.unwrap();
    assert_eq!(page.status(), 200);
    let policy = header(&page, "content-security-policy");
    assert!(policy.starts_with("default-src 'none'"), "{policy}");
    assert!(!policy.contains(" 'unsafe-"), "{policy}");
}

#[tokio::test]
async fn behind_a_proxy_it_answers_to_its_public_name() {
    let dir = TestDir::new();
    let server = serve_with_password(&dir, "--public-url https://shuttles.example/ --behind-proxy");
    let headers = [("host", "shuttles.example"), ("origin", "https://shuttles.example")];
    assert_eq!(status(&server, Method::GET, "/login", &headers).await, 200);
    assert!(header(&log_in(&server).await, "set-cookie").contains("; Secure"));
}

#[tokio::test]
async fn the_log_holds_no_names_or_coordinates() {
    let dir = TestDir::new();
    let server = dir.serve("--map example");
    let mut off_the_map = example();
    off_the_map["workplace"] = json!({ "name": "Fontvieille", "lat": 43.7, "lon": 17.4 });
    for scenario in [example(), off_the_map] {
        let job = server.create("/jobs", &json!({ "scenario": scenario, "options": { "iterations": 100 } })).await;
        server.wait_until_over(&job).await;
    }
    server.call(Method::GET, "/streets?west=7.4&south=43.7&east=x&north=43.8", &Value::Null).await;

    // The time that starts each line could hold "43.7" too.
    let log = dir.log();
    let messages: String = log.lines().filter_map(|line| Some(line.split_once(' ')?.1)).collect();
    assert!(messages.contains("Failed"), "{log}");
    assert!(!messages.contains("43.7") && !messages.contains("Fontvieille"), "{log}");
}
