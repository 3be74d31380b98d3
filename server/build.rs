//! Builds the page into `OUT_DIR/site`, which the binary embeds.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// Names a folder that holds a page built earlier, so that work on the server alone need not wait for another.
const READY_PAGE: &str = "SHUTTLEPLAN_READY_PAGE";

/// In the order of the cascade.
const STYLE_SHEETS: [&str; 8] = ["tokens", "controls", "layout", "plan", "charts", "dialogs", "import", "shifts"];
const MAP_LIBRARY: [&str; 3] = ["maplibre-gl.mjs", "maplibre-gl-worker.mjs", "maplibre-gl.css"];

fn main() -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-env-changed={READY_PAGE}");
    if let Ok(site) = env::var(READY_PAGE) {
        println!("cargo::rerun-if-changed={site}");
        println!("cargo::rustc-env=SITE={site}");
        return Ok(());
    }
    for source in ["app", "crates/model/src", "public", "style", "package-lock.json", "scripts/cargo-wasm"] {
        println!("cargo::rerun-if-changed={}", root.join(source).display());
    }
    // Beside the profile folders, so that builds and lints of the server share one build of the page.
    let page_target = out.ancestors().nth(4).context("OUT_DIR is not inside a target folder")?.join("page");
    let site = out.join("site");
    println!("cargo::rustc-env=SITE={}", site.display());
    if site.exists() {
        fs::remove_dir_all(&site)?;
    }
    fs::create_dir_all(&site)?;
    build_app(&root, &page_target, &site)?;
    copy_map_library(&root, &page_target.join("npm"), &site)?;
    for entry in fs::read_dir(root.join("public"))? {
        let entry = entry?;
        fs::copy(entry.path(), site.join(entry.file_name()))?;
    }
    let style = STYLE_SHEETS.iter().map(|name| fs::read_to_string(root.join(format!("style/{name}.css"))));
    Ok(fs::write(site.join("app.css"), style.collect::<Result<String, _>>()?)?)
}

fn run(command: &mut Command) -> Result<()> {
    let status = command.stdout(std::io::stderr()).status().with_context(|| format!("could not start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

fn build_app(root: &Path, page_target: &Path, site: &Path) -> Result<()> {
    run(Command::new("bash").arg(root.join("scripts/cargo-wasm")).arg("build").arg(page_target))?;
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(page_target.join("wasm32-unknown-unknown/page/shuttleplan-app.wasm")).out_name("app");
    bindgen.web(true)?.typescript(false).omit_default_module_path(false).generate(site)
}

fn copy_map_library(root: &Path, folder: &Path, site: &Path) -> Result<()> {
    let lock = fs::read(root.join("package-lock.json"))?;
    let installed = folder.join("node_modules/installed-lock.json");
    if fs::read(&installed).ok().as_ref() != Some(&lock) {
        fs::create_dir_all(folder)?;
        for name in ["package.json", "package-lock.json"] {
            fs::copy(root.join(name), folder.join(name))?;
        }
        run(Command::new("npm")
            .args(["ci", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"])
            .current_dir(folder))?;
        fs::write(installed, lock)?;
    }
    for name in MAP_LIBRARY {
        fs::copy(folder.join("node_modules/maplibre-gl/dist").join(name), site.join(name))?;
    }
    Ok(())
}
