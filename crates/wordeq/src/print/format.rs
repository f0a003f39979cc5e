//! The options for printing.

/// How an answer is written. The default is one sentence. Most fields are the command's options of
/// the same names.
///
/// ```
/// let mut format = wordeq::Format::default();
/// (format.json, format.lengths, format.count) = (true, true, Some(9));
/// let mut line = Vec::new();
/// "abX = Xba".parse::<wordeq::Problem>()?.solve()?.write(&mut line, &format)?;
/// assert_eq!(line, b"{\"kind\":\"family\",\"start\":1,\"step\":2,\"count\":\"5\"}\n");
/// # Ok::<(), wordeq::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Format {
    /// One line of JSON, with words whole.
    pub json: bool,
    /// One line of LaTeX for a formula environment. It gives way to `json`.
    pub latex: bool,
    /// The lengths of solutions, and not their letters.
    pub lengths: bool,
    /// Long words with powers and names, as text that reads back.
    pub compressed: bool,
    /// Also so many of the first solutions.
    pub first: Option<usize>,
    /// Also the number of solutions of at most so many letters.
    pub count: Option<u128>,
    /// Text with several variables on one line, as in a batch.
    pub one_line: bool,
    /// In JSON, also what solving took.
    pub stats: bool,
}

impl Format {
    /// JSON with no further option.
    pub fn json() -> Self {
        Format { json: true, ..Format::default() }
    }
}
