//! A client for a running server. A path is under `/api/v1`, but for the one given to [`Server::request`].

use std::process::Child;

use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};

use super::json::text;
use super::waiting::eventually;

pub(crate) fn client() -> reqwest::Client {
    #[expect(deprecated, reason = "the provider that the program itself uses")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    reqwest::Client::builder().no_proxy().redirect(reqwest::redirect::Policy::none()).build().unwrap()
}

/// The process is killed when this is dropped.
pub(crate) struct Server {
    pub child: Child,
    pub address: String,
    http: reqwest::Client,
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Server {
    pub(super) fn new(child: Child, address: String) -> Server {
        Server { child, address, http: client() }
    }

    pub(crate) fn request(&self, method: Method, path: &str) -> RequestBuilder {
        self.http.request(method, format!("{}{path}", self.address))
    }

    /// The status and the JSON of the reply. `Null` stands for no body, both ways.
    pub(crate) async fn call(&self, method: Method, path: &str, body: &Value) -> (u16, Value) {
        let mut request = self.request(method, &format!("/api/v1{path}"));
        if !body.is_null() {
            request = request.json(body);
        }
        let response = request.send().await.unwrap();
        (response.status().as_u16(), response.json().await.unwrap_or_default())
    }

    pub(crate) async fn get(&self, path: &str) -> Value {
        assert_success(self.call(Method::GET, path, &Value::Null).await)
    }

    pub(crate) async fn post(&self, path: &str, body: &Value) -> Value {
        assert_success(self.call(Method::POST, path, body).await)
    }

    /// Posts, and returns the path of what was created.
    pub(crate) async fn create(&self, path: &str, body: &Value) -> String {
        let created = self.post(path, body).await;
        format!("{path}/{}", text(&created["id"]))
    }

    /// Stores a scenario, and starts a solve that runs until it is stopped. Once that has a plan, it returns the paths
    /// of the scenario and of the job.
    pub(crate) async fn start_long_solve(&self, scenario: &Value) -> (String, String) {
        let stored = self.create("/scenarios", scenario).await;
        let options = json!({ "seconds": 600, "threads": 1 });
        let request = json!({ "scenario": scenario, "options": options, "save_to": stored.rsplit('/').next() });
        let job = self.create("/jobs", &request).await;
        self.wait_for_job(&job, |status| status["monthly_cost"].is_number()).await;
        (stored, job)
    }

    /// The job's first status that passes the test.
    pub(crate) async fn wait_for_job(&self, job: &str, test: impl Fn(&Value) -> bool) -> Value {
        eventually(async || Some(self.get(job).await).filter(&test)).await
    }

    /// The job's final status.
    pub(crate) async fn wait_until_over(&self, job: &str) -> Value {
        let is_over = |status: &Value| !["queued", "measuring", "searching"].contains(&text(&status["state"]));
        self.wait_for_job(job, is_over).await
    }

    /// One of the plans that a job's status lists.
    pub(crate) async fn plan_of(&self, status: &Value, index: usize) -> Value {
        let mut stored = self.get(&format!("/plans/{}", text(&status["plans"][index]))).await;
        stored["plan"].take()
    }
}

fn assert_success((status, body): (u16, Value)) -> Value {
    assert!(status < 300, "{status}: {body}");
    body
}
