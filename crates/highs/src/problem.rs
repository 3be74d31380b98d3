//! What HiGHS is asked, and what it answers. The worker compiles this file too.

/// A linear or mixed-integer programme to minimise, in the arrays that HiGHS takes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problem {
    pub(crate) costs: Vec<f64>,
    pub(crate) upper_bounds: Vec<f64>,
    /// 1 for an integer column, and 0 for a continuous one.
    pub(crate) integrality: Vec<i32>,
    pub(crate) row_lower_bounds: Vec<f64>,
    pub(crate) row_upper_bounds: Vec<f64>,
    /// Where each row's terms start in `term_columns` and `term_factors`.
    pub(crate) row_starts: Vec<i32>,
    pub(crate) term_columns: Vec<i32>,
    pub(crate) term_factors: Vec<f64>,
}

impl Problem {
    /// Adds a variable that ranges from 0 to `upper_bound`, and returns its index.
    pub fn add_column(&mut self, cost: f64, upper_bound: f64, is_integer: bool) -> usize {
        self.costs.push(cost);
        self.upper_bounds.push(upper_bound);
        self.integrality.push(i32::from(is_integer));
        self.costs.len() - 1
    }

    /// Holds a weighted sum of columns within bounds, which may be infinite. No column may appear twice.
    pub fn add_row(&mut self, lower: f64, upper: f64, terms: impl IntoIterator<Item = (usize, f64)>) {
        self.row_lower_bounds.push(lower);
        self.row_upper_bounds.push(upper);
        self.row_starts.push(self.term_columns.len() as i32);
        for (column, factor) in terms {
            self.term_columns.push(column as i32);
            self.term_factors.push(factor);
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Model {
    Arrays(Problem),
    /// The path of an LP or MPS file.
    File(String),
    /// The model that was solved last, with the rows of this one added.
    MoreRows(Problem),
}

/// One solve.
#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    pub(crate) model: Model,
    pub(crate) options: Vec<(String, String)>,
    /// A value for each column, or none at all.
    pub(crate) start: Vec<f64>,
}

impl Request {
    pub fn new(problem: Problem) -> Request {
        Request { model: Model::Arrays(problem), options: Vec::new(), start: Vec::new() }
    }

    /// Solves the model in a file, whose name must end in `.lp` or `.mps`.
    pub fn from_file(path: &str) -> Request {
        Request { model: Model::File(path.to_owned()), options: Vec::new(), start: Vec::new() }
    }

    /// Adds the rows of `rows`, which needs no columns, to the model that was solved last. HiGHS keeps that solve's
    /// options and goes on from its basis, which is far quicker than starting again. A stopped solve keeps nothing.
    pub fn adding_rows(rows: Problem) -> Request {
        Request { model: Model::MoreRows(rows), options: Vec::new(), start: Vec::new() }
    }

    /// Sets one of HiGHS's options, by its name and value in HiGHS's manual.
    pub fn option(mut self, name: &str, value: impl ToString) -> Request {
        self.options.push((name.to_owned(), value.to_string()));
        self
    }

    /// Gives an integer search a feasible solution to start from.
    pub fn starting_from(mut self, values: Vec<f64>) -> Request {
        self.start = values;
        self
    }
}

/// Why HiGHS stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Optimal,
    Infeasible,
    /// No solution is cheaper than the option `objective_bound`.
    ObjectiveBound,
    TimeLimit,
    /// Another of HiGHS's `kHighsModelStatus` constants.
    Other(i32),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    /// One of HiGHS's `kHighsModelStatus` constants.
    pub(crate) model_status: i32,
    pub objective: f64,
    /// After an integer search: no solution costs less.
    pub dual_bound: f64,
    /// The columns' values, if a feasible solution was found.
    pub values: Option<Vec<f64>>,
    /// The columns' dual values, if a linear programme was solved to the end.
    pub reduced_costs: Option<Vec<f64>>,
}

impl Solution {
    pub fn status(&self) -> Status {
        match self.model_status {
            7 => Status::Optimal,
            8 => Status::Infeasible,
            11 => Status::ObjectiveBound,
            13 => Status::TimeLimit,
            other => Status::Other(other),
        }
    }
}

/// A solution, or what HiGHS refused.
pub(crate) type Reply = Result<Solution, String>;
