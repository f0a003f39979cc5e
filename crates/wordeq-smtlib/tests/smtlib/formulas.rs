//! Random formulas, in the language that `wordeq_benches::smt` evaluates.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

const LARGE_COUNTS: &[&str] = &[
    r#"(re.++ ((_ re.loop 2 5000) (str.to_re "ab")) re.allchar)"#,
    r#"(re.comp (re.++ (re.opt re.allchar) ((_ re.loop 1 5000) ((_ re.^ 3) re.allchar))))"#,
    r#"(re.++ (str.to_re "b") ((_ re.loop 1 2) (str.to_re "a")) (re.* ((_ re.^ 5000) (str.to_re "a"))))"#,
];

fn word() -> impl Strategy<Value = String> {
    let periodic = (select(&["a", "ab", "ba", "aab", "aba"][..]), 0..8_usize);
    periodic.prop_map(|(root, len)| format!("\"{}\"", &root.repeat(len)[..len]))
}

pub fn regex() -> impl Strategy<Value = String> {
    const CONSTANTS: &[&str] =
        &["re.all", "re.allchar", "re.none", r#"(re.range "a" "b")"#, r#"(re.range "b" "c")"#];
    let leaf = prop_oneof![
        2 => select(&["a", "b", "ab", "ba", "", "aab"][..]).prop_map(|word| format!("(str.to_re \"{word}\")")),
        1 => select(CONSTANTS).prop_map(String::from),
    ];
    leaf.prop_recursive(3, 8, 2, |inner| {
        let binary =
            &["re.++", "re.++", "re.++", "re.union", "re.union", "re.inter", "re.diff"][..];
        let unary = &[
            "re.*",
            "re.*",
            "re.+",
            "re.opt",
            "re.comp",
            "(_ re.^ 2)",
            "(_ re.loop 1 3)",
            "(_ re.loop 2 1)",
        ][..];
        prop_oneof![
            (select(binary), inner.clone(), inner.clone())
                .prop_map(|(op, a, b)| format!("({op} {a} {b})")),
            (select(unary), inner).prop_map(|(op, a)| format!("({op} {a})")),
        ]
    })
}

/// Nested concatenations with many a `.*` among their parts.
pub fn wildcards() -> impl Strategy<Value = String> {
    regex().prop_recursive(2, 8, 4, |inner| {
        let part = prop_oneof![2 => inner, 1 => Just("re.all".to_owned())];
        let around = &["re.++", "re.*", "re.comp", "(_ re.loop 2 3)"][..];
        (select(around), vec(part, 2..5))
            .prop_map(|(op, parts)| format!("({op} (re.++ {}))", parts.join(" ")))
    })
}

/// A formula over the strings `names`, with `others` among its atoms.
pub fn formula(names: &'static [&str], others: &'static [&str]) -> impl Strategy<Value = String> {
    let part = move || prop_oneof![select(names).prop_map(String::from), word()];
    let pair = move || (part(), part()).prop_map(|(a, b)| format!("(str.++ {a} {b})"));
    let string = move || prop_oneof![part(), pair()];
    let integer = move || {
        (select(&["-", "-", "*", "div", "mod"][..]), string(), 1..4, 0..7).prop_map(
            |(op, string, small, number)| format!("({op} (- (str.len {string}) {number}) {small})"),
        )
    };
    let conjugates = [("a", "a"), ("ab", "ab"), ("ab", "ba"), ("aab", "aba"), ("aba", "aba")];
    let factor = (
        select(&["str.contains", "str.prefixof", "str.suffixof"][..]),
        string(),
        word(),
        any::<bool>(),
    );
    let side = prop_oneof![3 => string(), 1 => (pair(), pair()).prop_map(|(a, b)| format!("(str.++ {a} {b})"))];
    let atom = prop_oneof![
        3 => (select(names), select(conjugates.to_vec()))
            .prop_map(|(x, (u, v))| format!(r#"(= (str.++ "{u}" {x}) (str.++ {x} "{v}"))"#)),
        2 => (select(names), string()).prop_map(|(x, a)| format!("(= {x} {a})")),
        2 => (string(), string()).prop_map(|(a, b)| format!("(= {a} {b})")),
        3 => (select(&["=", "<", ">="][..]), integer(), 0..4).prop_map(|(op, a, number)| format!("({op} {a} {number})")),
        3 => (side, regex()).prop_map(|(side, regex)| format!("(str.in_re {side} {regex})")),
        1 => (select(names), select(LARGE_COUNTS)).prop_map(|(x, regex)| format!("(str.in_re {x} {regex})")),
        2 => factor.prop_map(|(op, a, b, swap)| if swap { format!("({op} {b} {a})") } else { format!("({op} {a} {b})") }),
        1 => select(others).prop_map(String::from),
    ];
    atom.prop_recursive(4, 16, 2, move |inner| {
        prop_oneof![
            8 => connective(inner.clone()),
            1 => (inner.clone(), [string(), string(), string()])
                .prop_map(|(c, [a, b, d])| format!("(= (str.++ (ite {c} {a} {b}) {a}) {d})")),
            1 => (inner.clone(), [string(), string()], regex())
                .prop_map(|(c, [a, b], regex)| format!("(str.in_re (ite {c} {a} {b}) {regex})")),
            1 => (inner, integer(), 0..5).prop_map(|(c, a, k)| format!("(< (ite {c} {a} {k}) 2)")),
        ]
    })
}

/// A formula over the integer `n`.
pub fn arithmetic() -> impl Strategy<Value = String> {
    let constant = || {
        prop_oneof![4 => -9..10, 1 => -70..70]
            .prop_map(|k: i32| if k < 0 { format!("(- {})", -k) } else { k.to_string() })
    };
    let leaf = prop_oneof![3 => Just("n".to_owned()), 1 => constant()];
    let term = move || {
        leaf.clone().prop_recursive(3, 8, 2, move |inner| {
        let divisor = constant().prop_filter("it is open", |k| k != "0");
        prop_oneof![
            3 => (select(&["div", "mod", "mod", "*"][..]), inner.clone(), divisor).prop_map(|(op, a, k)| format!("({op} {a} {k})")),
            2 => (select(&["+", "-"][..]), inner.clone(), inner.clone()).prop_map(|(op, a, b)| format!("({op} {a} {b})")),
            1 => inner.prop_map(|a| format!("(abs {a})")),
        ]
    })
    };
    let atom = (select(&["=", "<", ">="][..]), term(), prop_oneof![term(), constant()]);
    atom.prop_map(|(op, a, b)| format!("({op} {a} {b})")).prop_recursive(2, 6, 2, connective)
}

fn connective(inner: BoxedStrategy<String>) -> impl Strategy<Value = String> {
    let operators = &["and", "and", "and", "or", "=>", "xor", "=", "distinct"][..];
    prop_oneof![
        6 => (select(operators), inner.clone(), inner.clone()).prop_map(|(op, a, b)| format!("({op} {a} {b})")),
        1 => inner.clone().prop_map(|a| format!("(not {a})")),
        1 => [inner.clone(), inner.clone(), inner].prop_map(|[c, a, b]| format!("(ite {c} {a} {b})")),
    ]
}

/// One of `shapes` in which each of `fillers` in turn takes the place of `$` and its name.
fn filled(
    shapes: &'static [&str],
    fillers: Vec<(char, BoxedStrategy<String>)>,
) -> impl Strategy<Value = String> {
    let (names, fillers): (Vec<char>, Vec<_>) = fillers.into_iter().unzip();
    (select(shapes), fillers).prop_map(move |(shape, texts)| {
        let fill = |shape: String, (name, text): (&char, &String)| {
            shape.replace(&format!("${name}"), text)
        };
        names.iter().zip(&texts).fold(shape.into(), fill)
    })
}

fn one_of(texts: &'static [&str]) -> BoxedStrategy<String> {
    select(texts).prop_map(String::from).boxed()
}

/// The same with a string `$S`, places `$I` and `$J` in it, numbers `$K` and `$L`, words `$U` and
/// `$V`, and a regular expression `$R`.
fn over(string: BoxedStrategy<String>, shapes: &'static [&str]) -> impl Strategy<Value = String> {
    const PLACES: &[&str] = &[
        "$K",
        "(- (str.len $S) $L)",
        "(str.indexof $S $U 0)",
        "(+ (str.indexof $S $V $L) $K)",
        "(str.indexof $S $V (+ (str.indexof $S $U 0) 1))",
    ];
    const NUMBERS: &[&str] = &["(- 2)", "(- 1)", "0", "0", "1", "1", "2", "3"];
    const WORDS: &[&str] = &[
        r#""""#, r#""a""#, r#""a""#, r#""b""#, r#""1""#, r#""0""#, r#""ab""#, r#""aa""#, r#""10""#,
    ];
    let small =
        [('I', PLACES), ('J', PLACES), ('K', NUMBERS), ('L', NUMBERS), ('U', WORDS), ('V', WORDS)];
    let mut fillers = Vec::from(small.map(|(name, texts)| (name, one_of(texts))));
    fillers.extend([('R', regex().boxed()), ('S', string)]);
    filled(shapes, fillers)
}

/// A string that functions make of `x`.
fn image() -> BoxedStrategy<String> {
    const SHAPES: &[&str] = &[
        "(str.at $S $I)",
        "(str.substr $S 0 $I)",
        "(str.substr $S $I $L)",
        "(str.substr $S $I (str.len $S))",
        "(str.substr $S $I (- (str.len $S) $I))",
        "(str.substr $S $I (- $J $I))",
        "(str.replace $S $U $V)",
        "(str.replace_all $S $U $V)",
        "(str.replace_re $S $R $V)",
        "(str.replace_re_all $S $R $V)",
        "(str.++ $U (str.++ $S $V))",
    ];
    let once = || over(one_of(&["x"]), SHAPES).boxed();
    prop_oneof![1 => one_of(&["x"]), 3 => once(), 2 => over(once(), SHAPES)].boxed()
}

/// A formula with string functions of `x`, whose solutions are a regular set.
pub fn functions() -> impl Strategy<Value = String> {
    const SHAPES: &[&str] = &[
        "(= $S $U)",
        "(str.in_re $S $R)",
        "(str.contains $S $U)",
        "(str.prefixof $S (str.++ $U $V))",
        "(str.suffixof $U $S)",
        "(str.< $S $U)",
        "(str.<= $U $S)",
        "(str.is_digit $S)",
        "(< (str.to_code $S) (+ 97 $K))",
        "(= (str.to_code $S) $K)",
        "(>= (str.to_int $S) (* 5 $K))",
        "(= (mod (str.to_int $S) 3) $K)",
        "(= (div (str.to_int $S) (- 4)) $K)",
        "(= (str.from_int $I) $U)",
        "(= (str.len (str.from_int (str.to_int $S))) $K)",
        "(= (str.from_code (+ (str.to_code $S) $K)) $U)",
        "(= $I $L)",
        "(< $I $J)",
        "(= (mod $I 2) 1)",
        "(>= (* 2 (str.len $S)) $K)",
        "(= (ite (= $I $L) $S $V) $U)",
    ];
    over(image(), SHAPES).prop_recursive(2, 4, 2, connective)
}

/// A formula that compares parts of `x` and `y` with each other, in the fragment or not.
pub fn comparisons() -> impl Strategy<Value = String> {
    const LETTERS: &[&str] = &[
        "(str.at x 0)",
        "(str.at x 1)",
        "(str.at x (- (str.len x) 1))",
        "(str.at x (+ (str.indexof x \"a\" 0) 1))",
        "(str.at y 0)",
        "(str.substr y 1 1)",
    ];
    const SHAPES: &[&str] = &[
        "(= $A $B)",
        "(distinct $A $B)",
        "(str.< $A $B)",
        "(>= (str.to_code $A) (str.to_code $B))",
        "(= (str.++ $A $B) (str.substr $S 0 2))",
        "(= $S $T)",
        "(distinct $S $T)",
        "(= (str.++ $S y) \"ab\")",
        "(< (str.len $S) n)",
        "(>= (str.len y) n)",
        "(< n 2)",
        "(< (str.len $S) (str.len $T))",
        "(= (str.substr $S (str.len $A) (str.len $T)) \"a\")",
        "(str.contains (str.replace $S \"a\" $B) \"bb\")",
        "$F",
    ];
    let string = || prop_oneof![one_of(&["x", "y", "y"]), image()].boxed();
    let (letter, others) = (|| one_of(LETTERS), functions().boxed());
    let fillers =
        vec![('A', letter()), ('B', letter()), ('S', string()), ('T', string()), ('F', others)];
    filled(SHAPES, fillers).prop_recursive(1, 2, 2, connective)
}
