//! `./run` on systems that OSRM is not published for. Stand-ins for the system's own commands describe them.

use std::fs::Permissions;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::harness::{TestDir, repository};

/// What the stand-in for cargo prints, so that a test can tell that the build was reached.
const BUILD_STARTED: &str = "the build was started";

/// `version` is that of macOS or of glibc, and is empty where there is no glibc. Returns what `./run` said.
fn run_on(system: &str, processor: &str, version: &str, flags: &[&str]) -> String {
    let folder = TestDir::new();
    let glibc = if version.is_empty() { "exit 1".to_owned() } else { format!("echo glibc {version}") };
    let stand_ins = [
        ("uname", format!("[ $1 = -m ] && echo {processor} || echo {system}")),
        ("sw_vers", format!("echo {version}")),
        ("getconf", glibc),
        ("cargo", format!("echo {BUILD_STARTED} >&2; exit 1")),
    ];
    for (name, script) in stand_ins {
        folder.write(name, format!("#!/bin/sh\n{script}\n"));
        std::fs::set_permissions(folder.path(name), Permissions::from_mode(0o755)).unwrap();
    }
    // An OSRM of the developer's own would let every system through.
    let own_path = std::env::var_os("PATH").unwrap();
    let without_osrm = std::env::split_paths(&own_path).filter(|entry| !entry.join("osrm-routed").exists());
    let path = std::env::join_paths([folder.path("")].into_iter().chain(without_osrm)).unwrap();
    let output = Command::new(repository("run")).args(flags).env("PATH", path).output().unwrap();
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn it_stops_before_building_where_there_is_no_osrm_and_says_what_to_do() {
    let systems = [
        ("Darwin", "x86_64", "15.2", "Intel"),
        ("Darwin", "arm64", "14.7.1", "macOS 14.7.1"),
        ("Linux", "x86_64", "", "Alpine"),
        ("Linux", "x86_64", "2.17", "glibc 2.17"),
        ("Linux", "riscv64", "2.39", "riscv64"),
    ];
    for (system, processor, version, named) in systems {
        let said = run_on(system, processor, version, &[]);
        assert!(said.contains(named) && said.contains("--osrm URL") && !said.contains(BUILD_STARTED), "{said}");
    }
    assert!(run_on("MINGW64_NT-10.0", "x86_64", "", &[]).contains("WSL"));
}

#[test]
fn it_builds_where_there_is_an_osrm() {
    assert!(run_on("Darwin", "arm64", "26.0", &[]).contains(BUILD_STARTED));
    assert!(run_on("Linux", "aarch64", "2.28", &[]).contains(BUILD_STARTED));
    assert!(run_on("Darwin", "x86_64", "13.0", &["--osrm", "http://127.0.0.1:5000"]).contains(BUILD_STARTED));
    assert!(run_on("Darwin", "x86_64", "13.0", &["--osrm-dir=/opt/osrm"]).contains(BUILD_STARTED));
}
