//! The arguments of `wordeq solve`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use wordeq::{Engine, Format, Limits, Reader};

use crate::input::options::TextArgs;

const MAX_THREADS: u64 = 1024;

pub const SHORTENED_NOTE: &str =
    "note: long words are shortened; --json and --compressed print them whole";

pub const EXAMPLES: &str = r#"Examples:
  wordeq solve 'abX = Xba'
  wordeq solve 'abX = Xba' 'XX = (aba)^2'        a system
  wordeq solve 'abX = Xba' '|X| > 10'            with a constraint
  wordeq solve 'XZ = ZY'                         several variables
  wordeq solve '<f> := a -> ab, b -> a' 'XX = <f>^80(aa)' --compressed
  wordeq solve --count 8 --alphabet ab 'X ~ /.*bb/'
  wordeq solve --var x 'ACGTx = xGTAC'           capitals as letters
  wordeq solve --first 3 '"Hi, " X = X "Hi, "'
  wordeq solve --batch --json --file many.txt    one answer a line"#;

#[derive(Debug, Args)]
pub struct SolveArgs {
    /// Equations and constraints, which form a system. Without any, standard input is read
    #[arg(value_name = "EQUATION")]
    pub equations: Vec<OsString>,
    /// Read one equation a line from a file, or a .smt2 or .eq file; `-` is standard input
    #[arg(short, long, value_name = "PATH", conflicts_with = "equations")]
    pub file: Option<PathBuf>,
    /// Solve each equation on its own, in parallel, and answer in the input's order
    #[arg(long)]
    pub batch: bool,
    /// How to solve. All engines give the same answers
    #[arg(long, default_value = "auto", value_parser = engine_parser())]
    pub engine: Engine,
    /// The number of threads [default: one a core]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_THREADS))]
    pub threads: Option<usize>,
    #[command(flatten)]
    pub format: FormatArgs,
    #[command(flatten)]
    pub text: TextArgs,
}

impl SolveArgs {
    pub fn reader(&self, limits: &Limits) -> Reader {
        self.text.reader(limits).keep_grammar(self.format.compressed)
    }

    pub fn format(&self) -> Format {
        let (FormatArgs { json, latex, lengths, compressed, first, count, stats }, mut format) =
            (&self.format, Format::default());
        (format.json, format.lengths, format.compressed, format.one_line) =
            (*json, *lengths, *compressed, self.batch);
        (format.first, format.count, format.stats, format.latex) = (*first, *count, *stats, *latex);
        format
    }
}

/// How answers are printed.
#[derive(Debug, Args)]
pub struct FormatArgs {
    /// Print one line of JSON an answer, with words whole
    #[arg(long)]
    pub json: bool,
    /// Print one line of LaTeX an answer, for a formula environment
    #[arg(long, conflicts_with = "json")]
    pub latex: bool,
    /// Print the lengths of solutions, and not their letters
    #[arg(long)]
    pub lengths: bool,
    /// Print long words with powers and names, as text that reads back
    #[arg(long)]
    pub compressed: bool,
    /// Also list the N shortest solutions, whole
    #[arg(long, value_name = "N")]
    pub first: Option<usize>,
    /// Also count the solutions of at most N letters
    #[arg(long, value_name = "N")]
    pub count: Option<u128>,
    /// Report the path that answered, the phases, and work by kind
    #[arg(long)]
    pub stats: bool,
}

fn engine_parser() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name())).map(|name| {
        *Engine::ALL.iter().find(|engine| engine.name() == name).expect("a possible value")
    })
}
