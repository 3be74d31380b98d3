mod formats;
mod lookups;
mod maps;
mod registers;
mod town;
