//! A mixed-integer programme to minimise, and its LP and MPS files. No variable is negative.

use std::fmt::Write;

pub(super) type Terms = Vec<(usize, f64)>;

#[derive(Clone)]
pub(super) struct Variable {
    /// Its name is this and its number.
    pub stem: &'static str,
    pub cost: f64,
    pub most: f64,
    pub is_integer: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

#[derive(Clone)]
pub(super) struct Row {
    pub stem: &'static str,
    /// No variable appears twice.
    pub terms: Terms,
    pub relation: Relation,
    pub value: f64,
}

#[derive(Clone, Default)]
pub(super) struct Program {
    pub variables: Vec<Variable>,
    pub rows: Vec<Row>,
}

impl Program {
    pub(super) fn integer(&mut self, stem: &'static str, cost: f64, most: f64) -> usize {
        self.variables.push(Variable { stem, cost, most, is_integer: true });
        self.variables.len() - 1
    }

    pub(super) fn continuous(&mut self, stem: &'static str, cost: f64, most: f64) -> usize {
        self.variables.push(Variable { stem, cost, most, is_integer: false });
        self.variables.len() - 1
    }

    pub(super) fn require(
        &mut self,
        stem: &'static str,
        terms: impl IntoIterator<Item = (usize, f64)>,
        relation: Relation,
        value: f64,
    ) {
        self.rows.push(Row { stem, terms: terms.into_iter().filter(|term| term.1 != 0.0).collect(), relation, value });
    }

    fn name(&self, variable: usize) -> String {
        format!("{}_{variable}", self.variables[variable].stem)
    }

    /// CPLEX's LP format.
    pub(super) fn to_lp(&self) -> String {
        // One term a line, since readers limit the length of a line. An empty sum is written as a zero term.
        let sum = |terms: &[(usize, f64)]| -> String {
            let terms = if terms.is_empty() { &[(0, 0.0)] } else { terms };
            terms.iter().map(|&(variable, factor)| format!("  {factor:+} {}\n", self.name(variable))).collect()
        };
        let costs: Terms =
            self.variables.iter().map(|variable| variable.cost).enumerate().filter(|term| term.1 != 0.0).collect();
        let mut text = format!("Minimize\n monthly_cost:\n{}Subject To\n", sum(&costs));
        for (number, row) in self.rows.iter().enumerate() {
            let _ = writeln!(
                text,
                " {}_{number}:\n{}  {} {}",
                row.stem,
                sum(&row.terms),
                ["<=", "=", ">="][row.relation as usize],
                row.value
            );
        }
        let all = || self.variables.iter().enumerate();
        text.push_str("Bounds\n");
        text.extend(
            all()
                .filter(|(_, variable)| variable.most.is_finite())
                .map(|(number, variable)| format!(" 0 <= {} <= {}\n", self.name(number), variable.most)),
        );
        text.push_str("Generals\n");
        text.extend(
            all().filter(|(_, variable)| variable.is_integer).map(|(number, _)| format!(" {}\n", self.name(number))),
        );
        text + "End\n"
    }

    /// Free-format MPS.
    pub(super) fn to_mps(&self) -> String {
        let mut entries: Vec<String> = vec![String::new(); self.variables.len()];
        let (mut rows, mut values, mut columns, mut bounds): (String, String, String, String) = Default::default();
        for (number, row) in self.rows.iter().enumerate() {
            let _ = writeln!(rows, " {} {}_{number}", ['L', 'E', 'G'][row.relation as usize], row.stem);
            let _ = writeln!(values, " rhs {}_{number} {}", row.stem, row.value);
            for &(variable, factor) in &row.terms {
                let _ = writeln!(entries[variable], " {} {}_{number} {factor}", self.name(variable), row.stem);
            }
        }
        for (number, (variable, entries)) in self.variables.iter().zip(entries).enumerate() {
            let marker =
                |kind: &str| if variable.is_integer { format!(" marker 'MARKER' '{kind}'\n") } else { String::new() };
            let _ = write!(
                columns,
                "{} {} monthly_cost {}\n{entries}{}",
                marker("INTORG"),
                self.name(number),
                variable.cost,
                marker("INTEND")
            );
            bounds.extend(
                variable.most.is_finite().then(|| format!(" UP bound {} {}\n", self.name(number), variable.most)),
            );
        }
        format!(
            "NAME shuttleplan\nROWS\n N monthly_cost\n{rows}COLUMNS\n{columns}RHS\n{values}BOUNDS\n{bounds}ENDATA\n"
        )
    }
}
