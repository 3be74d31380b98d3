//! The parts of a table that are still to be asked for, and the search for the largest that the server takes.

/// Rows, and as many columns. The URL of a larger block could pass the 64 kB that the HTTP library allows.
pub(super) const LARGEST_SIDE: usize = 900;

/// The search ends when the largest side that passed is this near to the smallest that did not.
const CLOSE_ENOUGH: f64 = 1.3;

/// Some rows and columns of a table, by the numbers of their points.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub sources: Vec<usize>,
    pub destinations: Vec<usize>,
}

impl Block {
    /// The drives from each of so many points to the workplace, and those from the workplace to each.
    pub(crate) fn to_and_from_workplace(points: usize) -> [Block; 2] {
        let all: Vec<usize> = (0..points).collect();
        [Block { sources: all.clone(), destinations: vec![0] }, Block { sources: vec![0], destinations: all }]
    }

    pub(super) fn cell_count(&self) -> usize {
        self.sources.len() * self.destinations.len()
    }

    /// Row by row.
    pub(super) fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        self.sources.iter().flat_map(|&from| self.destinations.iter().map(move |&to| (from, to)))
    }

    fn longer_side(&self) -> usize {
        self.sources.len().max(self.destinations.len())
    }
}

pub(super) struct BlockQueue {
    waiting: Vec<Block>,
    side: usize,
    largest_accepted: usize,
    smallest_refused: Option<usize>,
}

impl BlockQueue {
    pub(super) fn new(wanted: Vec<Block>, first_side: usize) -> BlockQueue {
        BlockQueue { waiting: wanted, side: first_side, largest_accepted: 0, smallest_refused: None }
    }

    /// Cuts a corner off the part that has the most room for a whole block.
    pub(super) fn take(&mut self) -> Option<Block> {
        self.waiting.retain(|block| block.cell_count() > 0);
        let room = |block: &Block| block.sources.len().min(self.side) * block.destinations.len().min(self.side);
        let roomiest = (0..self.waiting.len()).max_by_key(|&index| room(&self.waiting[index]))?;
        let mut block = self.waiting.swap_remove(roomiest);
        let other_rows = block.sources.split_off(self.side.min(block.sources.len()));
        self.waiting.push(Block { sources: other_rows, destinations: block.destinations.clone() });
        let other_columns = block.destinations.split_off(self.side.min(block.destinations.len()));
        self.waiting.push(Block { sources: block.sources.clone(), destinations: other_columns });
        Some(block)
    }

    /// After a block that came with time to spare. Only a whole one shows that its side is not too large.
    pub(super) fn grow_after(&mut self, block: &Block) {
        if block.sources.len() == self.side && block.destinations.len() == self.side {
            self.largest_accepted = self.side;
            self.choose_side();
        }
    }

    /// Takes back a block that was too large. Returns whether there is a smaller one to try.
    pub(super) fn shrink_after(&mut self, block: Block) -> bool {
        let side = block.longer_side();
        self.waiting.push(block);
        if self.smallest_refused.is_none_or(|refused| side < refused) {
            self.smallest_refused = Some(side);
            // The server is slower than it was, or its limit has changed.
            if self.largest_accepted >= side {
                self.largest_accepted = 0;
            }
            self.choose_side();
        }
        side > 1
    }

    /// Doubles until a block is refused, and then bisects.
    fn choose_side(&mut self) {
        let accepted = self.largest_accepted;
        self.side = match self.smallest_refused {
            None => LARGEST_SIDE.min(2 * accepted),
            Some(refused) if refused as f64 <= CLOSE_ENOUGH * accepted as f64 => accepted,
            Some(refused) => accepted.midpoint(refused).max(1),
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The side that it ends with, and the number of refusals.
    fn fetch_all(points: usize, server_limit: usize) -> (usize, usize) {
        let whole = Block { sources: (0..points).collect(), destinations: (0..points).collect() };
        let mut queue = BlockQueue::new(vec![whole], 100);
        let mut times_fetched = vec![0_u8; points * points];
        let mut refusals = 0;
        while let Some(block) = queue.take() {
            if block.cell_count() > server_limit.pow(2) {
                assert!(queue.shrink_after(block));
                refusals += 1;
                continue;
            }
            for (from, to) in block.cells() {
                times_fetched[from * points + to] += 1;
            }
            queue.grow_after(&block);
        }
        assert!(times_fetched.iter().all(|&times| times == 1));
        (queue.side, refusals)
    }

    #[test]
    fn each_cell_comes_once_in_blocks_near_the_server_s_limit() {
        for (points, limit) in [(9, 1), (70, 7), (500, 100), (1400, 330)] {
            let (side, refusals) = fetch_all(points, limit);
            assert!(side <= limit && CLOSE_ENOUGH * side as f64 >= limit as f64, "{side} for {limit}");
            assert!(refusals <= 6, "{refusals} for {limit}");
        }
        assert_eq!(fetch_all(1600, 5000), (LARGEST_SIDE, 0));
    }
}
