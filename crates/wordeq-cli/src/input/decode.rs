//! Turns a stream in any Unicode encoding into UTF-8 without a byte-order mark.
//!
//! Nothing is replaced or guessed: what is invalid comes out as the byte 0xFF, which is no UTF-8,
//! so that whoever reads the text can point at it.

use std::io::{self, BufRead, BufReader, Cursor, Read};

const INVALID: u8 = 0xff;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16 { is_big_endian: bool },
    Utf32 { is_big_endian: bool },
}

/// UTF-32 comes first, as the mark of UTF-16 is a prefix of its own.
const MARKS: [(&[u8], Encoding); 5] = [
    (b"\xff\xfe\0\0", Encoding::Utf32 { is_big_endian: false }),
    (b"\0\0\xfe\xff", Encoding::Utf32 { is_big_endian: true }),
    (b"\xff\xfe", Encoding::Utf16 { is_big_endian: false }),
    (b"\xfe\xff", Encoding::Utf16 { is_big_endian: true }),
    (b"\xef\xbb\xbf", Encoding::Utf8),
];

/// Looks at the first bytes of `raw`, and returns its encoding and its text.
///
/// It never waits for more than a whole line, so a slow pipe can be answered line by line.
pub fn decode(mut raw: impl Read + 'static) -> io::Result<(Encoding, Box<dyn Read>)> {
    let mut start = Vec::new();
    let is_undecided = |start: &[u8]| {
        start.len() < 2 && start != b"\n"
            || MARKS.iter().any(|(mark, _)| mark.len() > start.len() && mark.starts_with(start))
    };
    while is_undecided(&start) && super::read_once(&mut raw, &mut start, 256)? > 0 {}
    let (mark, encoding) = (MARKS.into_iter().find(|(mark, _)| start.starts_with(mark)))
        .unwrap_or_else(|| (b"", encoding_without_mark(&start)));
    let raw = Cursor::new(start.split_off(mark.len())).chain(raw);
    let (width, is_big_endian) = match encoding {
        Encoding::Utf8 => return Ok((encoding, Box::new(raw))),
        Encoding::Utf16 { is_big_endian } => (2, is_big_endian),
        Encoding::Utf32 { is_big_endian } => (4, is_big_endian),
    };
    let units = Units { width, is_big_endian, value: 0, bytes: 0, high_surrogate: None };
    let raw = BufReader::with_capacity(1 << 16, raw);
    Ok((encoding, Box::new(Transcoder { raw, units, text: Cursor::default() })))
}

/// In UTF-16 the high byte of ASCII is zero, and UTF-8 text has next to no zero bytes.
fn encoding_without_mark(start: &[u8]) -> Encoding {
    let units = start.as_chunks::<2>().0;
    let is_often_zero = |byte: usize| {
        3 * units.iter().filter(|unit| unit[byte] == 0 && unit[1 - byte] != 0).count() > units.len()
    };
    match [is_often_zero(0), is_often_zero(1)] {
        [false, false] | [true, true] => Encoding::Utf8,
        [is_big_endian, _] => Encoding::Utf16 { is_big_endian },
    }
}

struct Transcoder<R> {
    raw: R,
    units: Units,
    /// Decoded, and not yet read.
    text: Cursor<Vec<u8>>,
}

impl<R: BufRead> Read for Transcoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.fill_buf()?.is_empty() {
            self.text.set_position(0);
            let text = self.text.get_mut();
            text.clear();
            let raw = self.raw.fill_buf()?;
            if raw.is_empty() {
                self.units.finish(text);
                break;
            }
            raw.iter().for_each(|&byte| self.units.push(byte, text));
            let len = raw.len();
            self.raw.consume(len);
        }
        self.text.read(buffer)
    }
}

/// Joins bytes into code units, and code units into characters.
struct Units {
    width: u32,
    is_big_endian: bool,
    /// The unit so far, and how many of its bytes have come.
    value: u32,
    bytes: u32,
    high_surrogate: Option<u32>,
}

impl Units {
    fn push(&mut self, byte: u8, text: &mut Vec<u8>) {
        let place = if self.is_big_endian { self.width - 1 - self.bytes } else { self.bytes };
        self.value |= u32::from(byte) << (8 * place);
        self.bytes += 1;
        if self.bytes < self.width {
            return;
        }
        let mut code = self.value;
        (self.value, self.bytes) = (0, 0);
        match (self.high_surrogate.take(), code) {
            (Some(high), 0xdc00..0xe000) => {
                code = 0x10000 + ((high - 0xd800) << 10) + (code - 0xdc00);
            }
            (Some(_), _) => text.push(INVALID),
            (None, _) => {}
        }
        match char::from_u32(code) {
            Some(c) => text.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            None if self.width == 2 && code < 0xdc00 => self.high_surrogate = Some(code),
            None => text.push(INVALID),
        }
    }

    fn finish(&mut self, text: &mut Vec<u8>) {
        if std::mem::take(&mut self.bytes) > 0 || self.high_surrogate.take().is_some() {
            text.push(INVALID);
        }
    }
}
