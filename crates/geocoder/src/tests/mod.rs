mod habits;
mod maps;
mod placing;
mod registers;
mod town;
