//! A programme as an LP or MPS file.

use super::program::{Program, Relation, Terms};

const OBJECTIVE: &str = "monthly_cost";

fn variable_name(program: &Program, variable: usize) -> String {
    format!("{}_{variable}", program.variables[variable].label)
}

fn row_name(program: &Program, row: usize) -> String {
    format!("{}_{row}", program.rows[row].label)
}

/// CPLEX's LP format.
pub(super) fn to_lp(program: &Program) -> String {
    let mut costs: Terms = Vec::new();
    let mut bounds = String::new();
    let mut integers = String::new();
    for (number, variable) in program.variables.iter().enumerate() {
        let name = variable_name(program, number);
        if variable.cost != 0.0 {
            costs.push((number, variable.cost));
        }
        if variable.upper_bound.is_finite() {
            bounds += &format!(" 0 <= {name} <= {}\n", variable.upper_bound);
        }
        if variable.is_integer {
            integers += &format!(" {name}\n");
        }
    }
    let mut rows = String::new();
    for (number, row) in program.rows.iter().enumerate() {
        let relation = match row.relation {
            Relation::AtMost => "<=",
            Relation::Equal => "=",
            Relation::AtLeast => ">=",
        };
        let sum = lp_sum(program, &row.terms);
        rows += &format!(" {}:\n{sum}  {relation} {}\n", row_name(program, number), row.right_side);
    }
    let objective = lp_sum(program, &costs);
    format!("Minimize\n {OBJECTIVE}:\n{objective}Subject To\n{rows}Bounds\n{bounds}Generals\n{integers}End\n")
}

/// One term a line, since readers limit the length of a line. An empty sum is written as a zero term.
fn lp_sum(program: &Program, terms: &[(usize, f64)]) -> String {
    let terms = if terms.is_empty() { &[(0, 0.0)] } else { terms };
    terms.iter().map(|&(variable, factor)| format!("  {factor:+} {}\n", variable_name(program, variable))).collect()
}

/// Free-format MPS.
pub(super) fn to_mps(program: &Program) -> String {
    let mut rows = String::new();
    let mut right_sides = String::new();
    // MPS lists the factors column by column.
    let mut factors_by_variable: Vec<String> = vec![String::new(); program.variables.len()];
    for (number, row) in program.rows.iter().enumerate() {
        let name = row_name(program, number);
        let relation = match row.relation {
            Relation::AtMost => 'L',
            Relation::Equal => 'E',
            Relation::AtLeast => 'G',
        };
        rows += &format!(" {relation} {name}\n");
        right_sides += &format!(" rhs {name} {}\n", row.right_side);
        for &(variable, factor) in &row.terms {
            factors_by_variable[variable] += &format!(" {} {name} {factor}\n", variable_name(program, variable));
        }
    }

    let mut columns = String::new();
    let mut bounds = String::new();
    for (number, (variable, factors)) in program.variables.iter().zip(factors_by_variable).enumerate() {
        let name = variable_name(program, number);
        let column = format!(" {name} {OBJECTIVE} {}\n{factors}", variable.cost);
        if variable.is_integer {
            columns += &format!(" marker 'MARKER' 'INTORG'\n{column} marker 'MARKER' 'INTEND'\n");
        } else {
            columns += &column;
        }
        if variable.upper_bound.is_finite() {
            bounds += &format!(" UP bound {name} {}\n", variable.upper_bound);
        }
    }
    format!(
        "NAME shuttleplan\nROWS\n N {OBJECTIVE}\n{rows}COLUMNS\n{columns}RHS\n{right_sides}BOUNDS\n{bounds}ENDATA\n"
    )
}
