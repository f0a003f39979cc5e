//! An explanation, and the forms in which it is written.

use std::fmt::{self, Display, Formatter};

use wordeq_explain::internal::{Method, Story, page, write_dot, write_latex, write_text};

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

    pub(super) fn new(story: Story, answers: Vec<Result<Answer>>) -> Self {
        Explanation { story, answers }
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
