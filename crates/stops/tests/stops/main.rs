//! Choosing and placing stops on small invented maps. They are one test program, because each takes a while to link.
#![cfg(test)]

mod homes;
mod placement;
mod town;
