//! A mixed-integer programme to minimise. No variable is negative.

/// A linear expression: variables, by their numbers, and their factors.
pub(super) type Terms = Vec<(usize, f64)>;

#[derive(Clone)]
pub(super) struct Variable {
    /// In a file, its name is this and its number.
    pub label: &'static str,
    pub cost: f64,
    pub upper_bound: f64,
    pub is_integer: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

/// A constraint.
#[derive(Clone)]
pub(super) struct Row {
    pub label: &'static str,
    /// No variable appears twice.
    pub terms: Terms,
    pub relation: Relation,
    pub right_side: f64,
}

#[derive(Clone, Default)]
pub(super) struct Program {
    pub variables: Vec<Variable>,
    pub rows: Vec<Row>,
}

impl Program {
    /// Returns the variable's number.
    pub(super) fn add_integer(&mut self, label: &'static str, cost: f64, upper_bound: f64) -> usize {
        self.variables.push(Variable { label, cost, upper_bound, is_integer: true });
        self.variables.len() - 1
    }

    /// Returns the variable's number.
    pub(super) fn add_continuous(&mut self, label: &'static str, cost: f64, upper_bound: f64) -> usize {
        self.variables.push(Variable { label, cost, upper_bound, is_integer: false });
        self.variables.len() - 1
    }

    /// Returns the number of a variable that equals the terms, so that many rows can use them without a copy each.
    pub(super) fn add_sum(&mut self, label: &'static str, terms: Terms) -> usize {
        let sum = self.add_continuous(label, 0.0, f64::INFINITY);
        self.add_row(label, with_term(terms, sum, -1.0), Relation::Equal, 0.0);
        sum
    }

    pub(super) fn add_row(&mut self, label: &'static str, mut terms: Terms, relation: Relation, right_side: f64) {
        terms.retain(|&(_, factor)| factor != 0.0);
        self.rows.push(Row { label, terms, relation, right_side });
    }
}

/// The sum of some terms and one more.
pub(super) fn with_term(mut terms: Terms, variable: usize, factor: f64) -> Terms {
    terms.push((variable, factor));
    terms
}
