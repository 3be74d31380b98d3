//! Requests and replies as bytes on a pipe. The worker compiles this file too, and can use no crate such as serde.

use std::io::{self, Read, Write};

use crate::problem::{Model, Problem, Reply, Request, Solution};

pub(crate) trait Wire: Sized {
    fn write_to(&self, pipe: &mut impl Write) -> io::Result<()>;

    fn read_from(pipe: &mut impl Read) -> io::Result<Self>;
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Wire for $number {
            fn write_to(&self, pipe: &mut impl Write) -> io::Result<()> {
                pipe.write_all(&self.to_ne_bytes())
            }

            fn read_from(pipe: &mut impl Read) -> io::Result<Self> {
                let mut bytes = [0; size_of::<Self>()];
                pipe.read_exact(&mut bytes)?;
                Ok(Self::from_ne_bytes(bytes))
            }
        }
    )*};
}

numbers!(u8, i32, usize, f64);

/// A struct is its fields, in the order given.
macro_rules! fields {
    ($name:ident { $($field:ident),* $(,)? }) => {
        impl Wire for $name {
            fn write_to(&self, pipe: &mut impl Write) -> io::Result<()> {
                $(self.$field.write_to(pipe)?;)*
                Ok(())
            }

            fn read_from(pipe: &mut impl Read) -> io::Result<Self> {
                Ok($name { $($field: Wire::read_from(pipe)?),* })
            }
        }
    };
}

fields!(Problem {
    costs,
    upper_bounds,
    integrality,
    row_lower_bounds,
    row_upper_bounds,
    row_starts,
    term_columns,
    term_factors,
});
fields!(Request { model, options, start });
fields!(Solution { model_status, objective, dual_bound, values, reduced_costs });

impl<T: Wire> Wire for Vec<T> {
    fn write_to(&self, pipe: &mut impl Write) -> io::Result<()> {
        self.len().write_to(pipe)?;
        self.iter().try_for_each(|item| item.write_to(pipe))
    }

    fn read_from(pipe: &mut impl Read) -> io::Result<Self> {
        let length = usize::read_from(pipe)?;
        (0..length).map(|_| T::read_from(pipe)).collect()
    }
}

impl Wire for String {
    fn write_to(&self, pipe: &mut impl Write) -> io::Result<()> {
        self.as_bytes().to_vec().write_to(pipe)
    }

    fn read_from(pipe: &mut impl Read) -> io::Result<Self> {
        String::from_utf8(Wire::read_from(pipe)?).map_err(io::Error::other)
    }
}

impl<A: Wire, B: Wire> Wire for (A, B) {
    fn write_to(&self, pipe: &mut impl Write) -> io::Result<()> {
        self.0.write_to(pipe)?;
        self.1.write_to(pipe)
    }

    fn read_from(pipe: &mut impl Read) -> io::Result<Self> {
        Ok((A::read_from(pipe)?, B::read_from(pipe)?))
    }
}

/// An enum is the number of its variant, and then that variant's value.
fn write_variant(number: u8, value: &impl Wire, pipe: &mut impl Write) -> io::Result<()> {
    number.write_to(pipe)?;
    value.write_to(pipe)
}

impl<T: Wire> Wire for Option<T> {
    fn write_to(&self, pipe: &mut impl Write) -> io::Result<()> {
        match self {
            None => 0_u8.write_to(pipe),
            Some(value) => write_variant(1, value, pipe),
        }
    }

    fn read_from(pipe: &mut impl Read) -> io::Result<Self> {
        match u8::read_from(pipe)? {
            0 => Ok(None),
            _ => T::read_from(pipe).map(Some),
        }
    }
}

impl Wire for Model {
    fn write_to(&self, pipe: &mut impl Write) -> io::Result<()> {
        match self {
            Model::Arrays(problem) => write_variant(0, problem, pipe),
            Model::File(path) => write_variant(1, path, pipe),
            Model::MoreRows(rows) => write_variant(2, rows, pipe),
        }
    }

    fn read_from(pipe: &mut impl Read) -> io::Result<Self> {
        match u8::read_from(pipe)? {
            0 => Problem::read_from(pipe).map(Model::Arrays),
            1 => String::read_from(pipe).map(Model::File),
            _ => Problem::read_from(pipe).map(Model::MoreRows),
        }
    }
}

impl Wire for Reply {
    fn write_to(&self, pipe: &mut impl Write) -> io::Result<()> {
        match self {
            Ok(solution) => write_variant(0, solution, pipe),
            Err(cause) => write_variant(1, cause, pipe),
        }
    }

    fn read_from(pipe: &mut impl Read) -> io::Result<Self> {
        match u8::read_from(pipe)? {
            0 => Solution::read_from(pipe).map(Ok),
            _ => String::read_from(pipe).map(Err),
        }
    }
}
