//! An explanation, and the forms in which it is written.

use std::fmt::{self, Display, Formatter};

use wordeq_explain::internal::{
    Block, Method, Story, page, prose, write_dot, write_latex, write_text,
};

use super::json;
use crate::answer::Answer;
use crate::error::{Error, ErrorKind, Result};

/// Why an answer is right, step by step. It displays as the text of `wordeq explain`.
pub struct Explanation {
    story: Story,
    /// For each line of the story's narrowing, or else just one. The last is that of the problem.
    answers: Vec<Result<Answer>>,
}

impl Explanation {
    /// How many cases of a graph are shown by default.
    pub const CASES: usize = 100;

    /// Ends `story` with the last of the `answers`.
    pub(super) fn new(mut story: Story, mut answers: Vec<Result<Answer>>) -> Result<Self> {
        let last = match answers.pop().expect("there is one") {
            // Only the graph of an undecided search is worth showing without an answer.
            Err(error) if error.kind() != ErrorKind::Undecided => return Err(error),
            last => last,
        };
        story.answer = blocks(&last)?;
        answers.push(last);
        Ok(Explanation { story, answers })
    }

    /// The answer, or why the search over several variables has found none.
    pub fn answer(&self) -> std::result::Result<&Answer, &Error> {
        self.answers.last().expect("there is one").as_ref()
    }

    /// One HTML document with drawings, which has no script and fetches nothing.
    pub fn page(&self) -> String {
        page(&self.story)
    }

    /// The steps as one line of JSON, without a line end.
    pub fn to_json(&self) -> String {
        json::line(&self.story, &self.answers)
    }

    /// The steps as paragraphs of a LaTeX document. They need no package.
    pub fn to_latex(&self) -> String {
        fmt::from_fn(|out| write_latex(out, &self.story)).to_string()
    }

    /// The graph for Graphviz. It fails for one variable, which has none.
    pub fn to_dot(&self) -> Result<String> {
        match &self.story.method {
            Method::Graph(graph) => Ok(fmt::from_fn(|out| write_dot(out, graph)).to_string()),
            Method::Phases(_) => {
                let message =
                    "--dot draws the graph of several variables, and this problem has one";
                Err(Error::new(ErrorKind::Unsupported, message)
                    .with_hint("use --html for drawings"))
            }
        }
    }
}

/// An answer as `solve` prints it, or why there is none.
pub(super) fn blocks(answer: &Result<Answer>) -> Result<Vec<Block>> {
    let unknown = |error: &Error| prose(format_args!("unknown: {}", error.message()));
    answer.as_ref().map_or_else(|error| Ok(vec![unknown(error).into()]), Answer::blocks)
}

impl Display for Explanation {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_text(out, &self.story)
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.debug_struct("Explanation").field("answer", &self.answer()).finish_non_exhaustive()
    }
}
