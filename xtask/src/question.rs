//! Generated equations as SMT-LIB scripts.

use wordeq_benches::{Answer, Case};

/// What a script asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// Is there a solution?
    Any,
    /// Is there a solution besides the known ones? To refute it is to know the whole set.
    Another,
}

impl Question {
    /// The right reply to `check-sat`.
    pub fn status(self, case: &Case) -> &'static str {
        if self == Question::Any && case.answer != Answer::None { "sat" } else { "unsat" }
    }

    /// The script, with its right reply as `:status` if `with_status` is set.
    pub fn script(self, case: &Case, with_status: bool) -> String {
        let mut script = String::from("(set-logic QF_SLIA)\n");
        if with_status {
            script += &format!("(set-info :status {})\n", self.status(case));
        }
        script += "(declare-const X String)\n";
        script += &format!("(assert (= {} {}))\n", term(&case.left), term(&case.right));
        if self == Question::Another {
            for known in known_solutions(&case.answer) {
                script += &format!("(assert (not {known}))\n");
            }
        }
        script + "(check-sat)\n"
    }
}

/// Formulas that together hold of just the solutions, among the words that solve the equation.
fn known_solutions(answer: &Answer) -> Vec<String> {
    match answer {
        Answer::None => Vec::new(),
        Answer::Finite(lengths) => lengths.iter().map(|n| format!("(= (str.len X) {n})")).collect(),
        Answer::Family { start, step } => vec![format!("(= (mod (str.len X) {step}) {start})")],
        Answer::All => vec!["true".into()],
    }
}

fn term(side: &str) -> String {
    let (mut arguments, mut count) = (String::new(), 0);
    for (index, word) in side.split('X').enumerate() {
        if index > 0 {
            arguments += " X";
            count += 1;
        }
        if !word.is_empty() {
            arguments.extend([" \"", word, "\""]);
            count += 1;
        }
    }
    match count {
        0 => "\"\"".into(),
        1 => arguments.split_off(1),
        _ => format!("(str.++{arguments})"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn concatenations_have_at_least_two_arguments() {
        let terms = ["", "X", "ab", "XXaX"].map(term);
        assert_eq!(terms, [r#""""#, "X", r#""ab""#, r#"(str.++ X X "a" X)"#]);
    }

    #[test]
    fn another_solution_excludes_the_known_ones() {
        let case = Case { left: "abX".into(), right: "Xba".into(), answer: Answer::family(1, 2) };
        let expected = r#"(set-logic QF_SLIA)
(set-info :status unsat)
(declare-const X String)
(assert (= (str.++ "ab" X) (str.++ X "ba")))
(assert (not (= (mod (str.len X) 2) 1)))
(check-sat)
"#;
        assert_eq!(Question::Another.script(&case, true), expected);
        assert_eq!(Question::Any.status(&case), "sat");
    }
}
