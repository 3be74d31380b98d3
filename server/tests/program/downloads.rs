//! Downloads of maps that go wrong.

use serde_json::{Value, json};

use crate::country::{ALPHA, FIRST_DAY, SECOND_DAY, homeland, padded};
use crate::harness::{Server, TestDir, eventually, text};
use crate::maps::{assert_ready, settled};
use crate::mirror::{Mirror, Mishap};

const WHOLE_FILE: &str = "GET /homeland-250101.osm.pbf";

async fn mirror_with(mishaps: &[Mishap]) -> Mirror {
    let mirror = Mirror::start().await;
    mirror.site().mishaps = mishaps.iter().copied().collect();
    mirror
}

async fn download(server: &Server) -> String {
    server.create("/maps", &json!({ "region": "homeland", "points": [ALPHA] })).await
}

async fn halfway(server: &Server, map: &str) {
    let is_halfway = |entry: &Value| entry["state"] == "downloading" && entry["progress"].as_f64() > Some(0.49);
    eventually(async || Some(server.get(map).await).filter(is_halfway)).await;
}

fn rest_from(byte: usize) -> String {
    format!("{WHOLE_FILE} bytes={byte}-")
}

#[tokio::test(flavor = "multi_thread")]
async fn a_cut_download_goes_on_whether_or_not_ranges_are_honoured() {
    for mishaps in [&[Mishap::CutHalfway][..], &[Mishap::CutHalfway, Mishap::IgnoreRange]] {
        let mirror = mirror_with(mishaps).await;
        let dir = TestDir::new();
        let server = dir.serve(&mirror.flag());
        assert_ready(&settled(&server, &download(&server).await).await);
        assert_eq!(mirror.take_downloads(), [WHOLE_FILE.to_owned(), rest_from(homeland(FIRST_DAY).len() / 2)]);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_download_and_its_crop_survive_a_kill() {
    let mirror = mirror_with(&[Mishap::StallHalfway]).await;
    mirror.site().file = padded(homeland(FIRST_DAY), 2);
    let dir = TestDir::new();
    let flags = format!("--crop-above 1 {}", mirror.flag());
    let server = dir.serve(&flags);
    let map = download(&server).await;
    halfway(&server, &map).await;
    drop(server);

    assert_ready(&settled(&dir.serve(&flags), &map).await);
    let downloads = mirror.take_downloads();
    assert!(downloads.len() == 2 && downloads[1].contains("bytes="), "{downloads:?}");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_cancelled_download_stays_cancelled_and_can_be_taken_up() {
    let mirror = mirror_with(&[Mishap::StallHalfway]).await;
    let dir = TestDir::new();
    let flags = format!("--crop-above 0 {}", mirror.flag());
    let server = dir.serve(&flags);
    let map = download(&server).await;
    halfway(&server, &map).await;
    assert_eq!(server.post(&format!("{map}/cancel"), &Value::Null).await["state"], "cancelled");
    drop(server);

    let server = dir.serve(&flags);
    let entry = server.get(&map).await;
    assert_eq!(entry["state"], "cancelled");
    assert_eq!(entry["can_refresh"], true);
    server.post(&format!("{map}/refresh"), &Value::Null).await;
    assert_ready(&settled(&server, &map).await);
    assert_eq!(mirror.take_downloads(), [WHOLE_FILE.to_owned(), rest_from(homeland(FIRST_DAY).len() / 2)]);
}

#[tokio::test(flavor = "multi_thread")]
async fn two_days_files_are_never_joined() {
    let mirror = mirror_with(&[Mishap::StallHalfway]).await;
    let dir = TestDir::new();
    let server = dir.serve(&mirror.flag());
    let map = download(&server).await;
    halfway(&server, &map).await;
    server.post(&format!("{map}/cancel"), &Value::Null).await;
    mirror.site().file = homeland(SECOND_DAY);
    mirror.site().date = "250102";

    assert_eq!(download(&server).await, map);
    assert_eq!(settled(&server, &map).await["data_date"], "2025-01-02");
    assert_eq!(mirror.take_downloads().last().unwrap(), "GET /homeland-250102.osm.pbf");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_file_too_large_for_the_disk_or_with_a_wrong_checksum_is_not_kept() {
    let mirror = mirror_with(&[Mishap::Enormous]).await;
    mirror.site().file = padded(homeland(FIRST_DAY), 1);
    mirror.site().has_wrong_checksum = true;
    let dir = TestDir::new();
    let server = dir.serve(&mirror.flag());
    for cause in ["MB are free", "does not match its published checksum"] {
        let entry = settled(&server, &download(&server).await).await;
        assert!(entry["state"] == "failed" && text(&entry["error"]).contains(cause), "{entry}");
        assert!(entry["bytes"].as_u64() < Some(10_000), "{entry}");
        assert_eq!(mirror.take_downloads(), [WHOLE_FILE]);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn an_index_or_a_file_that_is_not_there_is_named() {
    let mirror = Mirror::start().await;
    let dir = TestDir::new();
    for (path, cause) in [("missing.json", "404"), ("homeland-latest.osm.pbf.md5", "not an index of regions")] {
        let server = dir.serve(&format!("--map-index {}/{path}", mirror.address));
        let (status, problem) = server.call(reqwest::Method::GET, "/map-regions?q=home", &Value::Null).await;
        assert!(status == 502 && text(&problem["message"]).contains(cause), "{problem}");
    }
    let server = dir.serve(&mirror.flag());
    let map = server.create("/maps", &json!({ "region": "continent" })).await;
    let entry = settled(&server, &map).await;
    assert!(text(&entry["error"]).contains("404"), "{entry}");
}
