//! Finds and signals the processes that the program starts.

use std::process::Command;

use rustix::process::{Pid, Signal, kill_process};

struct Process {
    id: u32,
    parent: u32,
    group: u32,
}

pub(crate) fn signal(pid: u32, signal: Signal) {
    kill_process(Pid::from_raw(pid as i32).unwrap(), signal).unwrap();
}

pub(crate) fn children_of(parent: u32) -> Vec<u32> {
    live_processes().iter().filter(|process| process.parent == parent).map(|process| process.id).collect()
}

pub(crate) fn child_of(parent: u32) -> Option<u32> {
    children_of(parent).first().copied()
}

pub(crate) fn is_group_alive(leader: u32) -> bool {
    live_processes().iter().any(|process| process.group == leader)
}

fn live_processes() -> Vec<Process> {
    let columns = ["-o", "pid=", "-o", "ppid=", "-o", "pgid=", "-o", "stat="];
    let listing = Command::new("ps").arg("-A").args(columns).output().unwrap();
    String::from_utf8_lossy(&listing.stdout).lines().filter_map(parse_unless_zombie).collect()
}

fn parse_unless_zombie(line: &str) -> Option<Process> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let [id, parent, group, state] = words[..] else { return None };
    if state.starts_with('Z') {
        return None;
    }
    Some(Process { id: id.parse().ok()?, parent: parent.parse().ok()?, group: group.parse().ok()? })
}
