//! Unpacks and starts the worker program, and talks to it.

use std::fs::{self, Permissions};
use std::io::{self, BufReader, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::problem::{Reply, Request};
use crate::wire::Wire;

static PROGRAM: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/highs-worker"));
static LIBRARY: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/", env!("HIGHS_LIBRARY")));

const POLL: Duration = Duration::from_millis(10);
const START_ATTEMPTS: usize = 50;

pub(crate) struct Worker {
    process: Child,
    requests: BufWriter<ChildStdin>,
    replies: BufReader<ChildStdout>,
}

impl Worker {
    pub(crate) fn start() -> io::Result<Worker> {
        // Hardened systems let no program run from the temporary folder.
        Worker::start_in(&std::env::temp_dir()).or_else(|error| match dirs::cache_dir() {
            Some(cache) => fs::create_dir_all(&cache).and_then(|()| Worker::start_in(&cache)).map_err(|_| error),
            None => Err(error),
        })
    }

    fn start_in(parent: &Path) -> io::Result<Worker> {
        let folder = tempfile::Builder::new().permissions(Permissions::from_mode(0o700)).tempdir_in(parent)?;
        let program = folder.path().join("highs-worker");
        fs::write(folder.path().join(env!("HIGHS_LIBRARY")), LIBRARY)?;
        fs::write(&program, PROGRAM)?;
        fs::set_permissions(&program, Permissions::from_mode(0o700))?;

        let mut process = spawn(&program)?;
        let requests = process.stdin.take().map(BufWriter::new).ok_or(io::ErrorKind::BrokenPipe)?;
        let replies = process.stdout.take().map(BufReader::new).ok_or(io::ErrorKind::BrokenPipe)?;
        let mut worker = Worker { process, requests, replies };
        // Its first byte says that it is loaded. The folder can then go, so that not even a crash leaves it behind.
        u8::read_from(&mut worker.replies)?;
        Ok(worker)
    }

    pub(crate) fn process_id(&self) -> u32 {
        self.process.id()
    }

    /// `None` if it was stopped. The process has then ended.
    pub(crate) fn ask(
        &mut self,
        request: &Request,
        mut should_stop: impl FnMut() -> bool,
    ) -> io::Result<Option<Reply>> {
        let Worker { process, requests, replies } = self;
        let mut exchange = move || {
            request.write_to(requests)?;
            requests.flush()?;
            Reply::read_from(replies)
        };
        let (sender, receiver) = mpsc::channel();
        thread::scope(|scope| {
            scope.spawn(move || sender.send(exchange()));
            // The scope waits for that thread. Ending the process closes the pipes, which frees it.
            let mut unanswered = KillOnDrop(Some(process));
            loop {
                match receiver.recv_timeout(POLL) {
                    Ok(reply) => {
                        unanswered.0 = None;
                        return reply.map(Some);
                    }
                    Err(RecvTimeoutError::Disconnected) => return Err(io::ErrorKind::BrokenPipe.into()),
                    Err(RecvTimeoutError::Timeout) if should_stop() => return Ok(None),
                    Err(RecvTimeoutError::Timeout) => {}
                }
            }
        })
    }
}

/// Ends a process however the wait for it ends, by a panic too.
struct KillOnDrop<'a>(Option<&'a mut Child>);

impl Drop for KillOnDrop<'_> {
    fn drop(&mut self) {
        if let Some(process) = &mut self.0 {
            // It fails only if the process has ended already.
            let _ = process.kill();
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Neither can fail in a way that leaves anything to do.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn spawn(program: &Path) -> io::Result<Child> {
    let mut command = Command::new(program);
    // In a process group of its own it outlasts a Ctrl-C, which is for the caller to handle.
    command.process_group(0).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    for _ in 1..START_ATTEMPTS {
        match command.spawn() {
            // A child that another thread forked while the program was being written still holds it open.
            Err(error) if error.kind() == io::ErrorKind::ExecutableFileBusy => thread::sleep(POLL),
            result => return result,
        }
    }
    command.spawn()
}
