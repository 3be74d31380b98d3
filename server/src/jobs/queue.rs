//! A round-robin queue among clients, so that one who submits many jobs delays nobody else by more than one.

use std::collections::VecDeque;

pub(super) struct FairQueue<T> {
    /// In the order in which they will be served. Only the first, whose job was taken last, may have none waiting.
    clients: VecDeque<Client<T>>,
    /// Whether the last job taken was the first client's.
    was_first_served: bool,
}

struct Client<T> {
    name: String,
    jobs: VecDeque<T>,
}

impl<T> Default for FairQueue<T> {
    fn default() -> Self {
        FairQueue { clients: VecDeque::new(), was_first_served: false }
    }
}

impl<T> FairQueue<T> {
    pub(super) fn len(&self) -> usize {
        self.clients.iter().map(|client| client.jobs.len()).sum()
    }

    pub(super) fn waiting_for(&self, name: &str) -> usize {
        self.clients.iter().find(|client| client.name == name).map_or(0, |client| client.jobs.len())
    }

    pub(super) fn push(&mut self, name: String, job: T) {
        match self.clients.iter_mut().find(|client| client.name == name) {
            Some(client) => client.jobs.push_back(job),
            None => self.clients.push_back(Client { name, jobs: [job].into() }),
        }
    }

    /// A client goes to the back only now, behind all who came while its job ran.
    pub(super) fn pop(&mut self) -> Option<T> {
        if self.was_first_served {
            self.clients.rotate_left(1);
        }
        self.clients.retain(|client| !client.jobs.is_empty());
        let job = self.clients.front_mut().and_then(|client| client.jobs.pop_front());
        self.was_first_served = job.is_some();
        job
    }

    pub(super) fn remove(&mut self, is_wanted: impl Fn(&T) -> bool) -> Option<T> {
        self.clients.iter_mut().find_map(|client| {
            let index = client.jobs.iter().position(&is_wanted)?;
            client.jobs.remove(index)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_latecomer_waits_for_one_job_of_a_busy_client() {
        let mut queue = FairQueue::default();
        for job in ["a1", "a2", "a3"] {
            queue.push("a".into(), job);
        }
        assert_eq!(queue.pop(), Some("a1"));
        queue.push("b".into(), "b1");
        queue.push("b".into(), "b2");
        queue.push("c".into(), "c1");
        assert_eq!(std::iter::from_fn(|| queue.pop()).collect::<Vec<_>>(), ["b1", "c1", "a2", "b2", "a3"]);
    }
}
