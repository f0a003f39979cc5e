//! Reads text without brackets, powers and accents in one pass, piece by piece.
//!
//! Nearly all large input is such text. It may have any script, spaces, quotes, comments and many
//! lines. At anything else, and at any error, this reader gives up and leaves the text to the
//! general one.

use wordeq_budget::{SolveError, TryGrow};

use super::block::{BLOCK, Block, GROUP, Seen, WINDOW};
use super::chars;
use super::parsed::Parsed;
use super::plain::Plain;
use crate::equation::Equation;
use crate::equation::alphabet::Alphabet;
use crate::equation::cells::{Cells, Width};
use crate::equation::letter::Letter;
use crate::equation::system::{Ends, System};

/// A piece of so many bytes stays in the processor's cache while it is read.
pub const PIECE: usize = 1 << 16;

/// A side that outgrows a piece gets this much room, which saves many moves as it grows.
const LARGE_SIDE: usize = 1 << 21;

/// The text is not for this reader, or memory ran short.
pub struct GiveUp;

impl From<SolveError> for GiveUp {
    fn from(_: SolveError) -> Self {
        GiveUp
    }
}

/// What a text said besides its symbols. Its system is where each equation ends.
pub type Outline = Parsed<Vec<Ends>>;

impl Outline {
    pub(super) fn with_sides<L: Letter, S: From<System<L>>>(
        mut self,
        mut joined: Equation<L>,
    ) -> Parsed<S> {
        joined.shrink_to_fit();
        let ends = std::mem::take(&mut self.system);
        self.with(System::of_parts(joined, ends).into())
    }
}

/// Writes all left sides and all right sides into one equation.
pub struct Bulk<'a, L> {
    joined: &'a mut Equation<L>,
    max_symbols: usize,
    state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Symbols,
    Quote,
    /// Within quotes, after a backslash.
    Escape,
    Comment,
}

struct State {
    variable: Option<char>,
    plain: Plain,
    fits_letter_type: fn(u32) -> bool,
    alphabet: Alphabet,
    seen: Seen,
    mode: Mode,
    /// 0 before the `=` of this line, and 1 after it.
    hand: usize,
    has_double_equals: bool,
    /// Whether this line has had a quote or an `ε`, which may leave no symbol.
    has_content: bool,
    /// The last byte of the piece before.
    last_byte: u8,
    lines: usize,
    ends: Vec<Ends>,
    has_variable: bool,
    line_without_variable: Option<usize>,
}

impl<'a, L: Letter> Bulk<'a, L> {
    pub fn new(joined: &'a mut Equation<L>, named: Option<char>, max_symbols: usize) -> Self {
        joined.clear();
        let state = State {
            variable: named,
            plain: Plain::new(named, named.is_some()),
            fits_letter_type: |code| L::try_from_code(code).is_some(),
            alphabet: Alphabet::default(),
            seen: Seen::default(),
            mode: Mode::Symbols,
            hand: 0,
            has_double_equals: false,
            has_content: false,
            last_byte: 0,
            lines: 0,
            ends: Vec::new(),
            has_variable: false,
            line_without_variable: None,
        };
        Bulk { joined, max_symbols, state }
    }

    /// Reads all of `text`.
    pub fn read(mut self, mut text: &str) -> Result<Outline, GiveUp> {
        while !text.is_empty() {
            let (piece, rest) = text.split_at(text.floor_char_boundary(PIECE));
            self.read_piece(piece)?;
            text = rest;
        }
        self.finish()
    }

    /// Reads the next piece. If it is just the symbols that it adds to one side, says where they are.
    pub fn read_piece(&mut self, piece: &str) -> Result<Option<Spelled>, GiveUp> {
        let (hand, mode) = (self.state.hand, self.state.mode);
        let start = self.joined.sides[hand].len();
        let rest = self.read_while_letters_fit(piece)?;
        if !rest.is_empty() {
            self.attach_alphabet();
            self.joined.widen()?;
            self.read_while_letters_fit(rest)?;
        }
        if self.joined.size() > self.max_symbols {
            return Err(GiveUp);
        }
        self.state.last_byte = piece.bytes().last().unwrap_or(self.state.last_byte);
        let len = self.joined.sides[hand].len() - start;
        let is_spelled =
            mode != Mode::Escape && (len == piece.len() || len == piece.chars().count());
        Ok(is_spelled.then_some(Spelled { hand, start, len }))
    }

    /// Ends the text.
    pub fn finish(&mut self) -> Result<Outline, GiveUp> {
        self.read_piece("\n")?;
        let variable = self.state.variable.filter(|_| self.state.has_variable).ok_or(GiveUp)?;
        self.attach_alphabet();
        let mut ends = std::mem::take(&mut self.state.ends);
        ends.shrink_to_fit();
        Ok(Outline {
            system: ends,
            variable,
            line_without_variable: self.state.line_without_variable,
        })
    }

    /// Gives back the text of a piece. Nothing can be read after this.
    pub fn spell(&mut self, Spelled { hand, start, len }: Spelled, text: &mut Vec<u8>) {
        self.attach_alphabet();
        let cells = &self.joined.sides[hand].cells;
        for at in start..start + len {
            match cells.letter(at).map_or(self.state.variable, char::from_u32) {
                Some(c) if c.is_ascii() => text.push(c as u8),
                c => text.extend(c.expect("it was read").encode_utf8(&mut [0; 4]).bytes()),
            }
        }
    }

    fn attach_alphabet(&mut self) {
        self.joined.set_alphabet(std::mem::take(&mut self.state.alphabet));
    }

    /// Returns the text from the first letter that narrow cells have no room for.
    fn read_while_letters_fit<'t>(&mut self, text: &'t str) -> Result<&'t str, GiveUp> {
        let is_large = self.joined.size() >= 2 * PIECE;
        for side in &mut self.joined.sides {
            let wanted = if is_large { LARGE_SIDE.saturating_sub(side.len()) } else { 0 };
            side.cells.make_room(wanted.max(text.len() + GROUP))?;
        }
        match self.joined.sides.each_mut().map(|side| &mut side.cells) {
            [Cells::Narrow(left), Cells::Narrow(right)] => self.state.read(text, [left, right]),
            [Cells::Wide(left), Cells::Wide(right)] => self.state.read(text, [left, right]),
            _ => unreachable!("both sides have one width, and no alphabet yet"),
        }
    }
}

/// Symbols of side `hand`, which were written with nothing between them.
#[derive(Clone, Copy)]
pub struct Spelled {
    hand: usize,
    start: usize,
    len: usize,
}

impl State {
    /// Each side has room for a cell for each byte of `text`, and for a group more.
    fn read<'t, C: Width>(
        &mut self,
        text: &'t str,
        mut sides: [&mut Vec<C>; 2],
    ) -> Result<&'t str, GiveUp> {
        let (mut at, mut block) = (0, Block::new());
        'text: loop {
            let (rest, cells) = (&text.as_bytes()[at..], &mut *sides[self.hand]);
            at += match self.mode {
                Mode::Symbols if rest.len() >= WINDOW => {
                    let (start, plain) = (at, self.plain.read_blocks(rest, cells));
                    if plain > 0 {
                        at += plain;
                        continue;
                    }
                    block.load(text, start, &self.seen);
                    while let Some(code) = block.read(sides[self.hand]) {
                        // Between short equations there is little else, and its place is not needed.
                        match (u8::try_from(code), self.hand) {
                            (Ok(b'='), 0) => self.start_right_side(),
                            (Ok(b'\n'), 1) => self.end_line([sides[0], sides[1]])?,
                            _ => {
                                let unseen = start + block.place();
                                let Some(end) = self.read_char(text, unseen, &mut sides)? else {
                                    return Ok(&text[unseen..]);
                                };
                                if self.mode != Mode::Symbols {
                                    at = end;
                                    continue 'text;
                                }
                            }
                        }
                    }
                    at = start + BLOCK;
                    continue;
                }
                // The block before may have ended within a character.
                Mode::Symbols | Mode::Escape => text.ceil_char_boundary(at) - at,
                Mode::Quote => read_quoted(rest, cells),
                Mode::Comment => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
            };
            match self.read_char(text, at, &mut sides)? {
                Some(end) => at = end,
                None => return Ok(&text[at..]),
            }
        }
    }

    /// Reads the character `at` a place, and tells where it ends. `None` if there is none, or if the
    /// cells have to be wider for it.
    #[inline(always)]
    fn read_char<C: Width>(
        &mut self,
        text: &str,
        at: usize,
        sides: &mut [&mut Vec<C>; 2],
    ) -> Result<Option<usize>, GiveUp> {
        let Some(c) = text[at..].chars().next() else { return Ok(None) };
        let before = at.checked_sub(1).map_or(self.last_byte, |at| text.as_bytes()[at]);
        let (is_bare, end) = (self.mode == Mode::Symbols, Some(at + c.len_utf8()));
        let cell = match self.meaning(c, before)? {
            Meaning::Letter(letter) => self.cell(letter)?,
            Meaning::Variable => Some(C::VARIABLE),
            Meaning::LineEnd => return self.end_line([sides[0], sides[1]]).map(|()| end),
            Meaning::Nothing => return Ok(end),
        };
        let Some(cell) = cell else { return Ok(None) };
        sides[self.hand].push(cell);
        if is_bare && text.len() - at > BLOCK {
            self.seen.insert(c, cell, text.len());
        }
        Ok(end)
    }

    /// `None` if the cells have to be wider.
    #[inline]
    fn cell<C: Width>(&mut self, letter: char) -> Result<Option<C>, GiveUp> {
        let fits = (self.fits_letter_type)(letter.into());
        fits.then(|| C::encode(letter.into(), &mut self.alphabet)).ok_or(GiveUp)
    }

    /// Takes one character, which follows the byte `before`.
    #[inline(always)]
    fn meaning(&mut self, c: char, before: u8) -> Result<Meaning, GiveUp> {
        match (self.mode, c) {
            (Mode::Symbols, _) if Some(c) == self.variable => return Ok(Meaning::Variable),
            (Mode::Symbols, '0'..='9' | 'A'..='Z' | 'a'..='z') if self.plain.contains(c as u8) => {
                return Ok(Meaning::Letter(c));
            }
            (Mode::Symbols, '\u{80}'..) if chars::is_stable_letter(c) => {
                return Ok(Meaning::Letter(c));
            }
            (Mode::Symbols | Mode::Comment, '\n' | '\r') => {
                self.mode = Mode::Symbols;
                let is_one_with_before = c == '\n' && before == b'\r';
                return Ok(if is_one_with_before { Meaning::Nothing } else { Meaning::LineEnd });
            }
            (Mode::Symbols, '=' | '≐') if self.hand == 0 => self.start_right_side(),
            (Mode::Symbols, '=') if before == b'=' && !self.has_double_equals => {
                self.has_double_equals = true;
            }
            (Mode::Symbols, '"') => (self.mode, self.has_content) = (Mode::Quote, true),
            (Mode::Symbols, '#') => self.mode = Mode::Comment,
            (Mode::Symbols, chars::EMPTY_WORD) => self.has_content = true,
            (Mode::Symbols, 'A'..='Z') if self.variable.is_none() => {
                (self.variable, self.plain) = (Some(c), Plain::new(Some(c), false));
                return Ok(Meaning::Variable);
            }
            (Mode::Symbols, _) if chars::is_ignored(c) => {}
            (Mode::Quote, '"') => self.mode = Mode::Symbols,
            (Mode::Quote, '\\') => self.mode = Mode::Escape,
            (Mode::Quote, _) if !c.is_ascii() => return Ok(Meaning::Letter(c)),
            (Mode::Escape, _) => {
                self.mode = Mode::Quote;
                return chars::unescaped(c).map(Meaning::Letter).ok_or(GiveUp);
            }
            _ => return Err(GiveUp),
        }
        Ok(Meaning::Nothing)
    }

    fn start_right_side(&mut self) {
        (self.hand, self.has_double_equals) = (1, false);
    }

    #[inline(always)]
    fn end_line<C: Width>(&mut self, sides: [&[C]; 2]) -> Result<(), GiveUp> {
        let starts = self.ends.last().copied().unwrap_or_default();
        let line = [0, 1].map(|hand| &sides[hand][starts[hand] as usize..]);
        self.lines += 1;
        let has_content = std::mem::take(&mut self.has_content);
        if std::mem::take(&mut self.hand) == 0 {
            return if has_content || !line[0].is_empty() { Err(GiveUp) } else { Ok(()) };
        }
        // One side mostly starts with it.
        if line.iter().any(|side| side.first() == Some(&C::VARIABLE))
            || line.iter().any(|side| C::find_variable(side).is_some())
        {
            self.has_variable = true;
        } else {
            self.line_without_variable.get_or_insert(self.lines);
        }
        Ok(self.ends.try_push(sides.map(|side| side.len() as u32))?)
    }
}

enum Meaning {
    Letter(char),
    Variable,
    LineEnd,
    Nothing,
}

/// Reads the ASCII text that means itself within quotes, and returns its length.
fn read_quoted<C: Width>(bytes: &[u8], cells: &mut Vec<C>) -> usize {
    let len = super::plain::run_of(bytes, chars::is_ordinary_in_quotes);
    cells.extend(bytes[..len].iter().map(|&byte| C::from(byte)));
    len
}

#[cfg(test)]
mod tests {
    use wordeq_benches::Rng;

    use super::*;
    use crate::{Names, Parser};

    /// A few lines that are mostly right.
    fn text(rng: &mut Rng) -> String {
        let many_letters: String = ('一'..).take(rng.pick(&[100, 126, 127, 128, 300])).collect();
        let (long, spaced) = ("ab0X".repeat(40), "a β\t字𝑎 X ÿ".repeat(9));
        let usual = [
            "a",
            "b",
            "7",
            "X",
            "X",
            " ",
            "\t",
            "β",
            "é",
            "ÿ",
            "字",
            "𝑎",
            &spaced,
            "·",
            "ε",
            "\u{feff}",
            "\"\"",
            "\"Y =#é·\"",
            r#""\n\"\\""#,
            "a b X a ",
            &many_letters,
            &long,
        ];
        let odd =
            ["Y", "x", "=", "≐", "\n", "\r", "\"", "\\", "#", "(a)", "^2", "²", "\u{301}", "“"];
        let mut pieces = Vec::new();
        for _ in 0..rng.below(4) {
            for ends in [["=", " = ", "==", "≐"], ["\n", "\r\n", "\r", " # \"é=\n\n"]] {
                pieces.extend((0..rng.below(5)).map(|_| rng.pick(&usual)));
                pieces.push(rng.pick(&ends));
            }
        }
        pieces.truncate(pieces.len().saturating_sub(rng.below(2)));
        while rng.chance(35) {
            pieces.insert(rng.below(pieces.len() + 1), rng.pick(&odd));
        }
        pieces.concat()
    }

    #[test]
    fn what_it_reads_in_any_pieces_is_what_the_general_reader_reads() {
        let (rng, mut outcomes) = (&mut Rng::new(1), [0; 2]);
        for _ in 0..20_000 {
            let (text, name) = (text(rng), rng.pick(&["", "", "", "X", "a", "β"]));
            let parser = Parser::new().variable(name).unwrap_or_default();
            let mut joined: Equation = Equation::default();
            let mut bulk = Bulk::new(&mut joined, parser.variable, usize::MAX);
            let (mut rest, mut spelled) = (&text[..], Vec::new());
            let outline = loop {
                let (piece, after) = rest.split_at(rest.ceil_char_boundary(rng.pick(&[1, 3, 500])));
                match bulk.read_piece(piece) {
                    Ok(symbols) => spelled.extend(symbols.map(|symbols| (piece, symbols))),
                    Err(GiveUp) => break None,
                }
                if after.is_empty() {
                    break bulk.finish().ok();
                }
                rest = after;
            };
            for (piece, symbols) in spelled {
                let mut bytes = Vec::new();
                bulk.spell(symbols, &mut bytes);
                assert_eq!(bytes, piece.as_bytes(), "{text:?}");
            }
            outcomes[usize::from(outline.is_some())] += 1;
            let Some(outline) = outline else { continue };
            let general = parser.read_lines(
                super::super::lexer::Lexer::new::<char>(&text, parser.variable),
                &mut Names::default(),
                (&[], false),
                &mut |_, _| Ok(()),
            );
            let general = general.map(|(it, ..)| it.with(it.system.as_flat().cloned()));
            let own: Parsed = outline.with_sides(joined);
            assert_eq!(Ok(own.with(Some(own.system.clone()))), general, "{text:?}");
        }
        assert!(outcomes.iter().all(|&count| count > 5000), "{outcomes:?}");
    }

    #[test]
    fn few_letters_of_any_script_take_a_byte_each() {
        for (count, is_wide) in [(127, false), (128, true)] {
            let letters: String = ('一'..).take(count).collect();
            for text in [format!("{letters}X = Xa"), format!("({letters})^2 X = Xa")] {
                assert_eq!(text.parse::<Equation>().unwrap().is_wide(), is_wide, "{text}");
            }
        }
    }
}
