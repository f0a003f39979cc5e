//! Equations as text.
//!
//! There is one general reader: [`lines`] over [`side`] over the [`lexer`]. It expands small powers
//! as it goes, and keeps names and large powers as a grammar. Text without brackets, powers or names
//! takes the fast paths [`bulk`] and [`plain`] instead. All take time linear in the text and the result.

mod blame;
mod block;
mod buffer;
mod bulk;
mod chars;
mod error;
mod lexer;
mod lines;
mod names;
mod parse;
mod parsed;
mod parser;
mod plain;
mod powers;
mod print;
mod several;
mod shorthand;
mod side;
mod slips;
mod stream;

pub use error::{InvalidVariable, ParseError, ParseErrorKind};
pub use lines::LineReader;
pub use names::Names;
pub use parsed::Parsed;
pub use parser::Parser;
pub use print::Printer;
pub use several::VariableName;
pub use shorthand::Shorthand;
pub use slips::Slip;
pub use stream::ReadError;
