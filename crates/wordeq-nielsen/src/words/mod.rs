//! Words over letters, variables and powers with unknown exponents.

pub(crate) mod cancel;
pub(crate) mod language;
pub(crate) mod normal;
pub(crate) mod one_root;
pub(crate) mod restrictions;
pub(crate) mod substitution;
pub(crate) mod system;
pub(crate) mod token;
