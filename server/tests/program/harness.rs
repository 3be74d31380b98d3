//! Runs the program, and talks to its server.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use reqwest::{Method, RequestBuilder};
use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};
use tempfile::TempDir;

pub(crate) fn repository(path: &str) -> String {
    format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))
}

pub(crate) fn read_json(path: impl AsRef<Path>) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

pub(crate) fn example() -> Value {
    read_json(repository("examples/single-shift.json"))
}

pub(crate) fn estimated_example() -> Value {
    let mut scenario = example();
    scenario["travel"] = json!({ "source": "estimate", "speed_kmh": 30, "circuity": 1.3 });
    scenario
}

/// Waits for something that is bound to happen. The limit only keeps a failing test from hanging.
pub(crate) async fn eventually<T>(mut attempt: impl AsyncFnMut() -> Option<T>) -> T {
    let began = Instant::now();
    loop {
        if let Some(value) = attempt().await {
            return value;
        }
        assert!(began.elapsed() < Duration::from_secs(120), "it never happened");
        tokio::time::sleep(Duration::from_millis(30)).await;
    }
}

pub(crate) fn signal(pid: u32, signal: Signal) {
    kill_process(Pid::from_raw(pid as i32).unwrap(), signal).unwrap();
}

/// One column of `ps` for each live process, with its id.
fn processes(column: &str) -> Vec<(u32, String)> {
    let listing =
        Command::new("ps").args(["-A", "-o", "pid=", "-o", "stat=", "-o", &format!("{column}=")]).output().unwrap();
    let row = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [pid, state, value, ..] if !state.starts_with('Z') => Some((pid.parse().ok()?, value.to_owned())),
        _ => None,
    };
    String::from_utf8_lossy(&listing.stdout).lines().filter_map(row).collect()
}

pub(crate) fn children_of(parent: u32) -> Vec<u32> {
    processes("ppid").into_iter().filter(|(_, ppid)| *ppid == parent.to_string()).map(|(pid, _)| pid).collect()
}

pub(crate) fn child_of(parent: u32) -> Option<u32> {
    children_of(parent).first().copied()
}

pub(crate) fn is_group_alive(leader: u32) -> bool {
    processes("pgid").iter().any(|(_, group)| *group == leader.to_string())
}

/// A folder to run commands in.
pub(crate) struct TestDir(TempDir);

pub(crate) struct CommandOutput {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl CommandOutput {
    #[track_caller]
    pub(crate) fn assert_exit(self, status: i32, saying: &str) -> CommandOutput {
        assert!(
            self.status == status && (self.stderr.contains(saying) || self.stdout.contains(saying)),
            "status {}: {}",
            self.status,
            self.stderr
        );
        self
    }

    #[track_caller]
    pub(crate) fn json(self) -> Value {
        serde_json::from_str(&self.assert_exit(0, "").stdout).unwrap()
    }
}

impl TestDir {
    pub(crate) fn new() -> TestDir {
        TestDir(TempDir::new().unwrap())
    }

    /// With `scenario.json` in it.
    pub(crate) fn with_scenario(scenario: &Value) -> TestDir {
        let dir = TestDir::new();
        dir.write("scenario.json", scenario);
        dir
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl ToString) {
        std::fs::write(self.path(name), content.to_string()).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Value {
        read_json(self.path(name))
    }

    /// Words are split at spaces. One that starts with `@` is a path in the repository.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_shuttleplan"));
        command
            .args(line.split_whitespace().map(|word| word.strip_prefix('@').map_or(word.to_owned(), repository)))
            .current_dir(self.0.path());
        for (name, _) in
            std::env::vars().filter(|(name, _)| name.starts_with("SHUTTLEPLAN_") && !name.ends_with("CACHE"))
        {
            command.env_remove(name);
        }
        // No test may reach the real index of regions. One that needs an index names its own with the flag.
        command.env("SHUTTLEPLAN_MAP_INDEX", "none");
        command
    }

    pub(crate) fn run(&self, line: &str) -> CommandOutput {
        let output = self.command(line).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        CommandOutput {
            status: output.status.code().unwrap(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    /// Its data is in `data`, and its log in `log`.
    pub(crate) fn serve(&self, options: &str) -> Server {
        let mut command = self.command(&format!("serve --port 0 --data data {options}"));
        let mut child =
            command.stdout(Stdio::piped()).stderr(std::fs::File::create(self.path("log")).unwrap()).spawn().unwrap();
        let line = BufReader::new(child.stdout.take().unwrap()).lines().next();
        let line = line.unwrap_or_else(|| panic!("{}", std::fs::read_to_string(self.path("log")).unwrap())).unwrap();
        Server { child, address: line.rsplit(' ').next().unwrap().to_owned(), http: client() }
    }
}

pub(crate) fn client() -> reqwest::Client {
    #[expect(deprecated, reason = "the provider that the program itself uses")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    reqwest::Client::builder().no_proxy().redirect(reqwest::redirect::Policy::none()).build().unwrap()
}

/// Killed outright when dropped.
pub(crate) struct Server {
    pub child: Child,
    pub address: String,
    http: reqwest::Client,
}

impl Drop for Server {
    fn drop(&mut self) {
        drop(self.child.kill());
        drop(self.child.wait());
    }
}

impl Server {
    pub(crate) fn request(&self, method: Method, path: &str) -> RequestBuilder {
        self.http.request(method, format!("{}{path}", self.address))
    }

    pub(crate) async fn call(&self, method: Method, path: &str, body: &Value) -> (u16, Value) {
        let request = self.request(method, &format!("/api/v1{path}"));
        let response = if body.is_null() { request } else { request.json(body) }.send().await.unwrap();
        (response.status().as_u16(), response.json().await.unwrap_or_default())
    }

    pub(crate) async fn get(&self, path: &str) -> Value {
        succeeded(self.call(Method::GET, path, &Value::Null).await)
    }

    pub(crate) async fn post(&self, path: &str, body: &Value) -> Value {
        succeeded(self.call(Method::POST, path, body).await)
    }

    /// Posts, and returns the new thing's own path.
    pub(crate) async fn create(&self, path: &str, body: &Value) -> String {
        format!("{path}/{}", self.post(path, body).await["id"].as_str().unwrap())
    }

    pub(crate) async fn wait_for_job(&self, job: &str, test: impl Fn(&Value) -> bool) -> Value {
        eventually(async || Some(self.get(job).await).filter(&test)).await
    }

    pub(crate) async fn wait_until_over(&self, job: &str) -> Value {
        self.wait_for_job(job, |status| {
            !["queued", "measuring", "searching"].contains(&status["state"].as_str().unwrap())
        })
        .await
    }

    pub(crate) async fn plan_of(&self, status: &Value, index: usize) -> Value {
        self.get(&format!("/plans/{}", status["plans"][index].as_str().unwrap())).await["plan"].take()
    }
}

fn succeeded((status, body): (u16, Value)) -> Value {
    assert!(status < 300, "{status}: {body}");
    body
}

pub(crate) fn items(list: &Value) -> &Vec<Value> {
    list.as_array().unwrap()
}

pub(crate) fn trips(plan: &Value) -> impl Iterator<Item = &Value> {
    items(&plan["report"]["vehicles"])
        .iter()
        .flat_map(|vehicle| items(&vehicle["routes"]))
        .flat_map(|route| [&route["outward"], &route["return"]])
}
