//! Random SMT-LIB formulas in several variables, and the naive judge of a verdict on them.

mod draw;
mod naive;

pub use draw::Kind;
pub use naive::{Tree, Value, Values, all_words};

/// The declarations that the formulas need.
pub const DECLARATIONS: &str = "(declare-const x String) (declare-const y String) \
    (declare-const z String) (declare-const w String) (declare-const n Int)\n";
/// What [`Problem::fault`] needs the answer to after `sat`.
pub const QUESTION: &str = "(get-value (x y z w n))";
/// A model that takes more bytes is too much for the naive evaluator.
pub const LONGEST_MODEL: usize = 1 << 10;
/// About how many values brute force tries.
const TRIES: f64 = 1500.0;

/// A formula over the [`DECLARATIONS`].
#[derive(Clone, Debug)]
pub struct Problem {
    /// Its text.
    pub formula: String,
    /// Whether it was made to fit some values.
    pub is_planted: bool,
}

impl Problem {
    /// What is wrong with `verdict`, if that can be seen. After `sat`, `values` answer the [`QUESTION`].
    pub fn fault(&self, verdict: &str, values: &str) -> Option<String> {
        let formula = Tree::parse(&self.formula);
        match verdict {
            "unknown" => None,
            "sat" if values.len() > LONGEST_MODEL => None,
            "unsat" if self.is_planted => Some("it has a planted solution".into()),
            "unsat" => {
                self.small_solution(&formula).map(|values| format!("{values} is a solution"))
            }
            "sat" if values.starts_with("((x ") => {
                let pairs = Tree::parse(values);
                let value = |at: usize| pairs.parts()[at].parts()[1].evaluate(Values::default());
                let [
                    Value::Word(x),
                    Value::Word(y),
                    Value::Word(z),
                    Value::Word(w),
                    Value::Integer(n),
                ] = [0, 1, 2, 3, 4].map(value)
                else {
                    return Some(format!("{values} have the wrong sorts"));
                };
                let holds = formula.holds(Values { x: &x, y: &y, z: &z, w: &w, n, p: false });
                (!holds).then(|| format!("{values} is no solution"))
            }
            _ => Some(format!("the answer is {verdict} {values}")),
        }
    }

    fn small_solution(&self, formula: &Tree) -> Option<String> {
        let is_used = ["x", "y", "z", "w", "n"]
            .map(|name| self.formula.split([' ', ')']).any(|it| it == name));
        let used = is_used.iter().filter(|&&it| it).count().max(2);
        let (words, each) = (all_words("ab", 5), TRIES.powf(1.0 / used as f64) as usize);
        let counts = is_used.map(|is_used| if is_used { each } else { 1 });
        (0..counts.iter().product()).find_map(|mut number: usize| {
            let [x, y, z, w, n] = counts.map(|count| {
                let digit = number % count;
                number /= count;
                digit
            });
            let [x, y, z, w] = [x, y, z, w].map(|at| &*words[at]);
            let values = Values { x, y, z, w, n: n as i128 - 1, p: false };
            formula.holds(values).then(|| format!("{values:?}"))
        })
    }
}
