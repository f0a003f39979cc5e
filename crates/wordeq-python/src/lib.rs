//! The module `wordeq._native`. It knows words of characters only, and its classes are bare handles:
//! `python/wordeq` gives them their Python manners, and `_native.pyi` there has their types.

#![cfg(feature = "python")]

mod commands;
mod errors;
mod given;
mod index;
mod listing;
mod natural;
mod pieces;
mod running;
mod sides;
mod solutions;
mod stop;
mod stored;
mod text;
mod waiting;
mod word;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::commands::{check, explain, smt, solve, solve_again, solve_many};
    #[pymodule_export]
    use crate::index::{Index, Lce};
    #[pymodule_export]
    use crate::listing::Listing;
    #[pymodule_export]
    use crate::solutions::Solutions;
    #[pymodule_export]
    use crate::word::Word;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::running::start();
        Ok(())
    }
}
