//! The `.gr` graphs and `.td` tree decompositions of the PACE challenge. Both number from 1.

use crate::error::Error;
use crate::generate::hamiltonian_reduction;
use crate::graph::{Graph, MAX_EDGES, MAX_NODES};
use crate::treewidth::Decomposition;

/// Old DOS programs end a file with it.
const END_OF_FILE_MARK: char = '\u{1a}';

struct Line<'a> {
    number: usize,
    words: Vec<&'a str>,
}

impl Line<'_> {
    fn error(&self, cause: impl Into<String>) -> Error {
        Error::at(format!("line {}", self.number), cause)
    }

    /// A word that numbers one of `count` things from 1, as an index from 0.
    fn index(&self, word: &str, count: usize) -> Result<u32, Error> {
        match word.parse::<u32>() {
            Ok(number) if (1..=count).contains(&(number as usize)) => Ok(number - 1),
            _ => Err(self.error(format!("\"{word}\" is not a number from 1 to {count}"))),
        }
    }

    fn indices(&self, words: &[&str], count: usize) -> Result<Vec<u32>, Error> {
        words.iter().map(|word| self.index(word, count)).collect()
    }

    /// The line as an edge between two of `count` nodes or bags.
    fn edge(&self, count: usize) -> Result<(u32, u32), Error> {
        match self.indices(&self.words, count)?[..] {
            [one, other] => Ok((one, other)),
            _ => Err(self.error("an edge is two numbers")),
        }
    }
}

/// The numbers of the header, and the lines after it that are not comments. `pattern` is the header's two fixed words,
/// and a name for each number.
fn header_and_body<'a>(text: &'a str, pattern: &str) -> Result<(Vec<usize>, Vec<Line<'a>>), Error> {
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let mut lines = (1..)
        .zip(text.split_terminator(line_end))
        .map(|(number, line)| Line {
            number,
            words: line.trim_end_matches(END_OF_FILE_MARK).split_whitespace().collect(),
        })
        .filter(|line| line.words.first().is_some_and(|&first| first != "c"));

    let header = lines.next().unwrap_or(Line { number: 1, words: Vec::new() });
    let wrong_header = || header.error(format!("must be `{pattern}`"));
    let expected: Vec<&str> = pattern.split(' ').collect();
    if header.words.len() != expected.len() || header.words[..2] != expected[..2] {
        return Err(wrong_header());
    }
    let number = |word: &&str| word.parse().ok().filter(|&number| number <= MAX_EDGES);
    let numbers: Option<Vec<usize>> = header.words[2..].iter().map(number).collect();
    Ok((numbers.ok_or_else(wrong_header)?, lines.collect()))
}

/// A `.gr` file has no weights. It is read as the Hamiltonian-path instance of Theorem 2.2.1, from its first node to
/// its last.
pub fn read_gr(text: &str) -> Result<Graph, Error> {
    let (header, lines) = header_and_body(text, "p tw NODES EDGES")?;
    let node_count = header[0];
    let edge_count = header[1];
    if !(1..=MAX_NODES).contains(&node_count) || lines.len() != edge_count {
        let cause = format!("it must give 1 to {MAX_NODES} nodes, and the {} edges that follow", lines.len());
        return Err(Error::at("header", cause));
    }
    let edges: Vec<(u32, u32)> = lines.iter().map(|line| line.edge(node_count)).collect::<Result<_, _>>()?;
    Ok(hamiltonian_reduction(node_count as u32, edges))
}

pub fn write_gr(graph: &Graph) -> String {
    let mut text = format!("p tw {} {}\n", graph.node_count(), graph.edges.len());
    for &(from, to, _) in &graph.edges {
        text += &format!("{} {}\n", from + 1, to + 1);
    }
    text
}

pub fn read_td(text: &str) -> Result<Decomposition, Error> {
    let (header, lines) = header_and_body(text, "s td BAGS LARGEST NODES")?;
    let bag_count = header[0];
    let node_count = header[2];
    // The header may claim far more bags than the file has.
    let mut bags: Vec<Option<Vec<u32>>> = vec![None; bag_count.min(lines.len())];
    let mut edges: Vec<(u32, u32)> = Vec::new();
    for line in &lines {
        if let ["b", number, nodes @ ..] = &line.words[..] {
            let bag = line.index(number, bags.len())? as usize;
            let earlier = bags[bag].replace(line.indices(nodes, node_count)?);
            if earlier.is_some() {
                return Err(line.error(format!("bag {number} is given twice")));
            }
        } else {
            edges.push(line.edge(bag_count)?);
        }
    }
    let bags: Vec<Vec<u32>> = bags.into_iter().flatten().collect();
    if bags.len() < bag_count {
        return Err(Error::at("header", format!("it gives {bag_count} bags, but fewer follow")));
    }
    Ok(Decomposition::new(bags, edges))
}

pub fn write_td(decomposition: &Decomposition) -> String {
    let node_count = decomposition.bags.iter().flatten().max().map_or(0, |last| last + 1);
    let mut text = format!("s td {} {} {node_count}\n", decomposition.bags.len(), decomposition.width() + 1);
    for (bag, number) in decomposition.bags.iter().zip(1..) {
        let nodes: String = bag.iter().map(|node| format!(" {}", node + 1)).collect();
        text += &format!("b {number}{nodes}\n");
    }
    for (one, other) in &decomposition.edges {
        text += &format!("{} {}\n", one + 1, other + 1);
    }
    text
}
