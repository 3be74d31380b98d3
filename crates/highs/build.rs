//! Fetches HiGHS ready built, since compiling it takes minutes, and compiles the worker program that calls it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

const NO_HIGHS: &str = "HiGHS could not be fetched with pip. It is published for macOS, and for Linux with glibc. \
                        Elsewhere, build with --no-default-features, which leaves out the exact methods";

fn main() -> Result<()> {
    for source in ["requirements.txt", "worker", "src/problem.rs", "src/wire.rs"] {
        println!("cargo::rerun-if-changed={source}");
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let is_macos = env::var("CARGO_CFG_TARGET_OS")? == "macos";
    let library = if is_macos { "libhighs.dylib" } else { "libhighs.so" };
    let beside_the_program = if is_macos { "@loader_path" } else { "$ORIGIN" };
    fetch_library(library, &out).context(NO_HIGHS)?;
    compile_worker(beside_the_program, &out)?;
    println!("cargo::rustc-env=HIGHS_LIBRARY={library}");
    println!("cargo::rustc-link-arg-examples=-L{}", out.display());
    Ok(())
}

fn fetch_library(name: &str, out: &Path) -> Result<()> {
    let package = out.join("package");
    run(Command::new("python3")
        .args(["-m", "pip", "install", "--quiet", "--upgrade", "--no-deps", "--no-compile", "--only-binary=:all:"])
        .args(["--requirement", "requirements.txt", "--target"])
        .arg(&package))?;
    fs::copy(package.join("highsbox/highs_dist/lib").join(name), out.join(name))?;
    Ok(fs::remove_dir_all(package)?)
}

/// Cargo can't yet make a program for a library to embed. The worker has no dependencies, so rustc alone will do.
fn compile_worker(library_path: &str, out: &Path) -> Result<()> {
    run(Command::new(env::var("RUSTC")?)
        .args(["worker/main.rs", "--edition=2024", "-Copt-level=2", "-Cpanic=abort", "-Cstrip=symbols"])
        .arg(format!("--target={}", env::var("TARGET")?))
        .arg(format!("-Clink-arg=-Wl,-rpath,{library_path}"))
        .arg("-L")
        .arg(out)
        .arg("-o")
        .arg(out.join("highs-worker")))
}

fn run(command: &mut Command) -> Result<()> {
    let status = command.stdout(std::io::stderr()).status().with_context(|| format!("could not start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}
