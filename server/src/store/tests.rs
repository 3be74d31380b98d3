use shuttleplan_model::api::Archive;
use shuttleplan_model::{Group, Place, Scenario};

use super::Store;
use crate::failure::Failure;

/// SQLite reports a page limit exactly as it reports a disk with no room.
async fn limit_pages(store: &Store, pages: u32) {
    store.write(move |connection| Ok(connection.pragma_update(None, "max_page_count", pages)?)).await.unwrap();
}

#[tokio::test]
async fn a_full_disk_is_named_and_harms_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::open(folder.path()).unwrap();
    let small = store.create_scenario(Archive::new(Scenario::default(), Vec::new())).await.unwrap();
    let group = Group { stops: vec![Place::default()], ..Group::default() };
    let large = Scenario { groups: vec![group; 5000], ..Scenario::default() };

    limit_pages(&store, 1).await;
    let refusal = store.save_scenario(small.id.clone(), small.revision, large.clone()).await.unwrap_err();
    assert!(matches!(refusal, Failure::DiskFull), "{refusal}");
    assert_eq!(store.scenario(small.id.clone()).await.unwrap(), small);

    limit_pages(&store, 1_000_000).await;
    store.save_scenario(small.id, small.revision, large).await.unwrap();
}
