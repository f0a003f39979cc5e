//! The arguments of a `str.++`, read in bulk.

use wordeq_solve::Symbol;

use super::Lexer;
use super::literal::plain_prefix;
use crate::term::Pattern;

impl Lexer<'_> {
    /// Appends to `pattern` the plain literals, and the occurrences of `hole`, that come next in
    /// the window. It stops before anything else, which is then read token by token.
    pub(super) fn arguments_in_bulk(&mut self, pattern: &mut Pattern, hole: &[u8]) {
        if self.transcript.is_some() {
            return;
        }
        let window = self.source.window();
        let mut rest = window;
        loop {
            rest = match rest {
                [b' ' | b'\n', rest @ ..] => rest,
                [b'"', inside @ ..] => match inside.split_at(plain_prefix(inside)) {
                    (letters, [b'"', b' ' | b'\n', rest @ ..]) => {
                        pattern.side.push_bytes(letters);
                        rest
                    }
                    _ => break,
                },
                _ => match rest.strip_prefix(hole) {
                    Some([b' ' | b'\n', rest @ ..]) => {
                        pattern.side.push(Symbol::Variable);
                        pattern.holes += 1;
                        rest
                    }
                    _ => break,
                },
            };
        }
        self.source.advance(window.len() - rest.len());
    }
}
