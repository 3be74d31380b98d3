//! The `.gr` graphs and `.td` tree decompositions of the PACE challenge. Both number from 1.

use std::fmt::Write;

use crate::graph::{MOST_EDGES, MOST_NODES};
use crate::{Decomposition, Error, Graph};

/// A line's number, and its words.
type Line<'a> = (usize, Vec<&'a str>);

/// The header's numbers, and the lines after it that are not comments.
fn split<'a>(text: &'a str, header: &str) -> Result<(Vec<usize>, Vec<Line<'a>>), Error> {
    let lines = text
        .split_terminator(if text.contains('\n') { '\n' } else { '\r' })
        .map(|line| line.trim_end_matches('\u{1a}'));
    let words = (1..).zip(lines).map(|(number, line)| (number, line.split_whitespace().collect::<Vec<&str>>()));
    let mut lines = words.filter(|(_, words)| words.first().is_some_and(|&first| first != "c"));
    let wanted: Vec<&str> = header.split(' ').collect();
    let (number, words) = lines.next().unwrap_or((1, Vec::new()));
    let numbers: Option<Vec<usize>> =
        words.iter().skip(2).map(|word| word.parse().ok().filter(|&value| value <= MOST_EDGES)).collect();
    let numbers = numbers.filter(|_| words.len() == wanted.len() && words[..2] == wanted[..2]);
    Ok((numbers.ok_or_else(|| Error::at(format!("line {number}"), format!("must be `{header}`")))?, lines.collect()))
}

/// Words as indices from 0, each below `count`.
fn indices(line: usize, words: &[&str], count: usize) -> Result<Vec<u32>, Error> {
    let index = |word: &&str| {
        let number = word.parse::<u32>().ok().filter(|&number| (1..=count).contains(&(number as usize)));
        number
            .map(|number| number - 1)
            .ok_or_else(|| Error::at(format!("line {line}"), format!("\"{word}\" is not a number from 1 to {count}")))
    };
    words.iter().map(index).collect()
}

fn pair((line, words): &Line, count: usize) -> Result<(u32, u32), Error> {
    match indices(*line, words, count)?[..] {
        [one, other] => Ok((one, other)),
        _ => Err(Error::at(format!("line {line}"), "an edge is two numbers")),
    }
}

/// A `.gr` file has no weights. It is read as the Hamiltonian-path instance of Theorem 2.2.1, from its first node to its last.
pub fn read_gr(text: &str) -> Result<Graph, Error> {
    let (header, lines) = split(text, "p tw NODES EDGES")?;
    let (nodes, edges) = (header[0], header[1]);
    if !(1..=MOST_NODES).contains(&nodes) || lines.len() != edges {
        return Err(Error::at(
            "header",
            format!("it must give 1 to {MOST_NODES} nodes, and the {} edges that follow", lines.len()),
        ));
    }
    let pairs: Vec<(u32, u32)> = lines.iter().map(|line| pair(line, nodes)).collect::<Result<_, _>>()?;
    Ok(crate::generate::hamiltonian(nodes as u32, pairs))
}

pub fn write_gr(graph: &Graph) -> String {
    let edges = graph.edges.iter().map(|&(from, to, _)| format!("{} {}\n", from + 1, to + 1));
    format!("p tw {} {}\n{}", graph.prizes.len(), graph.edges.len(), edges.collect::<String>())
}

pub fn read_td(text: &str) -> Result<Decomposition, Error> {
    let (header, lines) = split(text, "s td BAGS LARGEST NODES")?;
    let (count, nodes) = (header[0], header[2]);
    let mut bags: Vec<Option<Vec<u32>>> = vec![None; count.min(lines.len())];
    let mut edges: Vec<(u32, u32)> = Vec::new();
    for line in &lines {
        if let ["b", number, members @ ..] = &line.1[..] {
            let bag = indices(line.0, &[number], bags.len())?[0] as usize;
            if bags[bag].replace(indices(line.0, members, nodes)?).is_some() {
                return Err(Error::at(format!("line {}", line.0), format!("bag {number} is given twice")));
            }
        } else {
            edges.push(pair(line, count)?);
        }
    }
    let bags = bags.into_iter().collect::<Option<Vec<Vec<u32>>>>().filter(|bags| bags.len() == count);
    Ok(Decomposition::new(
        bags.ok_or_else(|| Error::at("header", format!("it gives {count} bags, but fewer follow")))?,
        edges,
    ))
}

pub fn write_td(decomposition: &Decomposition) -> String {
    let nodes = decomposition.bags.iter().flatten().max().map_or(0, |last| last + 1);
    let mut text = format!("s td {} {} {nodes}\n", decomposition.bags.len(), decomposition.width() + 1);
    for (bag, number) in decomposition.bags.iter().zip(1..) {
        let _ = writeln!(text, "b {number}{}", bag.iter().map(|node| format!(" {}", node + 1)).collect::<String>());
    }
    text.extend(decomposition.edges.iter().map(|(one, other)| format!("{} {}\n", one + 1, other + 1)));
    text
}
