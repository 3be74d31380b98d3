//! A safe face on the few functions of `highs_c_api.h` that are used. This build's `HighsInt` has 32 bits.

#![allow(unsafe_code, reason = "HiGHS has only a C interface")]

use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr::{null, null_mut};

use crate::problem::{Problem, Reply, Solution};

const STATUS_ERROR: i32 = -1;
const ROWWISE: i32 = 2;
const MINIMISE: i32 = 1;
const FEASIBLE: i32 = 2;

#[link(name = "highs")]
unsafe extern "C" {
    fn Highs_create() -> *mut c_void;
    fn Highs_destroy(highs: *mut c_void);
    fn Highs_setStringOptionValue(highs: *mut c_void, name: *const c_char, value: *const c_char) -> i32;
    fn Highs_readModel(highs: *mut c_void, path: *const c_char) -> i32;
    fn Highs_passMip(
        highs: *mut c_void,
        columns: i32,
        rows: i32,
        terms: i32,
        format: i32,
        sense: i32,
        offset: f64,
        costs: *const f64,
        lower_bounds: *const f64,
        upper_bounds: *const f64,
        row_lower_bounds: *const f64,
        row_upper_bounds: *const f64,
        row_starts: *const i32,
        term_columns: *const i32,
        term_factors: *const f64,
        integrality: *const i32,
    ) -> i32;
    fn Highs_addRows(
        highs: *mut c_void,
        rows: i32,
        lower_bounds: *const f64,
        upper_bounds: *const f64,
        terms: i32,
        row_starts: *const i32,
        term_columns: *const i32,
        term_factors: *const f64,
    ) -> i32;
    fn Highs_setSolution(
        highs: *mut c_void,
        values: *const f64,
        row_values: *const f64,
        duals: *const f64,
        row_duals: *const f64,
    ) -> i32;
    fn Highs_run(highs: *mut c_void) -> i32;
    fn Highs_getNumCol(highs: *const c_void) -> i32;
    fn Highs_getModelStatus(highs: *const c_void) -> i32;
    fn Highs_getObjectiveValue(highs: *const c_void) -> f64;
    fn Highs_getIntInfoValue(highs: *const c_void, name: *const c_char, value: *mut i32) -> i32;
    fn Highs_getDoubleInfoValue(highs: *const c_void, name: *const c_char, value: *mut f64) -> i32;
    fn Highs_getSolution(
        highs: *const c_void,
        values: *mut f64,
        duals: *mut f64,
        row_values: *mut f64,
        row_duals: *mut f64,
    ) -> i32;
}

/// One instance of HiGHS. Every call below is given this live pointer, and buffers that outlast the call.
pub(crate) struct Solver(*mut c_void);

fn accepted(status: i32, what: &str) -> Result<(), String> {
    if status == STATUS_ERROR { Err(what.to_owned()) } else { Ok(()) }
}

fn c_text(text: &str) -> Result<CString, String> {
    CString::new(text).map_err(|_| format!("{text:?}, which holds a zero byte"))
}

impl Solver {
    pub(crate) fn new() -> Solver {
        // SAFETY: it takes nothing.
        Solver(unsafe { Highs_create() })
    }

    /// HiGHS parses the text as whatever type the option has.
    pub(crate) fn set_option(&mut self, name: &str, value: &str) -> Result<(), String> {
        let c_name = c_text(name)?;
        let c_value = c_text(value)?;
        // SAFETY: both strings end in a zero byte.
        let status = unsafe { Highs_setStringOptionValue(self.0, c_name.as_ptr(), c_value.as_ptr()) };
        accepted(status, &format!("the option {name} = {value}"))
    }

    pub(crate) fn read(&mut self, path: &str) -> Result<(), String> {
        let c_path = c_text(path)?;
        // SAFETY: the string ends in a zero byte.
        let status = unsafe { Highs_readModel(self.0, c_path.as_ptr()) };
        accepted(status, &format!("the file {path}"))
    }

    pub(crate) fn pass(&mut self, problem: &Problem) -> Result<(), String> {
        let lower_bounds = vec![0.0; problem.costs.len()];
        let is_integer = problem.integrality.contains(&1);
        // SAFETY: `Problem` grows the arrays for columns together, and likewise those for rows and for terms.
        let status = unsafe {
            Highs_passMip(
                self.0,
                problem.costs.len() as i32,
                problem.row_starts.len() as i32,
                problem.term_columns.len() as i32,
                ROWWISE,
                MINIMISE,
                0.0,
                problem.costs.as_ptr(),
                lower_bounds.as_ptr(),
                problem.upper_bounds.as_ptr(),
                problem.row_lower_bounds.as_ptr(),
                problem.row_upper_bounds.as_ptr(),
                problem.row_starts.as_ptr(),
                problem.term_columns.as_ptr(),
                problem.term_factors.as_ptr(),
                if is_integer { problem.integrality.as_ptr() } else { null() },
            )
        };
        accepted(status, "the model")
    }

    pub(crate) fn add_rows(&mut self, rows: &Problem) -> Result<(), String> {
        // SAFETY: `Problem` grows the arrays for rows together, and likewise those for terms.
        let status = unsafe {
            Highs_addRows(
                self.0,
                rows.row_starts.len() as i32,
                rows.row_lower_bounds.as_ptr(),
                rows.row_upper_bounds.as_ptr(),
                rows.term_columns.len() as i32,
                rows.row_starts.as_ptr(),
                rows.term_columns.as_ptr(),
                rows.term_factors.as_ptr(),
            )
        };
        accepted(status, "the added rows")
    }

    pub(crate) fn set_start(&mut self, values: &[f64]) -> Result<(), String> {
        if values.len() != self.columns() {
            return Err(format!("a start of {} values for {} columns", values.len(), self.columns()));
        }
        // SAFETY: there is a value for each column, and the other arrays may be null.
        let status = unsafe { Highs_setSolution(self.0, values.as_ptr(), null(), null(), null()) };
        accepted(status, "the starting solution")
    }

    pub(crate) fn run(&mut self) -> Reply {
        // SAFETY: it takes only the instance.
        accepted(unsafe { Highs_run(self.0) }, "to solve the model")?;
        let mut values = vec![0.0; self.columns()];
        let mut duals = vec![0.0; self.columns()];
        let mut dual_bound = f64::NEG_INFINITY;
        // SAFETY: both arrays have room for each column, and those for rows may be null.
        let (model_status, objective) = unsafe {
            Highs_getSolution(self.0, values.as_mut_ptr(), duals.as_mut_ptr(), null_mut(), null_mut());
            Highs_getDoubleInfoValue(self.0, c"mip_dual_bound".as_ptr(), &mut dual_bound);
            (Highs_getModelStatus(self.0), Highs_getObjectiveValue(self.0))
        };
        Ok(Solution {
            model_status,
            objective,
            dual_bound,
            values: self.is_feasible(c"primal_solution_status").then_some(values),
            reduced_costs: self.is_feasible(c"dual_solution_status").then_some(duals),
        })
    }

    fn is_feasible(&self, which_solution: &CStr) -> bool {
        let mut status = 0;
        // SAFETY: it writes one integer.
        unsafe { Highs_getIntInfoValue(self.0, which_solution.as_ptr(), &mut status) };
        status == FEASIBLE
    }

    fn columns(&self) -> usize {
        // SAFETY: it takes only the instance.
        unsafe { Highs_getNumCol(self.0) as usize }
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        // SAFETY: the pointer is not used again.
        unsafe { Highs_destroy(self.0) }
    }
}
